//! The comparisons with tree-sitter-python and Ruff's parser.

use std::hint::black_box;

use criterion::Criterion;
use tree_sitter::{Parser, Tree};

use super::reparse::{Peer, Reparse, fastest};
use crate::{
    process::{Figure, Job, measure_text},
    python::{Workloads, mean_edit},
    ratio::{Ratio, Target, compare},
    source::Source,
};

const PEERS: [Peer; 2] = [
    Peer { name: "tree-sitter-python", open: tree_sitter },
    Peer { name: "ruff_python_parser", open: ruff },
];

pub fn compare_all(c: &mut Criterion<Ratio>) {
    for Workloads { small, large } in Source::available().map(Workloads::new) {
        for workload in &small {
            let name = format!("mean edit/{}: the fastest peer over ours", workload.name);
            compare(c, &name, "µs", Target::AtLeast(50.0), || {
                let times = |peer: Peer| peer.times(workload.text.clone(), workload.edits());
                (fastest(&workload.name, &PEERS, times), mean_edit(workload))
            });
        }
        let (names, large) = (&small[0], &large);
        let parse = |job| move || measure_text(&names.text, job, Figure::ParseMs);
        let name = format!("first parse/{}: tree-sitter over ours", names.name);
        compare(c, &name, "ms", Target::AtLeast(4.0), || {
            (parse(Job::TreeSitterPython), parse(Job::Python))
        });
        let name = format!("first parse/{}: ours over Ruff", names.name);
        compare(c, &name, "ms", Target::None, || (parse(Job::Python), parse(Job::Ruff)));

        let peak = |job| move || measure_text(&large.text, job, Figure::PeakMb);
        let name = format!("peak memory/{}: ours over tree-sitter", large.name);
        compare(c, &name, "MB", Target::AtMost(1.0), || {
            (peak(Job::Python), peak(Job::TreeSitterPython))
        });
    }
}

pub fn tree_sitter_parse(text: &str) -> (Parser, Tree) {
    let mut parser = Parser::new();
    parser.set_language(&tree_sitter_python::LANGUAGE.into()).expect("the versions agree");
    let tree = parser.parse(text, None).expect("nothing cancels it");
    (parser, tree)
}

fn tree_sitter(text: &str) -> Reparse {
    let (mut parser, mut tree) = tree_sitter_parse(text);
    Box::new(move |text, edit| {
        tree.edit(edit);
        tree = parser.parse(text, Some(&tree)).expect("nothing cancels it");
    })
}

/// It gives a tree for broken text too.
pub fn ruff_parse(text: &str) -> impl Sized + use<> {
    ruff_python_parser::parse_unchecked(text, ruff_python_parser::Mode::Module.into())
}

fn ruff(_: &str) -> Reparse {
    Box::new(|text, _| drop(black_box(ruff_parse(text))))
}
