//! The comparisons with other Markdown parsers.

use criterion::Criterion;
use regreen_markdown::Markdown;

use super::{
    markdown_parser::{PEERS, PULLDOWN_HTML},
    reparse::fastest,
    trace,
};
use crate::{
    markdown::{SITE, containers, large_post, small_post, words},
    preview::median_update,
    process::{Figure, Job, measure},
    prose,
    ratio::{Ratio, Target, compare},
    source::Source,
    subject::{mean_edit, median},
    workload::{Keystroke, Workload},
};

const MARKUP: [&str; 6] = ["*a* ", "`c` ", "[l](u) ", "\n\n# H\n\n", "\n- i ", "\n> q "];

const RENDERS_PER_TURN: usize = 25;

pub fn compare_all(c: &mut Criterion<Ratio>) {
    for source in Source::available() {
        let words = words(&source.name("md", "words"), move || spec(source));
        let markup =
            Workload::new(&source.name("md", "markup"), move || spec(source), SITE, &MARKUP);
        let large_post = large_post(source);
        let recorded = source.name("md", "recorded");
        trace::compare_replay(c, Markdown::gfm(), &recorded, || trace::post(source), &PEERS, 20.0);
        for workload in [&words, &markup, &small_post(source)] {
            compare_edits(c, workload, 30.0);
        }
        compare_edits(c, &large_post, 200.0);
        for workload in [&words, &large_post] {
            compare_first_parse(c, workload);
        }
    }
    for container in containers() {
        compare_edits(c, &container, 200.0);
    }
}

/// pulldown-cmark writes into a buffer that it keeps.
pub fn compare_renders(c: &mut Criterion<Ratio>) {
    for source in Source::available() {
        let workload = words(&source.name("md", "words"), move || spec(source));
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

fn spec(source: Source) -> String {
    source.document("documents/commonmark-spec.md", prose::specification)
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

fn compare_first_parse(c: &mut Criterion<Ratio>, workload: &Workload) {
    let parse = |job| move || measure(workload, job, Figure::ParseMs);
    let name = format!("first parse/{}: panache-parser over ours", workload.name);
    compare(c, &name, "ms", Target::AtLeast(3.0), || {
        (parse(Job::Panache), parse(Job::Markdown(0)))
    });
    let name = format!("first parse/{}: ours over pulldown-cmark", workload.name);
    compare(c, &name, "ms", Target::AtMost(1.5), || {
        (parse(Job::Markdown(0)), parse(Job::Pulldown))
    });
}
