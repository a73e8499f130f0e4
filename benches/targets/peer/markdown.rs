//! The comparisons with other Markdown parsers.

use criterion::Criterion;
use regreen_markdown::Markdown;

use super::{
    markdown_parser::{PEERS, PULLDOWN_HTML},
    reparse::fastest,
    trace,
};
use crate::{
    markdown::{SITE, containers, large_post, small_post, specification},
    preview::median_update,
    ratio::{Ratio, Target, compare},
    source::Source,
    subject::{mean_edit, median},
    workload::{Keystroke, Workload},
};

const MARKUP: [&str; 6] = ["*a* ", "`c` ", "[l](u) ", "\n\n# H\n\n", "\n- i ", "\n> q "];

const RENDERS_PER_TURN: usize = 25;

pub fn compare_all(c: &mut Criterion<Ratio>) {
    for source in Source::available() {
        let words = specification(source);
        let markup = Workload::new(
            &source.name("md", "markup"),
            move || specification(source).text.clone(),
            SITE,
            &MARKUP,
        );
        let large_post = large_post(source);
        let recorded = source.name("md", "recorded");
        trace::compare_replay(c, Markdown::gfm(), &recorded, || trace::post(source), &PEERS, 20.0);
        for workload in [&words, &markup, &small_post(source)] {
            compare_edits(c, workload, 30.0);
        }
        compare_edits(c, &large_post, 200.0);
    }
    for container in containers() {
        compare_edits(c, &container, 200.0);
    }
}

/// pulldown-cmark writes into a buffer that it keeps.
pub fn compare_renders(c: &mut Criterion<Ratio>) {
    for source in Source::available() {
        let workload = specification(source);
        let name = format!("median update/{}: pulldown-cmark's HTML over ours", workload.name);
        compare(c, &name, "µs", Target::AtLeast(20.0), || {
            let edits = workload.keystrokes().map(Keystroke::edit);
            let mut times = PULLDOWN_HTML.times(workload.text.clone(), edits);
            (
                move || median(times.by_ref().take(RENDERS_PER_TURN).collect()),
                median_update(&workload),
            )
        });
    }
}

fn compare_edits(c: &mut Criterion<Ratio>, workload: &Workload, factor: f64) {
    let name = format!("mean edit/{}: the fastest peer over ours", workload.name);
    compare(c, &name, "µs", Target::AtLeast(factor), || {
        let edits = || workload.keystrokes().map(Keystroke::edit);
        (
            fastest(&workload.name, &PEERS, move |peer| peer.times(workload.text.clone(), edits())),
            mean_edit(Markdown::gfm(), workload),
        )
    });
}
