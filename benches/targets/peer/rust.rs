//! The comparisons with tree-sitter-rust and rust-analyzer's parser.

use criterion::Criterion;
use ra_ap_syntax::{Edition, Parse, SourceFile};
use regreen::{TextRange, TextSize};
use regreen_rust::Rust;
use tree_sitter::{Parser, Tree};

use super::{
    reparse::{self, Peer, Reparse, compare_typing},
    trace,
};
use crate::{ratio::Ratio, rust::Workloads, source::Source};

const PEERS: [Peer; 2] = [
    Peer { name: "tree-sitter-rust", open: |text| reparse::tree_sitter(tree_sitter_parse(text)) },
    Peer { name: "ra_ap_syntax", open: analyzer },
];

pub fn compare_all(c: &mut Criterion<Ratio>) {
    for source in Source::available() {
        let Workloads { small, .. } = Workloads::new(source);
        for (workload, factor) in small.iter().zip([20.0, 30.0, 30.0]) {
            compare_typing(c, Rust::default(), workload, &PEERS, factor);
        }
        let recorded = source.code_name("rs", "recorded");
        trace::compare_replay(
            c,
            Rust::default(),
            &recorded,
            || trace::program(source),
            &PEERS,
            15.0,
        );
    }
}

pub fn tree_sitter_parse(text: &str) -> (Parser, Tree) {
    reparse::tree_sitter_parse(tree_sitter_rust::LANGUAGE.into(), text)
}

pub fn analyzer_parse(text: &str) -> Parse<SourceFile> {
    SourceFile::parse(text, Edition::Edition2024)
}

fn analyzer(text: &str) -> Reparse {
    let mut parse = analyzer_parse(text);
    Box::new(move |text, edit| {
        let [start, end] = [edit.start_byte, edit.old_end_byte].map(|it| TextSize::new(it as u32));
        let typed = &text[edit.start_byte..edit.new_end_byte];
        parse = parse.reparse(TextRange::new(start, end), typed, Edition::Edition2024);
    })
}
