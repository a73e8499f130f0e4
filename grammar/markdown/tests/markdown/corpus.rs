//! The specs' examples, real pages and recorded typing, from the folder that `REGREEN_CORPUS` names.

use std::{collections::BTreeMap, ops::Range};

use expect_test::expect;
use regreen::oracle;
use regreen_markdown::{Kind, Markdown, unsafe_html};
use regreen_testkit::{
    Choices, check_edits_of,
    corpus::{examples, read, trace},
    markdown::{DIALECTS, check_tree},
    seeded_bytes,
};

use crate::{COMMONMARK, GFM, QUARTO, parse};

fn check_examples(grammar: Markdown, suite: &str, count: usize) {
    let examples = examples(suite);
    assert_eq!(examples.len(), count);
    for (text, html) in examples {
        for text in
            [text.replace('\n', "\r\n"), text.replace('\n', "\r"), format!("\u{FEFF}{text}"), text]
        {
            let doc = parse(grammar, &text);
            assert_eq!(unsafe_html(&doc), html, "{text:?}");
            assert_eq!((doc.root().text(), doc.diagnostics()), (text, Vec::new()));
            check_tree(&doc);
        }
    }
}

#[test]
#[ignore = "needs the corpus in REGREEN_CORPUS"]
fn every_commonmark_example_renders_exactly() {
    check_examples(COMMONMARK, "commonmark-0.31.2", 652);
}

#[test]
#[ignore = "needs the corpus in REGREEN_CORPUS"]
fn every_gfm_example_renders_exactly() {
    check_examples(GFM, "gfm-extensions", 24);
    check_examples(QUARTO, "gfm-extensions", 24);
}

#[test]
#[ignore = "needs the corpus in REGREEN_CORPUS"]
fn random_edits_of_every_example_are_exact() {
    let examples = [examples("commonmark-0.31.2"), examples("gfm-extensions")].concat();
    let cases = examples.iter().flat_map(|(text, _)| DIALECTS.map(|grammar| (grammar, text)));
    for (seed, (grammar, text)) in (0..).zip(cases) {
        check_edits_of(grammar, text, 40, &mut Choices(&seeded_bytes(seed)));
    }
}

/// Replays a whole trace, with the oracle after each of the `checked` edits.
fn check_trace(name: &str, checked: Range<usize>) {
    let mut doc = parse(GFM, "");
    for (index, edit) in trace(name).into_iter().enumerate() {
        doc.edit(edit).unwrap();
        if checked.contains(&index) {
            oracle::check(&doc).unwrap_or_else(|mismatch| panic!("edit {index}: {mismatch}"));
        }
    }
    assert_eq!(doc.root().text(), read(&format!("traces/{name}.final.md")));
}

/// Parts the longer trace into two tests of about equal cost.
const MIDDLE_OF_THE_POST: usize = 95_000;

#[test]
#[ignore = "needs the corpus in REGREEN_CORPUS"]
fn a_recorded_post_is_exact_at_every_early_edit() {
    check_trace("seph-blog1", 0..MIDDLE_OF_THE_POST);
}

#[test]
#[ignore = "needs the corpus in REGREEN_CORPUS"]
fn a_recorded_post_is_exact_at_every_late_edit() {
    check_trace("seph-blog1", MIDDLE_OF_THE_POST..usize::MAX);
}

#[test]
#[ignore = "needs the corpus in REGREEN_CORPUS"]
fn a_recorded_specification_is_exact_at_every_edit() {
    check_trace("json-crdt-patch", 0..usize::MAX);
}

#[test]
#[ignore = "needs the corpus in REGREEN_CORPUS"]
fn the_quarto_pages_have_the_structure_that_their_authors_meant() {
    use Kind::*;
    let pages = "article-layout callouts citations conditional cross-references diagrams figures \
                 markdown-basics tables videos";
    let counted = [
        Metadata,
        Div,
        AtxHeading,
        FencedCode,
        CodeCell,
        RawBlock,
        Table,
        GridTable,
        Caption,
        Image,
        Span,
        Citation,
        Shortcode,
        FootnoteReference,
    ];
    let mut shown = String::new();
    for page in pages.split(' ') {
        let doc = parse(QUARTO, &read(&format!("documents/quarto/{page}.qmd")));
        check_tree(&doc);
        assert_eq!(doc.diagnostics(), [], "{page}");
        let mut counts = BTreeMap::new();
        for (_, element) in doc.root().walk() {
            let is_prose =
                |it: regreen::Node<Kind>| matches!(it.kind(), Paragraph | AtxHeading | Caption);
            if element.kind() == Text && element.parent().is_some_and(is_prose) {
                let syntax = [":::", "{#", "{.", "{{<", "```", "+--", "]("];
                assert!(
                    !syntax.iter().any(|it| element.text().contains(it)),
                    "{page}: {element:?}"
                );
            }
            if let Some(index) = counted.iter().position(|&kind| kind == element.kind()) {
                *counts.entry(index).or_insert(0) += 1;
            }
        }
        let counts: Vec<_> =
            counts.iter().map(|(&index, count)| format!("{count} {:?}", counted[index])).collect();
        shown += &format!("{page}: {}\n", counts.join(", "));
    }
    expect![[r#"
        article-layout: 1 Metadata, 22 Div, 24 AtxHeading, 15 FencedCode, 9 CodeCell, 3 GridTable, 1 Image, 1 Span, 1 Citation, 1 Shortcode, 1 FootnoteReference
        callouts: 1 Metadata, 7 Div, 12 AtxHeading, 6 FencedCode, 1 Table, 1 Shortcode
        citations: 1 Metadata, 4 Div, 8 AtxHeading, 5 FencedCode, 2 GridTable, 2 Shortcode
        conditional: 1 Metadata, 5 AtxHeading, 8 FencedCode, 3 Shortcode
        cross-references: 1 Metadata, 4 Div, 19 AtxHeading, 16 FencedCode, 2 Table, 9 Image, 1 Citation, 9 Shortcode
        diagrams: 1 Metadata, 3 Div, 13 AtxHeading, 8 FencedCode, 6 CodeCell, 1 Table, 1 Image, 3 Shortcode
        figures: 1 Metadata, 21 Div, 32 AtxHeading, 41 FencedCode, 2 Table, 23 Image
        markdown-basics: 1 Metadata, 24 Div, 29 AtxHeading, 33 FencedCode, 1 CodeCell, 1 Table, 7 GridTable, 1 Caption, 8 Image, 2 Shortcode, 3 FootnoteReference
        tables: 1 Metadata, 55 Div, 31 AtxHeading, 31 FencedCode, 3 CodeCell, 4 RawBlock, 5 Table, 4 GridTable, 6 Caption, 1 Image, 4 Span, 1 Citation, 2 Shortcode
        videos: 1 Metadata, 12 AtxHeading, 12 FencedCode, 2 Shortcode
    "#]].assert_eq(&shown);
}
