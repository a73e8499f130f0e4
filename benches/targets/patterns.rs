//! How finding and replacing grow with the matches, and keeping matches with the document.

use std::{env, fs, hint::black_box, path::Path};

use criterion::Criterion;
use regreen::Patterns;
use regreen_pattern::{Matches, Pattern, Template};
use regreen_python::Python;
use regreen_rust::Rust;
use tempfile::TempDir;

use crate::{
    code::Workload,
    python::Workloads,
    ratio::{Ratio, Target, compare},
    searches::{self, COMMON, TEMPLATE},
    source::Source,
    subject::{median, micros, open, turn},
};

const FEW: usize = 1_000;
const LINEAR: Target = Target::AtMost(15.0);

/// A file whose calls stand between a start and an end.
struct Shape {
    name: &'static str,
    file: &'static str,
    start: &'static str,
    separator: &'static str,
    end: &'static str,
}

const STATEMENTS: Shape =
    Shape { name: "py-statements", file: "a.py", start: "", separator: "\n", end: "\n" };
const ONE_LINE: Shape =
    Shape { name: "py-one-line", file: "a.py", start: "all = [", separator: ", ", end: "]\n" };
const ONE_MACRO: Shape = Shape {
    name: "rs-one-macro",
    file: "a.rs",
    start: "fn all() -> Vec<usize> {\n    vec![\n        ",
    separator: ",\n        ",
    end: ",\n    ]\n}\n",
};

impl Shape {
    /// Each capture needs parentheses in the template, so each replacement is mended.
    fn text(&self, matches: usize) -> String {
        let calls: Vec<_> = (0..matches).map(|n| format!("len(a{n} + b)")).collect();
        [self.start, &calls.join(self.separator), self.end].concat()
    }
}

pub fn compare_all(c: &mut Criterion<Ratio>) {
    compare_library(c, Python::default(), &STATEMENTS);
    compare_library(c, Python::default(), &ONE_LINE);
    compare_library(c, Rust::default(), &ONE_MACRO);
    if let Some(binary) = env::var_os("REGREEN_BIN") {
        let binary = fs::canonicalize(binary).expect("REGREEN_BIN names the command");
        for shape in [STATEMENTS, ONE_LINE, ONE_MACRO] {
            compare_command(c, &binary, &shape);
        }
    }
    for Workloads { small, large } in Source::available().map(Workloads::new) {
        let retyped = &small[1];
        let name = format!("pattern median edit/{} over {}", large.name, retyped.name);
        compare(c, &name, "µs", Target::AtMost(3.0), || {
            (median_edit(&large), median_edit(retyped))
        });
    }
}

/// The document is open, with the grammar that patterns search, so no first parse is timed.
fn compare_library<G: Patterns>(c: &mut Criterion<Ratio>, grammar: G, shape: &Shape) {
    let pattern = &common(grammar.clone());
    let template = &Template::new(pattern, TEMPLATE).expect("the template is valid");
    let document = |matches| open(grammar.searchable(), &shape.text(matches));
    let find = |matches| {
        let document = document(matches);
        move || micros(|| assert_eq!(pattern.find(&document).len(), matches)) / 1e3
    };
    let replace = |matches| {
        let document = document(matches);
        move || micros(|| assert_eq!(template.replace(&document).replaced, matches)) / 1e3
    };
    let name = |what| format!("pattern linearity/{}: {what}, in the library", shape.name);
    compare(c, &name("find"), "ms", LINEAR, || (find(10 * FEW), find(FEW)));
    compare(c, &name("replace"), "ms", LINEAR, || (replace(10 * FEW), replace(FEW)));
}

fn compare_command(c: &mut Criterion<Ratio>, binary: &Path, shape: &Shape) {
    for arguments in [&["find", COMMON, shape.file][..], &["replace", COMMON, TEMPLATE, shape.file]]
    {
        let run = |matches| {
            let folder = TempDir::new().expect("there is a temporary folder");
            fs::write(folder.path().join(shape.file), shape.text(matches)).expect(shape.file);
            move || searches::time(binary, arguments, folder.path(), &[0])
        };
        let name = format!("pattern linearity/{}: {}, as a process", shape.name, arguments[0]);
        compare(c, &name, "ms", LINEAR, || (run(10 * FEW), run(FEW)));
    }
}

fn median_edit(workload: &Workload) -> impl FnMut() -> f64 {
    let (mut document, mut edits) = (open(Python::default(), &workload.text), workload.edits());
    let mut matches = Matches::new(&common(Python::default()));
    matches.update(&document);
    assert!(!matches.all().is_empty());
    move || {
        median(turn(&mut edits, |edit| {
            document.edit(edit).expect("workloads stay in range");
            black_box(&mut matches).update(&document);
        }))
    }
}

fn common<G: Patterns>(grammar: G) -> Pattern<G> {
    Pattern::new(grammar, COMMON).expect("the pattern is valid")
}
