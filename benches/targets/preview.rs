//! What an edit costs with its preview's update.

use std::hint::black_box;

use criterion::Criterion;
use regreen_markdown::Markdown;
use regreen_preview::Preview;

use crate::{
    markdown::{containers, large_post, small_post},
    ratio::{Ratio, Target, compare},
    source::Source,
    subject::{median, open, press, turn},
    workload::Workload,
};

pub fn compare_all(c: &mut Criterion<Ratio>) {
    for source in Source::available() {
        compare_medians(c, &large_post(source), &small_post(source));
    }
    let small = small_post(Source::corpus().unwrap_or(Source::Generated));
    for container in containers() {
        compare_medians(c, &container, &small);
    }
}

fn compare_medians(c: &mut Criterion<Ratio>, large: &Workload, small: &Workload) {
    let name = format!("median update/{} over {}", large.name, small.name);
    compare(c, &name, "µs", Target::AtMost(3.0), || (median_update(large), median_update(small)));
}

/// It includes the edit, and freeing the old tree, the old blocks and the patches.
pub fn median_update(workload: &Workload) -> impl FnMut() -> f64 {
    let (mut document, mut keys) = (open(Markdown::gfm(), &workload.text), workload.keystrokes());
    let mut preview = Preview::new(&document);
    move || {
        median(turn(&mut keys, |key| {
            press(&mut document, key);
            black_box(preview.update(&document));
        }))
    }
}
