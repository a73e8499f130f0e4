//! Inputs on which a naive Markdown parser takes more than linear time.

use std::hint::black_box;

use criterion::Criterion;
use regreen_markdown::{Markdown, html};

use crate::{
    ratio::{Ratio, Target, compare},
    subject::{micros, open},
};

const SHORT: usize = 50_000;

/// The piece of a run that has this index.
pub type Piece = fn(usize) -> String;

const RUNS: [(&str, Piece); 7] = [
    ("brackets", |_| "[".to_owned()),
    ("emphasis", |_| "*a ".to_owned()),
    ("quotes", |_| "> ".to_owned()),
    ("destinations", |_| "[a](".to_owned()),
    ("dollars", |_| "{$}".to_owned()),
    // No two have the same length, so none closes another.
    ("backticks", |n| format!("a{}", "`".repeat(n + 1))),
    ("definitions", |n| format!("[label {n}]: /url\n")),
];

pub fn compare_all(c: &mut Criterion<Ratio>) {
    for (shape, piece) in RUNS {
        let name = format!("linearity/md-{shape}: ten times the length over once");
        compare(c, &name, "µs", Target::AtMost(15.0), || {
            (render(piece, 10 * SHORT), render(piece, SHORT))
        });
    }
}

/// As many pieces as make `len` bytes.
pub fn run_of(piece: Piece, len: usize) -> String {
    let (mut text, mut pieces) = (String::new(), (0..).map(piece));
    while text.len() < len {
        text.extend(pieces.next());
    }
    text
}

fn render(piece: Piece, len: usize) -> impl FnMut() -> f64 {
    let text = run_of(piece, len);
    move || micros(|| drop(black_box(html(&open(Markdown::gfm(), &text).snapshot()))))
}
