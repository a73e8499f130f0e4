use std::thread;

use regreen::{MAX_NESTING, TextEdit};
use regreen_markdown::{Kind, html};
use regreen_testkit::{check_edit, markdown::check_tree};

use crate::{GFM, QUARTO, parse};

/// On the 2 MiB that a spawned thread has by default.
fn on_small_stack(body: impl FnOnce() + Send + 'static) {
    thread::Builder::new().stack_size(2 << 20).spawn(body).unwrap().join().unwrap();
}

#[test]
fn nesting_past_the_limit_is_text_with_a_diagnostic() {
    let blocks = ["> ", "- ", "[^a]: ", "::: a\n", "> 1. "].map(|opener| (opener, ""));
    let inlines = [("*a ", " a*"), ("![", "](a)"), ("[", "]{}"), ("^[", "]"), ("[@a ", "]")];
    for (opener, closer) in blocks.into_iter().chain(inlines) {
        on_small_stack(move || {
            let count = MAX_NESTING + 9;
            let text = format!("[^a]\n\n{}core{}", opener.repeat(count), closer.repeat(count));
            let mut doc = parse(QUARTO, &text);
            let diagnostics = doc.diagnostics_up_to(usize::MAX);
            assert!(
                diagnostics.iter().any(|it| it.message().contains("deeper than 512")),
                "{opener}"
            );
            assert!(html(&doc).contains("core") || opener == "[^a]: ", "{opener}");
            check_edit(&mut doc, TextEdit::insert(6.into(), opener));
        });
    }
}

#[test]
fn the_deepest_inlines_fit_in_the_deepest_blocks() {
    for (opener, closer) in [("*a ", " a*"), ("[", "]{}"), ("[@a ", "]")] {
        on_small_stack(move || {
            let depth = if closer == "]" { MAX_NESTING / 2 - 1 } else { MAX_NESTING };
            let text =
                ["- ".repeat(MAX_NESTING), opener.repeat(depth), closer.repeat(depth)].join("b ");
            let text = text.replacen("- b ", "- ", 1);
            let doc = parse(QUARTO, &text);
            assert_eq!(doc.diagnostics(), []);
            assert_eq!(html(&doc).matches("<li>").count(), MAX_NESTING);
        });
    }
}

#[test]
fn a_destination_holds_32_levels_of_parentheses() {
    let is_link = |depth: usize| {
        html(&parse(GFM, &format!("[a]({}{})", "(".repeat(depth), ")".repeat(depth))))
            .contains("<a")
    };
    assert!(is_link(32) && !is_link(33));
}

#[test]
fn a_formula_holds_32_dollars_in_braces() {
    let is_whole = |inner: &str, count: usize| {
        let doc = parse(GFM, &format!("$a{}$", inner.repeat(count)));
        let mut elements = doc.root().walk().map(|(_, element)| element);
        elements.any(|it| it.kind() == Kind::InlineMath && it.range().len() == doc.text_len())
    };
    assert!(is_whole("{$}", 32) && !is_whole("{$}", 33));
    assert!(is_whole("{{$x$}}", 16) && !is_whole("{{$x$}}", 17));
}

#[test]
fn attributes_and_shortcodes_hold_32_values_with_braces() {
    for (opener, closer) in [("[a]{", "}"), ("{{< a {{< b ", ">}} k='{' >}}")] {
        let is_read = |count: usize| {
            let values = "k='{' j='i' ".repeat(count - closer.matches('{').count());
            html(&parse(QUARTO, &[opener, &values, closer].concat())).starts_with("<p><span")
        };
        assert!(is_read(32) && !is_read(33), "{opener}");
    }
}

#[test]
fn the_end_of_a_formula_is_sought_in_256_lines() {
    let is_math = |lines: usize| {
        html(&parse(QUARTO, &format!("$$\n{}$$", "- a\n".repeat(lines - 1)))).contains("math")
    };
    assert!(is_math(256) && !is_math(257));
}

#[test]
fn a_label_holds_999_characters() {
    let is_link = |len: usize| {
        html(&parse(GFM, &format!("[{0}]\n\n[{0}]: a", "é".repeat(len)))).contains("<a")
    };
    assert!(is_link(999) && !is_link(1000));
}

/// What `html` promises at most, with room for the markup that the text itself asks for.
fn allowance(text: &str) -> usize {
    (1 << 20) + 32 * text.len()
}

#[test]
fn filling_short_rows_is_bounded() {
    let text = format!("{}\n{}\n{}", "a|".repeat(2000), "-|".repeat(2000), "b\n".repeat(2000));
    let output = html(&parse(GFM, &text));
    assert!(output.len() < allowance(&text));
    assert_eq!(output.matches("<td>b</td>").count(), 2000);
    assert!(output.contains(&"<td></td>\n".repeat(1999)));
}

#[test]
fn expanding_references_is_bounded() {
    for (url, title) in [("u", "t"), ("é", "\\\"")] {
        let definition = format!("[a]: {} '{}'", url.repeat(5000), title.repeat(5000));
        let text = format!("{definition}\n\n{}", "[a] ".repeat(3000));
        let doc = parse(GFM, &text);
        let output = html(&doc);
        assert!(output.len() < allowance(&text));
        assert_eq!(output.matches(">a</a>").count(), 3000);
        assert!(
            output.ends_with("<a href=\"\">a</a></p>\n") && !output.starts_with("<p><a href=\"\"")
        );
        check_tree(&doc);
    }
}
