//! The Markdown workloads and targets that need no peer.

use criterion::Criterion;
use regreen_markdown::Markdown;

use crate::{
    growth::compare_medians,
    process::{Figure, Job, Language, measure},
    prose,
    ratio::{Ratio, Target, compare},
    source::Source,
    subject::median_edit,
    workload::Workload,
};

pub const SITE: &str = " the ";

pub fn compare_all(c: &mut Criterion<Ratio>) {
    for pair in large_and_small() {
        compare_medians(c, "edit", &pair, |workload| median_edit(Markdown::gfm(), workload));
    }
    for source in Source::available() {
        compare_memory(c, &large_post(source));
    }
}

/// Each large workload, and the small one that it is held to.
pub fn large_and_small() -> impl Iterator<Item = [Workload; 2]> {
    let posts = Source::available().map(|source| [large_post(source), small_post(source)]);
    let small = || small_post(Source::corpus().unwrap_or(Source::Generated));
    posts.chain(containers().map(|container| [container, small()]))
}

fn compare_memory(c: &mut Criterion<Ratio>, workload: &Workload) {
    let name = format!("peak memory/{}: ours over the file", workload.name);
    compare(c, &name, "MB", Target::AtMost(10.0), || {
        (
            || measure(&workload.text, Job::Edit(Language::Markdown, 1_000), Figure::PeakMb),
            || workload.text.len() as f64 / 1e6,
        )
    });
}

pub fn words(name: &str, text: impl FnOnce() -> String + 'static) -> Workload {
    Workload::new(name, text, SITE, &["x "])
}

#[cfg(feature = "peers")]
pub fn specification(source: Source) -> Workload {
    let text = move || source.document("documents/commonmark-spec.md", prose::specification);
    words(&source.name("md", "words"), text)
}

pub fn small_post(source: Source) -> Workload {
    posts(source, "post-100kb", 2)
}

pub fn large_post(source: Source) -> Workload {
    posts(source, "post-10mb", 180)
}

pub fn posts(source: Source, shape: &str, copies: usize) -> Workload {
    words(&source.name("md", shape), move || post(source).repeat(copies))
}

pub fn post(source: Source) -> String {
    source.document("traces/seph-blog1.final.md", || prose::post().collect()) + "\n\n"
}

pub fn containers() -> [Workload; 2] {
    [
        Workload::new("md-one-list", prose::one_list, SITE, &["x ", "\n- i "]),
        words("md-one-table", prose::one_table),
    ]
}
