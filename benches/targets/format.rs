//! Formatting a whole text with every family on.

use std::hint::black_box;

use criterion::Criterion;
use regreen_format::{Options, format};
use regreen_markdown::Markdown;

use crate::{
    prose,
    ratio::{Ratio, Target, compare},
    source::Source,
    subject::{micros, open},
};

pub const WIDTH: u32 = 80;

pub fn compare_all(c: &mut Criterion<Ratio>) {
    for source in Source::available() {
        let name = source.name("md", "spec");
        let name = format!("format/{name}: ten times the size over once");
        compare(c, &name, "µs", Target::AtMost(15.0), || {
            let text = specification(source);
            (formatting(text.repeat(10)), formatting(text))
        });
    }
}

pub fn specification(source: Source) -> String {
    source.document("documents/commonmark-spec.md", prose::specification)
}

/// From text to text: the parse, each plan with its verification, and freeing it all.
pub fn formatting(text: String) -> impl FnMut() -> f64 {
    let options = Options::from_toml(&format!("style = 'standard'\nwrap = {WIDTH}")).unwrap();
    move || {
        micros(|| {
            let rewritten = format(&open(Markdown::gfm(), &text), &options).unwrap();
            assert!(!rewritten.omissions().iter().any(|it| it.is_rejection));
            black_box(rewritten.written().text());
        })
    }
}
