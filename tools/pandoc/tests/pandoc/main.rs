//! Reading and writing Pandoc's AST.

mod blocks;
mod corpus;
mod errors;
mod inlines;
mod json;
mod limits;
mod memory;
mod meta;
mod peer;
mod quarto;
mod read;
mod reports;
mod ticks;
mod tidy;

use expect_test::Expect;
use regreen::{Document, Written};
use regreen_markdown::Markdown;
use regreen_pandoc::{Error, Pandoc, ast::Inline, write};
use regreen_pandoc_testkit::meaning;
use regreen_testkit::check_order;

const COMMONMARK: Markdown = Markdown::commonmark();
const GFM: Markdown = Markdown::gfm();
const QUARTO: Markdown = Markdown::quarto();

fn parse(dialect: Markdown, text: &str) -> Document<Markdown> {
    Document::new(dialect, text).unwrap()
}

fn try_change(
    dialect: Markdown,
    text: &str,
    change: impl FnOnce(&mut Pandoc),
) -> Result<Written<Markdown>, Error> {
    let doc = parse(dialect, text);
    let mut ast = regreen_pandoc::read(&doc).unwrap();
    change(&mut ast);
    let (written, _) = write(&doc, &ast)?;
    check_order(text, written.edits());
    ast.normalize(dialect);
    assert_eq!(meaning(dialect, &written.text()), ast);
    Ok(written)
}

/// The old text with each edit shown as `«old→new»`.
fn shown(text: &str, written: &Written<Markdown>) -> String {
    let mut shown = text.to_owned();
    for edit in written.edits().iter().rev() {
        let marked = format!("«{}→{}»", &text[edit.range()], edit.text());
        shown.replace_range(std::ops::Range::<usize>::from(edit.range()), &marked);
    }
    shown
}

/// Checks the edits that make `old` mean what `new` means, however that is written.
#[track_caller]
fn check(dialect: Markdown, old: &str, new: &str, edits: &str) {
    let written = try_change(dialect, old, |ast| *ast = meaning(dialect, new)).unwrap();
    assert_eq!(shown(old, &written), edits);
}

/// The same for the new text, where that is easier to read.
#[track_caller]
fn check_text(dialect: Markdown, old: &str, new: &str, text: &str) {
    assert_eq!(try_change(dialect, old, |ast| *ast = meaning(dialect, new)).unwrap().text(), text);
}

#[track_caller]
fn check_refused(dialect: Markdown, text: &str, change: impl FnOnce(&mut Pandoc), error: Expect) {
    error.assert_eq(&try_change(dialect, text, change).unwrap_err().to_string());
}

/// Puts `new` in place of `old` in all text and code. A line break becomes a soft break.
fn replace(ast: &mut Pandoc, old: &str, new: &str) {
    ast.visit_inlines(|inlines| {
        let replaced = inlines.drain(..).flat_map(|inline| match inline {
            Inline::Str(text) => Inline::words(&text.replace(old, new)),
            Inline::Code(attr, text) => vec![Inline::Code(attr, text.replace(old, new))],
            other => vec![other],
        });
        *inlines = replaced.collect();
    });
}
