//! The speed and memory targets. Each benchmark measures a ratio; `docs/performance.md` has the
//! method. A benchmark prints its target, and whether that was met.

mod code;
mod commands;
mod documents;
mod editors;
mod following;
mod format;
mod forms;
mod growth;
mod linearity;
mod markdown;
mod patterns;
#[cfg(feature = "peers")]
mod peer;
mod preview;
mod process;
mod prose;
mod python;
mod ratio;
mod rust;
mod searches;
mod source;
mod subject;
mod sync;
mod threads;
mod workload;
mod worst_edit;
mod write;

use criterion::Criterion;

use crate::{
    process::{Figure, Job, Language, measure},
    ratio::{Ratio, Target, compare},
    source::Source,
    subject::mean_edit,
    workload::{JsonWorkloads, Workload},
};

#[cfg(feature = "mimalloc")]
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() {
    if process::run_as_child() {
        return;
    }
    #[cfg(feature = "peers")]
    if let Some(path) = std::env::var_os("REGREEN_PLOT") {
        return peer::plot::draw(path.as_ref()).expect("the plot can be written");
    }
    let criterion = Criterion::default().with_measurement(Ratio);
    let mut c = criterion.sample_size(10).configure_from_args();
    for json in Source::available().map(JsonWorkloads::new) {
        #[cfg(feature = "peers")]
        peer::json::compare_all(&mut c, &json);
        compare_shapes(&mut c, &json);
        compare_memory(&mut c, &json.canada);
    }
    compare_sizes(&mut c);
    #[cfg(feature = "peers")]
    peer::markdown::compare_all(&mut c);
    markdown::compare_all(&mut c);
    linearity::compare_all(&mut c);
    #[cfg(feature = "peers")]
    peer::python::compare_all(&mut c);
    python::compare_all(&mut c);
    following::compare_all(&mut c);
    #[cfg(feature = "peers")]
    peer::rust::compare_all(&mut c);
    rust::compare_all(&mut c);
    #[cfg(feature = "peers")]
    peer::first_parse::compare_all(&mut c);
    threads::compare_all(&mut c);
    worst_edit::compare_all(&mut c);
    write::compare_all(&mut c);
    preview::compare_all(&mut c);
    #[cfg(feature = "peers")]
    peer::markdown::compare_renders(&mut c);
    format::compare_all(&mut c);
    #[cfg(feature = "peers")]
    peer::format::compare_all(&mut c);
    forms::compare_all(&mut c);
    sync::compare_all(&mut c);
    patterns::compare_all(&mut c);
    searches::compare_all(&mut c);
    commands::compare_all(&mut c);
    editors::compare_all(&mut c);
    c.final_summary();
}

fn compare_shapes(c: &mut Criterion<Ratio>, json: &JsonWorkloads) {
    let grammar = regreen_json::Json::default();
    for workload in [&json.canada, &json.flat] {
        let name = format!("mean edit/{} over {}", workload.name, json.citm.name);
        compare(c, &name, "µs", Target::AtMost(3.0), || {
            (mean_edit(grammar, workload), mean_edit(grammar, &json.citm))
        });
    }
}

fn compare_memory(c: &mut Criterion<Ratio>, workload: &Workload) {
    let name = format!("peak memory/{}: a million edits over a thousand", workload.name);
    let peak = |edits| measure(&workload.text, Job::Edit(Language::Json, edits), Figure::PeakMb);
    compare(c, &name, "MB", Target::AtMost(1.1), || {
        // A million edits take many seconds, and the figure hardly varies, so it is taken once.
        let after_many = peak(1_000_000);
        (move || after_many, move || peak(1_000))
    });
}

fn compare_sizes(c: &mut Criterion<Ratio>) {
    let pair =
        [workload::lambda("lambda-1m-tokens", 25_000), workload::lambda("lambda-1k-tokens", 25)];
    let (grammar, [_, small]) = (regreen_lambda::Lambda::default(), &pair);
    growth::compare_medians(c, "edit", &pair, |workload| subject::median_edit(grammar, workload));
    let name = format!("reuse/{}: reused over all", small.name);
    compare(c, &name, "bytes", Target::AtLeast(0.9), || subject::reuse(grammar, small));
}
