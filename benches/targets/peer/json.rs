//! The comparisons with tree-sitter-json.

use criterion::Criterion;
use regreen_json::Json;
use tree_sitter::{InputEdit, Parser, Point, Tree};

use crate::{
    ratio::{Ratio, Target, compare},
    subject::{self, mean, turn},
    workload::{JsonWorkloads, Keystroke, Workload},
};

pub fn compare_all(c: &mut Criterion<Ratio>, json: &JsonWorkloads) {
    for workload in [&json.citm, &json.new_member] {
        let name = format!("mean edit/{}: tree-sitter over ours", workload.name);
        compare(c, &name, "µs", Target::AtLeast(30.0), || {
            (mean_edit(workload), subject::mean_edit(Json::default(), workload))
        });
    }
}

pub fn parse(text: &str) -> (Parser, Tree) {
    let mut parser = Parser::new();
    parser.set_language(&tree_sitter_json::LANGUAGE.into()).expect("the versions agree");
    let tree = parser.parse(text, None).expect("nothing cancels it");
    (parser, tree)
}

/// tree-sitter keeps no text, so it reads the three pieces around the site and pays for no splice.
pub fn mean_edit(workload: &Workload) -> impl FnMut() -> f64 {
    let text = workload.text.as_bytes();
    let breaks = workload.text.match_indices('\n').map(|(offset, _)| offset + 1);
    let line_starts: Vec<_> = [0].into_iter().chain(breaks).collect();
    let (mut parser, mut tree) = parse(&workload.text);
    let mut apply = move |key: Keystroke| {
        let row = line_starts.partition_point(|&start| start <= key.site) - 1;
        let point = |typed: usize| Point { row, column: key.site - line_starts[row] + typed };
        tree.edit(&InputEdit {
            start_byte: key.site + key.kept(),
            old_end_byte: key.site + key.before.len(),
            new_end_byte: key.site + key.after.len(),
            start_position: point(key.kept()),
            old_end_position: point(key.before.len()),
            new_end_position: point(key.after.len()),
        });
        let mut read = |offset: usize, _: Point| match offset.checked_sub(key.site) {
            None => &text[offset..key.site],
            Some(typed) if typed < key.after.len() => &key.after.as_bytes()[typed..],
            Some(_) => text.get(offset - key.after.len()..).unwrap_or_default(),
        };
        tree = parser.parse_with_options(&mut read, Some(&tree), None).expect("nothing cancels it");
    };
    let mut keys = workload.keystrokes();
    move || mean(&turn(&mut keys, &mut apply))
}
