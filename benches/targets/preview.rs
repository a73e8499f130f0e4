//! What an edit costs with its preview's update.

use std::hint::black_box;

use criterion::Criterion;
use regreen_markdown::Markdown;
use regreen_preview::Preview;

use crate::{
    growth::compare_medians,
    markdown::large_and_small,
    ratio::Ratio,
    subject::{median, open, press, turn},
    workload::Workload,
};

pub fn compare_all(c: &mut Criterion<Ratio>) {
    for pair in large_and_small() {
        compare_medians(c, "update", &pair, median_update);
    }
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
