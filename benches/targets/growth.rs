//! How the cost of an edit grows with the document.

use criterion::Criterion;

use crate::{
    ratio::{Ratio, Target, compare},
    workload::Workload,
};

/// `subject` starts to measure the median `what` of a workload.
pub fn compare_medians<'a, S: FnMut() -> f64>(
    c: &mut Criterion<Ratio>,
    what: &str,
    [large, small]: &'a [Workload; 2],
    subject: impl Fn(&'a Workload) -> S,
) {
    let name = format!("median {what}/{} over {}", large.name, small.name);
    compare(c, &name, "µs", Target::AtMost(3.0), || (subject(large), subject(small)));
}
