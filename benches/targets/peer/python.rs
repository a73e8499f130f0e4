//! The comparisons with tree-sitter-python and Ruff's parser.

use std::hint::black_box;

use criterion::Criterion;
use regreen::Snapshot;
use regreen_python::Python;
use tree_sitter::{Parser, Tree};

use super::reparse::{self, Peer, Reparse, compare_typing};
use crate::{
    python::Workloads,
    ratio::{Ratio, Target, compare},
    source::Source,
    subject::{micros, open},
};

const PEERS: [Peer; 2] = [
    Peer { name: "tree-sitter-python", open: |text| reparse::tree_sitter(tree_sitter_parse(text)) },
    Peer { name: "ruff_python_parser", open: ruff },
];

pub fn compare_all(c: &mut Criterion<Ratio>) {
    for Workloads { small, .. } in Source::available().map(Workloads::new) {
        for workload in &small {
            compare_typing(c, Python::default(), workload, &PEERS, 50.0);
        }
        let names = &small[0];
        let name = format!("walk/{}: tree-sitter's cursor over our view", names.name);
        compare(c, &name, "µs", Target::AtLeast(3.0), || {
            let (tree, document) =
                (tree_sitter_parse(&names.text).1, open(Python::default(), &names.text));
            (move || micros(|| visit_with_cursor(&tree)), move || micros(|| visit_view(&document)))
        });
    }
}

/// Both sides read the kind and the range of each node and token. Ours has the trivia too.
fn visit_view(document: &Snapshot<Python>) {
    for element in document.view().walk() {
        black_box((element.kind(), element.range()));
    }
}

fn visit_with_cursor(tree: &Tree) {
    let mut cursor = tree.walk();
    loop {
        let node = cursor.node();
        black_box((node.kind_id(), node.byte_range()));
        if cursor.goto_first_child() {
            continue;
        }
        while !cursor.goto_next_sibling() {
            if !cursor.goto_parent() {
                return;
            }
        }
    }
}

pub fn tree_sitter_parse(text: &str) -> (Parser, Tree) {
    reparse::tree_sitter_parse(tree_sitter_python::LANGUAGE.into(), text)
}

/// It gives a tree for broken text too.
pub fn ruff_parse(text: &str) -> impl Sized + use<> {
    ruff_python_parser::parse_unchecked(text, ruff_python_parser::Mode::Module.into())
}

fn ruff(_: &str) -> Reparse {
    Box::new(|text, _| drop(black_box(ruff_parse(text))))
}
