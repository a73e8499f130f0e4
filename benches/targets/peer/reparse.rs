//! Times another parser as it follows edits, and finds the fastest of several.

use std::ops::Range;

use criterion::Criterion;
use regreen::{Grammar, TextEdit};
use tree_sitter::{InputEdit, Language, Parser, Point, Tree};

use super::trace::splice;
use crate::{
    code::{Workload, mean_edit},
    ratio::{Ratio, Target, compare},
    subject::{mean, micros},
};

const PROBE_MICROS: f64 = 1e6;
const TURN_MICROS: f64 = 1e5;

/// Catches up with an edit, given the text after it.
pub type Reparse = Box<dyn FnMut(&str, &InputEdit)>;

#[derive(Clone, Copy)]
pub struct Peer {
    pub name: &'static str,
    pub open: fn(&str) -> Reparse,
}

impl Peer {
    /// The time in µs of each edit. No peer keeps the text, so none pays for changing it.
    pub fn times(
        self,
        mut text: String,
        edits: impl Iterator<Item = TextEdit>,
    ) -> impl Iterator<Item = f64> {
        let mut reparse = (self.open)(&text);
        edits.map(move |edit| {
            let located = locate(&text, &edit);
            splice(&mut text, &edit);
            micros(|| reparse(&text, &located))
        })
    }
}

pub fn tree_sitter_parse(language: Language, text: &str) -> (Parser, Tree) {
    let mut parser = Parser::new();
    parser.set_language(&language).expect("the versions agree");
    let tree = parser.parse(text, None).expect("nothing cancels it");
    (parser, tree)
}

pub fn tree_sitter((mut parser, mut tree): (Parser, Tree)) -> Reparse {
    Box::new(move |text, edit| {
        tree.edit(edit);
        tree = parser.parse(text, Some(&tree)).expect("nothing cancels it");
    })
}

/// The mean edit in code must be `factor` times as fast as that of the fastest of `peers`.
pub fn compare_typing<G: Grammar + Copy>(
    c: &mut Criterion<Ratio>,
    grammar: G,
    workload: &Workload,
    peers: &[Peer],
    factor: f64,
) {
    let name = format!("mean edit/{}: the fastest peer over ours", workload.name);
    compare(c, &name, "µs", Target::AtLeast(factor), || {
        let times = |peer: Peer| peer.times(workload.text.clone(), workload.edits());
        (fastest(&workload.name, peers, times), mean_edit(grammar, workload))
    });
}

fn locate(text: &str, edit: &TextEdit) -> InputEdit {
    let Range::<usize> { start, end } = edit.range().into();
    let start_position = advance(Point::default(), &text[..start]);
    InputEdit {
        start_byte: start,
        old_end_byte: end,
        new_end_byte: start + edit.text().len(),
        start_position,
        old_end_position: advance(start_position, &text[start..end]),
        new_end_position: advance(start_position, edit.text()),
    }
}

fn advance(from: Point, text: &str) -> Point {
    match text.rsplit_once('\n') {
        Some((_, last)) => Point::new(from.row + text.matches('\n').count(), last.len()),
        None => Point::new(from.row, from.column + text.len()),
    }
}

/// The mean edit of the peer that does best in a probe. `times` starts a peer's endless edits.
pub fn fastest<I: Iterator<Item = f64>, F: Fn(Peer) -> I>(
    workload: &str,
    peers: &[Peer],
    times: F,
) -> impl FnMut() -> f64 + use<I, F> {
    let probes: Vec<_> = peers.iter().map(|&peer| (peer, probe(times(peer)))).collect();
    let &(peer, edit) = probes.iter().min_by(|a, b| a.1.total_cmp(&b.1)).expect("there are peers");
    let figures: Vec<_> =
        probes.iter().map(|(peer, edit)| format!("{} {edit:.0} µs", peer.name)).collect();
    println!("-> {workload}: {}; the fastest is {}", figures.join(", "), peer.name);
    // A turn that ended on the clock would end on a slow edit, and overstate an uneven peer's mean.
    let count = (TURN_MICROS / edit).ceil() as usize;
    let mut times = times(peer);
    move || mean(&times.by_ref().take(count).collect::<Vec<_>>())
}

pub fn probe(times: impl Iterator<Item = f64>) -> f64 {
    let (mut total, mut count) = (0.0, 0.0);
    for time in times {
        (total, count) = (total + time, count + 1.0);
        if total > PROBE_MICROS {
            break;
        }
    }
    total / count
}
