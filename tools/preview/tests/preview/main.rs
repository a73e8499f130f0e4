//! The preview, as a viewer that embeds it sees it.

mod corpus;
mod cost;
mod limits;
mod maps;
#[cfg(feature = "sanitize")]
mod sanitize;
mod terminal;
mod updates;

use regreen::{Document, TextEdit, TextRange, TextSize};
use regreen_markdown::Markdown;
use regreen_preview_testkit::Viewer;

fn open(text: &str) -> Document<Markdown> {
    Document::new(Markdown::quarto(), text).unwrap()
}

/// Replaces the first `old`.
fn replace(document: &mut Document<Markdown>, old: &str, new: &str) {
    let start = TextSize::new(document.text().find(old).unwrap() as u32);
    document.edit(TextEdit::replace(TextRange::at(start, TextSize::of(old)), new)).unwrap();
}

/// Updates a preview of `text` once after all the replacements, and checks it.
fn update(text: &str, replacements: &[(&str, &str)]) -> (Viewer, Vec<regreen_preview::Patch>) {
    let mut document = open(text);
    let mut viewer = Viewer::new(&document, false);
    replacements.iter().for_each(|(old, new)| replace(&mut document, old, new));
    let patches = viewer.update(&document);
    viewer.check();
    (viewer, patches)
}
