//! What it costs a tool to follow an edit: a memoized lint, and the ranges that changed.

use std::{hint::black_box, time::Instant};

use criterion::Criterion;
use regreen::{Document, Findings, Fold, Grammar, NodeRef, TextEdit};
use regreen_json::Json;
use regreen_markdown::Markdown;
use regreen_python::{Kind, Python};

use crate::{
    code::{Typing, Workload, mean_edit},
    markdown::large_and_small,
    python::{LINE, Workloads},
    ratio::{Ratio, Target, compare},
    source::Source,
    subject::{mean, open, turn},
    workload::{JsonWorkloads, Keystroke},
};

pub fn compare_all(c: &mut Criterion<Ratio>) {
    for source in Source::available() {
        let Workloads { small, large } = Workloads::new(source);
        let retyped = &small[1];
        let name = format!("lint/{}: an edit with it over one without", retyped.name);
        compare(c, &name, "µs", Target::AtMost(3.0), || {
            (mean_linted_edit(retyped), mean_edit(Python::default(), retyped))
        });
        for large in [&large, &one_list()] {
            let name = format!("lint/{} over {}", large.name, retyped.name);
            compare(c, &name, "µs", Target::AtMost(3.0), || {
                (mean_linted_edit(large), mean_linted_edit(retyped))
            });
        }

        for workload in small.iter().chain([&large]) {
            compare_ranges(c, &workload.name, || {
                (open(Python::default(), &workload.text), workload.edits())
            });
        }
        let JsonWorkloads { citm, canada, .. } = JsonWorkloads::new(source);
        for workload in [&citm, &canada] {
            compare_ranges(c, &workload.name, || {
                (open(Json::default(), &workload.text), workload.keystrokes().map(Keystroke::edit))
            });
        }
    }
    for [workload, _] in large_and_small() {
        compare_ranges(c, &workload.name, || {
            (open(Markdown::gfm(), &workload.text), workload.keystrokes().map(Keystroke::edit))
        });
    }
}

/// The body of one function.
fn one_list() -> Workload {
    let line = |n| format!("        value = total(items[{n}], start=value)\n");
    let text = move || "def f():\n".to_owned() + &(0..20_000).map(line).collect::<String>();
    Workload::new("py-one-list".to_owned(), text, LINE, Typing::Line)
}

/// The branches below a node that are in no function yet, and the warnings.
type Lint = (u32, Findings<&'static str>);

/// Warns of each function that has no docstring, many parameters or many branches.
fn lint(node: NodeRef<'_, Kind>, (branches, warnings): &mut Lint) {
    use Kind::*;
    match node.kind() {
        If | ElifClause | For | While | ExceptHandler | IfExp | BoolOp | Comprehension => {
            *branches += 1
        }
        FunctionDef => {
            let range = node.token(Identifier).map_or(node.range(), |name| name.range());
            let first = node.child(Block).and_then(|body| body.children().next());
            if first.is_none_or(|first| first.kind() != Expr || first.child(Constant).is_none()) {
                warnings.push(range, "no docstring");
            }
            if node.child(Parameters).is_some_and(|list| list.children().count() > 2) {
                warnings.push(range, "many parameters");
            }
            if std::mem::take(branches) > 5 {
                warnings.push(range, "many branches");
            }
        }
        _ => {}
    }
}

fn mean_linted_edit(workload: &Workload) -> impl FnMut() -> f64 {
    let (mut document, mut edits) = (open(Python::default(), &workload.text), workload.edits());
    let mut fold = Fold::new(lint);
    assert!(!fold.update(document.view()).1.is_empty());
    move || {
        mean(&turn(&mut edits, |edit| {
            document.edit(edit).expect("workloads stay in range");
            black_box(fold.update(document.view()).1.len());
        }))
    }
}

fn compare_ranges<G: Grammar, E: Iterator<Item = TextEdit>>(
    c: &mut Criterion<Ratio>,
    workload: &str,
    set_up: impl Fn() -> (Document<G>, E),
) {
    compare(c, &format!("ranges/{workload}: over the edit"), "µs", Target::AtMost(2.0), || {
        let ((mut asked, mut its_edits), (mut plain, mut edits)) = (set_up(), set_up());
        let ranges = move || {
            let mut times = Vec::new();
            turn(&mut its_edits, |edit| {
                let change = asked.edit(edit).expect("workloads stay in range");
                let start = Instant::now();
                black_box(change.ranges());
                times.push(start.elapsed().as_secs_f64() * 1e6);
            });
            mean(&times)
        };
        (ranges, move || mean(&turn(&mut edits, |edit| drop(black_box(plain.edit(edit))))))
    });
}
