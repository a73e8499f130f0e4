//! Times another parser as it follows edits, and finds the fastest of several.

use std::ops::Range;

use regreen::TextEdit;
use tree_sitter::{InputEdit, Point};

use super::trace::splice;
use crate::subject::{mean, micros};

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
