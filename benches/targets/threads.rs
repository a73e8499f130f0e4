//! What threads gain in a first parse.

use criterion::Criterion;

use crate::{
    markdown,
    process::{Figure, Job, Language, measure},
    python,
    ratio::{Ratio, Target, compare},
    rust,
    source::Source,
    workload::JsonWorkloads,
};

pub fn compare_all(c: &mut Criterion<Ratio>) {
    for source in Source::available() {
        let JsonWorkloads { citm, canada, .. } = JsonWorkloads::new(source);
        let (python, rust) =
            (python::Workloads::new(source).large, rust::Workloads::new(source).large);
        let post = markdown::large_post(source);
        for (name, text, language) in [
            (&citm.name, &citm.text, Language::Json),
            (&canada.name, &canada.text, Language::Json),
            (&post.name, &post.text, Language::Markdown),
            (&python.name, &python.text, Language::Python),
            (&rust.name, &rust.text, Language::Rust),
        ] {
            let time = |job| move || measure(text, job, Figure::ParseMs);
            let name = format!("threads/{name}: one thread over all cores");
            compare(c, &name, "ms", Target::AtLeast(1.4), || {
                (time(Job::Parse(language)), time(Job::ParseWithThreads(language)))
            });
        }
    }
}
