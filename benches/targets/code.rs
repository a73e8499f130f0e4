//! Typing in source code.

use std::{cell::LazyCell, hint::black_box, iter};

use criterion::Criterion;
use regex::{Captures, Regex};
use regreen::{Grammar, TextEdit, TextRange, TextSize};

use crate::{
    ratio::{Ratio, Target, compare},
    subject::{mean, micros, open, turn},
};

/// What is typed at one random site after another, and then erased.
#[derive(Clone, Copy)]
pub enum Typing {
    /// One of these phrases, at the end of the pattern's first group.
    Phrase(&'static [&'static str]),
    /// A copy of the line whose indentation and code are the pattern's two groups, on a new line
    /// above it. Nothing is closed automatically, so brackets and quotes stand open for most keys.
    Line,
}

pub struct Workload {
    pub name: String,
    /// Made on first use, so that a benchmark that is filtered out costs nothing.
    pub text: LazyCell<String, Box<dyn FnOnce() -> String>>,
    pattern: &'static str,
    typing: Typing,
}

impl Workload {
    pub fn new(
        name: String,
        text: impl FnOnce() -> String + 'static,
        pattern: &'static str,
        typing: Typing,
    ) -> Self {
        Self { name, text: LazyCell::new(Box::new(text)), pattern, typing }
    }

    /// Endless, and the same every time.
    pub fn edits(&self) -> impl Iterator<Item = TextEdit> {
        let pattern = Regex::new(self.pattern).expect("the pattern is valid");
        let sites: Vec<_> = pattern.captures_iter(&self.text).collect();
        let mut rng = fastrand::Rng::with_seed(0);
        iter::repeat_with(move || {
            let site = &sites[rng.usize(..sites.len())];
            match self.typing {
                Typing::Phrase(phrases) => {
                    type_and_erase(end_of_group(site), phrases[rng.usize(..phrases.len())])
                }
                Typing::Line => retype(site),
            }
        })
        .flatten()
    }
}

pub fn editor<G: Grammar>(grammar: G, workload: &Workload) -> impl FnMut(TextEdit) {
    let mut document = open(grammar, &workload.text);
    move |edit| drop(black_box(document.edit(edit).expect("workloads stay in range")))
}

pub fn mean_edit<G: Grammar>(grammar: G, workload: &Workload) -> impl FnMut() -> f64 {
    let (mut apply, mut edits) = (editor(grammar, workload), workload.edits());
    move || mean(&turn(&mut edits, &mut apply))
}

/// The same typing in a large text and a small one.
pub fn compare_sizes<G: Grammar + Copy>(
    c: &mut Criterion<Ratio>,
    grammar: G,
    large: &Workload,
    small: &Workload,
) {
    let name = format!("mean edit/{} over {}", large.name, small.name);
    compare(c, &name, "µs", Target::AtMost(3.0), || {
        (mean_edit(grammar, large), mean_edit(grammar, small))
    });
}

/// A first parse of `start` and a long run of `piece`, beside a shorter one.
pub fn compare_runs<G: Grammar + Copy>(
    c: &mut Criterion<Ratio>,
    grammar: G,
    name: &str,
    start: &str,
    piece: &str,
) {
    let parse = |len: usize| {
        let text = start.to_owned() + &piece.repeat(len / piece.len());
        move || micros(|| drop(black_box(open(grammar, &text).diagnostics())))
    };
    let name = format!("linearity/{name}: ten times the length over once");
    compare(c, &name, "µs", Target::AtMost(15.0), || (parse(500_000), parse(50_000)));
}

fn end_of_group(site: &Captures) -> TextSize {
    TextSize::new(site.get(1).expect("the pattern has a group").end() as u32)
}

/// `phrase` is ASCII.
fn type_and_erase(site: TextSize, phrase: &str) -> Vec<TextEdit> {
    let keys = (0..phrase.len()).map(|n| (site + TextSize::new(n as u32), &phrase[n..=n]));
    let erased = keys.clone().rev().map(|(at, _)| TextEdit::delete(TextRange::at(at, 1.into())));
    keys.map(|(at, key)| TextEdit::insert(at, key)).chain(erased).collect()
}

fn retype(line: &Captures) -> Vec<TextEdit> {
    let (opened, code_start) = (format!("{}\n", &line[1]), end_of_group(line));
    let start = code_start - TextSize::of(&line[1]);
    let close = TextEdit::delete(TextRange::at(start, TextSize::of(&opened)));
    let typed = type_and_erase(code_start, &line[2]);
    iter::once(TextEdit::insert(start, opened)).chain(typed).chain([close]).collect()
}
