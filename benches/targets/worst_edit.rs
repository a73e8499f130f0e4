//! The keystrokes that can change the rest of a file, typed at its start, and their undoing.

use std::cell::LazyCell;

use criterion::Criterion;
use regreen_markdown::Markdown;

use crate::{
    markdown::{self, words},
    process::{
        Figure, Job,
        Language::{self, Json, Python, Rust},
        measure,
    },
    prose, python,
    ratio::{Ratio, Target, compare},
    rust,
    source::Source,
    subject::median_edit,
    workload::JsonWorkloads,
};

const ONE_LINE_LEN: usize = 21_000_000;

pub fn compare_all(c: &mut Criterion<Ratio>) {
    for source in Source::available() {
        let line = LazyCell::new(|| one_line(&JsonWorkloads::new(source).citm.text));
        let name = source.name("json", "one-line");
        compare_keystroke(c, &name, &|| &line, Json, ("quote", "\""));
        compare_keystroke(c, &name, &|| &line, Json, ("comment", "/*"));

        let post = markdown::large_post(source);
        // The post has no fence of tildes, so nothing closes this one.
        for keystroke in [("comment", "<!--"), ("fence", "~~~\n")] {
            compare_keystroke(c, &post.name, &|| &post.text, Language::Markdown, keystroke);
        }
        let code = python::Workloads::new(source).large;
        compare_keystroke(c, &code.name, &|| &code.text, Python, ("quotes", "\"\"\""));
        let code = rust::Workloads::new(source).large;
        for keystroke in [("comment", "/*"), ("quote", "\"")] {
            compare_keystroke(c, &code.name, &|| &code.text, Rust, keystroke);
        }
    }
    // JSON's lexer gets past a stray quote at the next string, unless that starts with a space or the like.
    for (name, lead) in [("json-paths", "/"), ("json-spaces", " ")] {
        let text = LazyCell::new(|| {
            let record =
                |n| format!(r#"{{"/name":"/tea/{n}","/price":{n},"/tags":["/green","/hot"]}},"#);
            let records = String::from_iter((0..ONE_LINE_LEN / 65).map(record));
            format!("[{}0]", records.replace('/', lead))
        });
        compare_keystroke(c, name, &|| &text, Json, ("quote", "\""));
    }
    compare_unclosed_front_matter(c);
}

fn compare_keystroke<'a>(
    c: &mut Criterion<Ratio>,
    workload: &str,
    text: &dyn Fn() -> &'a str,
    language: Language,
    (name, typed): (&str, &'static str),
) {
    for (what, figure, fresh, unit, most) in [
        ("time", Figure::EditMs, Figure::ParseMs, "ms", 1.5),
        ("time to undo", Figure::UndoMs, Figure::ParseMs, "ms", 1.5),
        ("peak memory", Figure::PeakMb, Figure::PeakMb, "MB", 2.0),
    ] {
        let name = format!("worst edit/{workload}, {name}: {what} over a fresh parse's");
        compare(c, &name, unit, Target::AtMost(most), || {
            (
                move || measure(text(), Job::TypeAndUndo(language, typed), figure),
                move || measure(text(), Job::Parse(language), fresh),
            )
        });
    }
}

/// Copies of a document, without white space. Escaped quotes go too, since they would end the effect of a stray one.
fn one_line(json: &str) -> String {
    let value: serde_json::Value = serde_json::from_str(json).expect("the document is valid");
    let line = value.to_string().replace("\\\"", "");
    format!("[{}]", vec![line.as_str(); ONE_LINE_LEN.div_ceil(line.len())].join(","))
}

/// Each item of a list could be a line of YAML.
fn compare_unclosed_front_matter(c: &mut Criterion<Ratio>) {
    let below = |name, copies| {
        words(name, move || format!("---\ntitle: Tea\n\n{}", prose::one_list().repeat(copies)))
    };
    let (long, short) = (below("md-unclosed-10x", 10), below("md-unclosed", 1));
    let name = format!("median edit/{} over {}", long.name, short.name);
    compare(c, &name, "µs", Target::AtMost(3.0), || {
        (median_edit(Markdown::gfm(), &long), median_edit(Markdown::gfm(), &short))
    });
}
