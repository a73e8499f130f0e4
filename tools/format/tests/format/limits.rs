use std::thread;

use regreen::{Document, MAX_NESTING};
use regreen_format::format;
use regreen_format_testkit::options;

use crate::{GFM, QUARTO};

#[test]
fn the_deepest_nesting_fits_a_small_stack() {
    let run = || {
        for depth in [MAX_NESTING - 1, MAX_NESTING + 9] {
            let text = ["* ".repeat(depth), "[".repeat(depth), "]{}".repeat(depth)].join("*b* c ");
            let doc = Document::new(QUARTO, &format!("*a*\n\n{text}")).unwrap();
            let rewritten = format(&doc, &options("style=standard wrap=none")).unwrap();
            assert!(
                rewritten.written().text().starts_with("_a_\n\n- - "),
                "{:?}",
                rewritten.omissions()
            );
        }
    };
    thread::Builder::new().stack_size(2 << 20).spawn(run).unwrap().join().unwrap();
}

#[test]
fn padding_is_bounded() {
    let text = format!("{}\n{}\n{}", "a|".repeat(500), "-|".repeat(500), "|b\n".repeat(500));
    let rewritten =
        format(&Document::new(QUARTO, &text).unwrap(), &options("table=compact")).unwrap();
    assert_eq!(rewritten.omissions()[0].reason, "it would be almost all padding");
}

/// A search from each opener to the end of the text would not finish.
#[test]
fn markup_that_is_never_closed_is_passed_once() {
    let openers =
        ["{% a ", "{{< a ", "{a ", "[[a ", "<A {", "\\(a ", "a](", "++a ", "`{/* ", ":::{a} "];
    for (opener, separator) in openers.iter().flat_map(|it| [(it, "b  "), (it, "\n\n")]) {
        let text = format!("a  b\n\n{}", format!("{opener}{separator}").repeat(10_000));
        let doc = Document::new(GFM, &text).unwrap();
        let rewritten = format(&doc, &options("style=full wrap=40")).unwrap();
        assert!(rewritten.written().text().starts_with("a b\n"), "{opener}");
    }
}
