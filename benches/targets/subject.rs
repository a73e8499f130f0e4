//! Times edits. Regreen's include all that an edit does, down to freeing what it replaced.

use std::{
    hint::black_box,
    time::{Duration, Instant},
};

use regreen::{Change, Document, Grammar};

use crate::workload::{Keystroke, Workload};

/// How long a subject edits before the other has its turn.
const TURN: Duration = Duration::from_millis(40);

pub fn open<G: Grammar>(grammar: G, text: &str) -> Document<G> {
    Document::new(grammar, text).expect("workloads are small enough")
}

pub fn press<G: Grammar>(document: &mut Document<G>, key: Keystroke) -> Change<G::Kind> {
    document.edit(key.edit()).expect("workloads stay in range")
}

pub fn mean_edit<G: Grammar>(grammar: G, workload: &Workload) -> impl FnMut() -> f64 {
    let (mut document, mut keys) = (open(grammar, &workload.text), workload.keystrokes());
    move || mean(&turn(&mut keys, |key| drop(black_box(press(&mut document, key)))))
}

pub fn median_edit<G: Grammar>(grammar: G, workload: &Workload) -> impl FnMut() -> f64 {
    let (mut document, mut keys) = (open(grammar, &workload.text), workload.keystrokes());
    move || median(turn(&mut keys, |key| drop(black_box(press(&mut document, key)))))
}

/// The mean length of the reused text, and of the whole text, over the same edits.
pub fn reuse<G: Grammar + Copy>(
    grammar: G,
    workload: &Workload,
) -> (impl FnMut() -> f64, impl FnMut() -> f64) {
    let mean_of = |measure: fn(&Change<G::Kind>) -> usize| {
        let (mut document, mut keys) = (open(grammar, &workload.text), workload.keystrokes());
        move || {
            let lengths =
                keys.by_ref().take(1000).map(|key| measure(&press(&mut document, key)) as f64);
            mean(&lengths.collect::<Vec<_>>())
        }
    };
    (
        mean_of(Change::reused_bytes),
        mean_of(|change| change.reused_bytes() + change.reparsed_bytes()),
    )
}

/// The time in µs of each keystroke of one turn.
pub fn turn<K>(keys: &mut impl Iterator<Item = K>, mut apply: impl FnMut(K)) -> Vec<f64> {
    let start = Instant::now();
    let mut times = Vec::new();
    for key in keys {
        let before = Instant::now();
        apply(key);
        let after = Instant::now();
        times.push((after - before).as_secs_f64() * 1e6);
        if after - start > TURN {
            break;
        }
    }
    times
}

pub fn micros(work: impl FnOnce()) -> f64 {
    let start = Instant::now();
    work();
    start.elapsed().as_secs_f64() * 1e6
}

pub fn mean(values: &[f64]) -> f64 {
    values.iter().sum::<f64>() / values.len() as f64
}

pub fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}
