//! Formatting, beside dprint's Markdown plugin.

use std::hint::black_box;

use criterion::Criterion;
use dprint_plugin_markdown::{
    configuration::{ConfigurationBuilder, TextWrap},
    format_text,
};

use crate::{
    format::{WIDTH, formatting, specification},
    ratio::{Ratio, Target, compare},
    source::Source,
    subject::micros,
};

pub fn compare_all(c: &mut Criterion<Ratio>) {
    for source in Source::available() {
        let name = format!("format/{}: dprint over ours", source.name("md", "spec"));
        compare(c, &name, "µs", Target::AtLeast(1.0), || {
            (dprint(specification(source)), formatting(specification(source)))
        });
    }
}

/// Its defaults are the standard style. It formats no code.
fn dprint(text: String) -> impl FnMut() -> f64 {
    let config = ConfigurationBuilder::new().line_width(WIDTH).text_wrap(TextWrap::Always).build();
    move || micros(|| drop(black_box(format_text(&text, &config, |_, _, _| Ok(None)).unwrap())))
}
