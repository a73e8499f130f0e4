//! The edits that write a whole post or program, starting from an empty text.

use std::{cell::LazyCell, hint::black_box, ops::Range};

use criterion::Criterion;
use fastrand::Rng;
use regreen::{Grammar, TextEdit, TextRange, TextSize};
use regreen_interchange::read_trace;

use super::reparse::{Peer, fastest};
use crate::{
    prose::{self, Prose},
    ratio::{Ratio, Target, compare},
    rust,
    source::{Source, read_corpus},
    subject::{micros, open},
};

/// With `STRIDE`, consecutive Fibonacci numbers: stepping by one through the other reaches every
/// stretch, and those reached so far are always spread over the whole trace.
const STRETCHES: usize = 377;
const STRIDE: usize = 233;
const STRETCH_LEN: usize = 25;

pub fn post(source: Source) -> Vec<TextEdit> {
    load(source, "traces/seph-blog1.jsonl", generate_post)
}

pub fn program(source: Source) -> Vec<TextEdit> {
    load(source, "traces/rustcode.jsonl", generate_program)
}

fn load(source: Source, path: &str, twin: fn() -> Vec<TextEdit>) -> Vec<TextEdit> {
    match source {
        Source::Generated => twin(),
        Source::Corpus => {
            let trace =
                read_trace(&read_corpus(path)).unwrap_or_else(|error| panic!("{path}:{error}"));
            trace.into_iter().map(|(_, edit)| edit).collect()
        }
    }
}

/// Regreen replays the whole trace at each turn. That would take a peer too long, so it is sampled.
pub fn compare_replay<G: Grammar + Copy>(
    c: &mut Criterion<Ratio>,
    grammar: G,
    workload: &str,
    trace: impl FnOnce() -> Vec<TextEdit>,
    peers: &[Peer],
    factor: f64,
) {
    let (name, trace) =
        (format!("mean edit/{workload}: the fastest peer over ours"), LazyCell::new(trace));
    compare(c, &name, "µs", Target::AtLeast(factor), || {
        let sample = |peer: Peer| {
            stretches(&trace).flat_map(move |(text, edits)| peer.times(text, edits.iter().cloned()))
        };
        (fastest(workload, peers, sample), || replay(grammar, &trace))
    });
}

fn replay(grammar: impl Grammar, trace: &[TextEdit]) -> f64 {
    let mut document = open(grammar, "");
    let apply = |edit: &TextEdit| {
        black_box(document.edit(edit.clone()).expect("traces stay in range"));
    };
    micros(|| trace.iter().for_each(apply)) / trace.len() as f64
}

/// Evenly spaced stretches, each with the text that it starts from, round and round.
fn stretches(trace: &[TextEdit]) -> impl Iterator<Item = (String, &[TextEdit])> {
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

/// As in the recorded trace, about twice as much is typed as stays, and mostly before the end.
fn generate_post() -> Vec<TextEdit> {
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

/// Methods are typed at random places of one `impl`. As in the recorded trace, the editor closes each
/// bracket and string as it is opened, and indents each new line.
fn generate_program() -> Vec<TextEdit> {
    const HEAD: &str = "impl Reader {\n";
    let (mut rng, mut typist, mut lengths) = (Rng::with_seed(9), Typist::default(), Vec::new());
    typist.insert(&format!("{HEAD}}}\n"));
    for _ in 0..60 {
        let (method, place) = (rust::method(&mut rng), rng.usize(..=lengths.len()));
        typist.cursor = TextSize::of(HEAD) + lengths[..place].iter().sum::<TextSize>();
        lengths.insert(place, TextSize::of(&method));
        typist.insert_ahead("\n");
        typist.type_code(&method[..method.len() - 1]);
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

    fn insert_ahead(&mut self, text: &str) {
        self.edits.push(TextEdit::insert(self.cursor, text));
    }

    fn type_code(&mut self, mut code: &str) {
        let mut closers = Vec::new();
        while let Some(key) = code.chars().next() {
            let is_space = key.is_whitespace();
            let len = if is_space { code.len() - code.trim_start().len() } else { key.len_utf8() };
            if closers.pop_if(|closer| *closer == key).is_some() {
                self.cursor += TextSize::of(key);
            } else if let Some(closer) = "([{\"".find(key).and_then(|at| ")]}\"".chars().nth(at)) {
                self.insert(&format!("{key}{closer}"));
                self.cursor -= TextSize::of(closer);
                closers.push(closer);
            } else {
                self.insert(&code[..len]);
            }
            code = &code[len..];
        }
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
