//! How the cost of an edit grows with the document.

use criterion::Criterion;
use regreen::Grammar;

use crate::{
    ratio::{Ratio, Target, compare},
    subject::median_edit,
    workload::Workload,
};

pub fn compare_medians(
    c: &mut Criterion<Ratio>,
    grammar: impl Grammar + Copy,
    large: &Workload,
    small: &Workload,
) {
    let name = format!("median edit/{} over {}", large.name, small.name);
    compare(c, &name, "µs", Target::AtMost(3.0), || {
        (median_edit(grammar, large), median_edit(grammar, small))
    });
}
