//! The time and the peak memory of a first parse, beside the peers'.

use criterion::Criterion;

use super::{json, markdown_parser, python, rust};
use crate::{
    markdown::{large_post, specification},
    process::{Figure, Job, Language, measure, timed},
    ratio::{
        Ratio,
        Target::{self, AtLeast, AtMost},
        compare,
    },
    source::Source,
    workload::JsonWorkloads,
};

const TREE_SITTER_JSON: &str = "tree-sitter-json";
const TREE_SITTER_PYTHON: &str = "tree-sitter-python";
const TREE_SITTER_RUST: &str = "tree-sitter-rust";
const RUFF: &str = "ruff_python_parser";
const ANALYZER: &str = "ra_ap_syntax";
const PANACHE: &str = "panache-parser";
const PULLDOWN: &str = "pulldown-cmark";

/// In the process that [`Job::Peer`] starts.
pub fn run(peer: &str, text: &str) {
    match peer {
        TREE_SITTER_JSON => drop(timed(|| json::parse(text))),
        TREE_SITTER_PYTHON => drop(timed(|| python::tree_sitter_parse(text))),
        TREE_SITTER_RUST => drop(timed(|| rust::tree_sitter_parse(text))),
        RUFF => drop(timed(|| python::ruff_parse(text))),
        ANALYZER => drop(timed(|| rust::analyzer_parse(text))),
        PANACHE => drop(timed(|| markdown_parser::panache_parse(text))),
        PULLDOWN => timed(|| markdown_parser::pulldown_parse(text)),
        _ => panic!("{peer} is no peer"),
    }
}

/// A document, which is made only if a benchmark of it runs.
struct Subject<'a> {
    name: &'a str,
    text: &'a dyn Fn() -> &'a str,
    language: Language,
}

pub fn compare_all(c: &mut Criterion<Ratio>) {
    for source in Source::available() {
        compare_json(c, source);
        compare_markdown(c, source);
        compare_python(c, source);
        compare_rust(c, source);
    }
}

fn compare_json(c: &mut Criterion<Ratio>, source: Source) {
    let JsonWorkloads { citm, canada, .. } = JsonWorkloads::new(source);
    for it in [&citm, &canada] {
        let subject = Subject { name: &it.name, text: &|| &it.text, language: Language::Json };
        subject.one_thread(c, TREE_SITTER_JSON, AtLeast(8.0));
        subject.all_cores(c, TREE_SITTER_JSON, AtLeast(10.0));
        subject.memory(c, TREE_SITTER_JSON, AtMost(1.0));
    }
}

fn compare_markdown(c: &mut Criterion<Ratio>, source: Source) {
    let (words, post, language) = (specification(source), large_post(source), Language::Markdown);
    let words = Subject { name: &words.name, text: &|| &words.text, language };
    let post = Subject { name: &post.name, text: &|| &post.text, language };
    for subject in [&words, &post] {
        subject.one_thread(c, PANACHE, AtLeast(3.0));
        subject.one_thread(c, PULLDOWN, AtMost(2.0));
    }
    post.all_cores(c, PULLDOWN, AtMost(1.5));
    post.memory(c, PULLDOWN, Target::None);
}

fn compare_python(c: &mut Criterion<Ratio>, source: Source) {
    let crate::python::Workloads { small: [names, ..], large } =
        crate::python::Workloads::new(source);
    let language = Language::Python;
    let names = Subject { name: &names.name, text: &|| &names.text, language };
    names.one_thread(c, TREE_SITTER_PYTHON, AtLeast(4.0));
    names.one_thread(c, RUFF, AtMost(1.0));
    let large = Subject { name: &large.name, text: &|| &large.text, language };
    large.one_thread(c, RUFF, AtMost(1.0));
    large.all_cores(c, RUFF, AtLeast(1.3));
    large.memory(c, TREE_SITTER_PYTHON, AtMost(1.0));
    large.memory(c, RUFF, AtMost(1.5));
}

fn compare_rust(c: &mut Criterion<Ratio>, source: Source) {
    let crate::rust::Workloads { small: [names, ..], large } = crate::rust::Workloads::new(source);
    let language = Language::Rust;
    let names = Subject { name: &names.name, text: &|| &names.text, language };
    names.one_thread(c, ANALYZER, AtLeast(2.5));
    names.one_thread(c, TREE_SITTER_RUST, Target::None);
    let large = Subject { name: &large.name, text: &|| &large.text, language };
    large.all_cores(c, ANALYZER, Target::None);
    large.memory(c, TREE_SITTER_RUST, AtMost(0.5));
    large.memory(c, ANALYZER, AtMost(1.5));
}

impl Subject<'_> {
    fn one_thread(&self, c: &mut Criterion<Ratio>, peer: &'static str, target: Target) {
        self.compare(c, "first parse", Job::Parse(self.language), peer, target);
    }

    fn all_cores(&self, c: &mut Criterion<Ratio>, peer: &'static str, target: Target) {
        self.compare(
            c,
            "first parse on all cores",
            Job::ParseWithThreads(self.language),
            peer,
            target,
        );
    }

    /// A target of at most so much is for ours over the peer's, and any other for the inverse.
    fn compare(
        &self,
        c: &mut Criterion<Ratio>,
        group: &str,
        job: Job,
        peer: &'static str,
        target: Target,
    ) {
        let time = |job| move || measure((self.text)(), job, Figure::ParseMs);
        let (order, first, second) = match target {
            AtMost(_) => (format!("ours over {peer}"), job, Job::Peer(peer)),
            _ => (format!("{peer} over ours"), Job::Peer(peer), job),
        };
        let name = format!("{group}/{}: {order}", self.name);
        compare(c, &name, "ms", target, || (time(first), time(second)));
    }

    fn memory(&self, c: &mut Criterion<Ratio>, peer: &'static str, target: Target) {
        let peak = |job| move || measure((self.text)(), job, Figure::PeakMb);
        let name = format!("peak memory/{}: ours over {peer}", self.name);
        compare(c, &name, "MB", target, || {
            (peak(Job::Parse(self.language)), peak(Job::Peer(peer)))
        });
    }
}
