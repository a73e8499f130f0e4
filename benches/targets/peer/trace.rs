//! The edits that write a whole post, starting from an empty text.

use std::ops::Range;

use fastrand::Rng;
use regreen::{TextEdit, TextRange, TextSize};
use serde_json::Value;

use crate::{
    prose::{self, Prose},
    source::{Source, read_corpus},
};

/// With `STRIDE`, consecutive Fibonacci numbers: stepping by one through the other reaches every
/// stretch, and those reached so far are always spread over the whole trace.
const STRETCHES: usize = 377;
const STRIDE: usize = 233;
const STRETCH_LEN: usize = 25;

pub fn load(source: Source) -> Vec<TextEdit> {
    match source {
        Source::Generated => generate(),
        Source::Corpus => read_corpus("traces/seph-blog1.jsonl")
            .lines()
            .map(|line| decode(line).unwrap_or_else(|| panic!("this is not an edit: {line}")))
            .collect(),
    }
}

/// Evenly spaced stretches, each with the text that it starts from, round and round.
pub fn stretches(trace: &[TextEdit]) -> impl Iterator<Item = (String, &[TextEdit])> {
    let (mut text, mut applied) = (String::new(), 0);
    let stretch = |index: usize| {
        let start = (2 * index + 1) * (trace.len() - STRETCH_LEN) / (2 * STRETCHES);
        trace[applied..start].iter().for_each(|edit| splice(&mut text, edit));
        applied = start;
        (text.clone(), &trace[start..][..STRETCH_LEN])
    };
    let stretches: Vec<_> = (0..STRETCHES).map(stretch).collect();
    (0..).step_by(STRIDE).map(move |index| stretches[index % STRETCHES].clone())
}

pub fn splice(text: &mut String, edit: &TextEdit) {
    text.replace_range(Range::<usize>::from(edit.range()), edit.text());
}

fn decode(line: &str) -> Option<TextEdit> {
    let edit: Value = serde_json::from_str(line).ok()?;
    let offset = |key: &str| u32::try_from(edit[key].as_u64()?).ok().map(TextSize::new);
    Some(TextEdit::replace(
        TextRange::new(offset("start")?, offset("end")?),
        edit["text"].as_str()?,
    ))
}

/// As in the recorded trace, about twice as much is typed as stays, and mostly before the end.
fn generate() -> Vec<TextEdit> {
    let (mut rng, mut drafts) = (Rng::with_seed(5), Prose::new(6));
    let (mut typist, mut lengths) = (Typist::default(), Vec::new());
    for block in prose::post() {
        let place = rng.usize(..=lengths.len());
        typist.cursor = lengths[..place].iter().sum();
        lengths.insert(place, TextSize::of(&block));
        if block.starts_with("```") {
            typist.insert(&block);
            continue;
        }
        typist.type_keys("\n\n");
        typist.cursor -= TextSize::of("\n\n");
        for word in block.trim_end().split_inclusive(' ') {
            match rng.u32(..8) {
                0 => typist.mistype(&drafts.words(1)),
                1..4 => typist.discard(&drafts.words(3)),
                _ => {}
            }
            typist.type_keys(word);
        }
    }
    typist.edits
}

#[derive(Default)]
struct Typist {
    cursor: TextSize,
    edits: Vec<TextEdit>,
}

impl Typist {
    fn insert(&mut self, text: &str) {
        self.edits.push(TextEdit::insert(self.cursor, text));
        self.cursor += TextSize::of(text);
    }

    fn erase(&mut self, len: TextSize) {
        self.cursor -= len;
        self.edits.push(TextEdit::delete(TextRange::at(self.cursor, len)));
    }

    fn type_keys(&mut self, text: &str) {
        text.split_inclusive(|_| true).for_each(|key| self.insert(key));
    }

    fn mistype(&mut self, text: &str) {
        self.type_keys(text);
        text.chars().rev().for_each(|key| self.erase(TextSize::of(key)));
    }

    fn discard(&mut self, text: &str) {
        self.type_keys(text);
        self.erase(TextSize::of(text));
    }
}
