//! Makes up calls of macros, for the grammar that reads their arguments.

use regreen::Document;
use regreen_rust::Rust;

use super::{EDITIONS, expansion};
use crate::{Choices, check_edit, edits::random_edit};

#[rustfmt::skip]
const CALLS: &[&str] = &[
    "m!(§e, §e);", "matches!(§e, §P if §e);", "matches!(§e,§_§k, §P, cfg!(§e));", "a::m![§_§e;§_§e§_];", "m! {⏎§e,⏎§k §k,,⏎§t;⏎§s⏎}", "m!(a = n![§a, §P if §e], §a);", "a::stringify!(§e, §k);",
    "let (stringify!(§a) | m!(§a)): m!(§a) = ::stringify!(§a);", "#[a(§e, §k)] mod a { m!(§e); }", "m!(§a⏎§a⏎§k, §a);",
    "m!(a => §e, a: §t, §k |a,§_§k| §a, §k <§k,⏎§k> §a, §a);", "m!(A<§t,§_§t>, a < §a, §a > §a, §t);",
];

/// Edits a function full of macros. Each tree must equal a fresh one, and have errors just if the tree
/// without arguments has.
pub fn check_macro_arguments(choices: &mut Choices) {
    let plain = Rust::new(choices.pick(&EDITIONS));
    let mut text = "fn f() {\n".to_owned();
    for _ in 0..=choices.length(20) {
        let form = choices.pick(CALLS);
        text.extend(["  ", &expansion(choices, form), "\n"]);
    }
    let mut doc = Document::new(plain.with_macro_arguments(), &(text + "}\n")).unwrap();
    assert_eq!(doc.diagnostics(), [], "{}", doc.text());
    let valid = doc.clone();
    for _ in 0..20 {
        // Most edits leave an error, which would hide the effect of the next on the verdict.
        if choices.one_in(3) {
            doc = valid.clone();
        }
        let edit = random_edit(plain, &doc.text(), choices);
        check_edit(&mut doc, edit);
        let text = doc.text();
        let is_valid = Document::new(plain, &text).unwrap().diagnostics().is_empty();
        assert_eq!(doc.diagnostics().is_empty(), is_valid, "{text}");
    }
}
