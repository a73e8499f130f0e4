//! Has criterion measure the ratio of two subjects. They take turns, so that a machine whose speed
//! drifts slows both alike.

use std::time::Duration;

use criterion::{
    Criterion, SamplingMode, Throughput,
    measurement::{Measurement, ValueFormatter},
};

pub struct Ratio;

#[derive(Clone, Copy)]
pub enum Target {
    AtLeast(f64),
    AtMost(f64),
    /// For a figure that is only reported.
    None,
}

/// Measures the first of two subjects over the second, then prints their means and the verdict.
/// A subject takes a turn and gives its figure in `unit`.
pub fn compare<A: FnMut() -> f64, B: FnMut() -> f64>(
    c: &mut Criterion<Ratio>,
    name: &str,
    unit: &str,
    target: Target,
    set_up: impl Fn() -> (A, B),
) {
    let (group, id) = name.split_once('/').expect("a name is GROUP/ID");
    let (mut subjects, mut turns) = (None, Vec::new());
    let mut group = c.benchmark_group(group);
    group.sampling_mode(SamplingMode::Flat).warm_up_time(Duration::from_millis(500));
    group.bench_function(id, |bencher| {
        let (first, second) = subjects.get_or_insert_with(&set_up);
        bencher.iter_custom(|count| {
            let start = turns.len();
            turns.extend((0..count).map(|_| (first(), second())));
            let (first, second) = means(&turns[start..]);
            first / second * count as f64
        });
    });
    group.finish();
    if !turns.is_empty() {
        let (first, second) = means(&turns);
        let ratio = first / second;
        println!(
            "=> {name}: {first:.2} / {second:.2} {unit} = {ratio:.2}; {}\n",
            target.verdict(ratio)
        );
    }
}

fn means(turns: &[(f64, f64)]) -> (f64, f64) {
    let (first, second) =
        turns.iter().fold((0.0, 0.0), |sum, turn| (sum.0 + turn.0, sum.1 + turn.1));
    (first / turns.len() as f64, second / turns.len() as f64)
}

impl Target {
    fn verdict(self, ratio: f64) -> String {
        let (side, bound, is_met) = match self {
            Self::AtLeast(bound) => ("least", bound, ratio >= bound),
            Self::AtMost(bound) => ("most", bound, ratio <= bound),
            Self::None => return "no target".to_owned(),
        };
        format!("target at {side} {bound}: {}", if is_met { "met" } else { "MISSED" })
    }
}

impl Measurement for Ratio {
    type Intermediate = ();
    type Value = f64;

    fn start(&self) {}

    fn end(&self, (): ()) -> f64 {
        unreachable!("ratios come from `iter_custom`")
    }

    fn add(&self, a: &f64, b: &f64) -> f64 {
        a + b
    }

    fn zero(&self) -> f64 {
        0.0
    }

    fn to_f64(&self, value: &f64) -> f64 {
        *value
    }

    fn formatter(&self) -> &dyn ValueFormatter {
        self
    }
}

impl ValueFormatter for Ratio {
    fn scale_values(&self, _typical: f64, _values: &mut [f64]) -> &'static str {
        "×"
    }

    fn scale_throughputs(&self, _: f64, _: &Throughput, _: &mut [f64]) -> &'static str {
        "×"
    }

    fn scale_for_machines(&self, _values: &mut [f64]) -> &'static str {
        "×"
    }
}
