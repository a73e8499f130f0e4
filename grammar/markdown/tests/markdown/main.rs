//! The Markdown grammar, through its public API. One binary, since each takes long to link.

mod ast;
mod blocks;
mod cmark_gfm;
mod corpus;
mod edits;
mod html;
mod inlines;
mod limits;
mod peer;
mod quarto;
mod write;

use expect_test::Expect;
use regreen::Document;
use regreen_markdown::{Markdown, unsafe_html};
use regreen_testkit::{markdown::check_tree, sexp};

const COMMONMARK: Markdown = Markdown::commonmark();
const GFM: Markdown = Markdown::gfm();
const QUARTO: Markdown = Markdown::quarto();

fn parse(grammar: Markdown, text: &str) -> Document<Markdown> {
    Document::new(grammar, text).unwrap()
}

/// Shows each text on a line, and what `view` makes of it below.
fn check(
    grammar: Markdown,
    texts: &[&str],
    view: fn(&Document<Markdown>) -> String,
    expected: Expect,
) {
    let shown = texts.iter().map(|text| {
        let doc = parse(grammar, text);
        check_tree(&doc);
        assert_eq!(doc.root().text(), *text);
        let view = view(&doc).replace('\t', "→").replace('\r', "␍");
        format!("{text:?}\n    {}\n", view.trim_end().replace('\n', "\n    "))
    });
    expected.assert_eq(&shown.collect::<String>());
}

fn check_trees(grammar: Markdown, texts: &[&str], expected: Expect) {
    check(grammar, texts, |doc| sexp(doc), expected);
}

fn check_html(grammar: Markdown, texts: &[&str], expected: Expect) {
    check(grammar, texts, |doc| unsafe_html(doc).trim_end().replace('\n', "⏎"), expected);
}
