//! The specs' examples and real pages, from the folder that `REGREEN_CORPUS` names.

use std::fs;

use regreen_markdown::Markdown;
use regreen_pandoc::print;
use regreen_testkit::{
    Choices, corpus,
    markdown::DIALECTS,
    pandoc::{check_identity, check_write_over, meaning},
};

use crate::{GFM, QUARTO, bytes, parse};

pub fn examples() -> Vec<String> {
    let suites = ["commonmark-0.31.2", "gfm-extensions"].map(corpus::examples);
    suites.into_iter().flatten().map(|(text, _)| text).collect()
}

pub fn documents() -> Vec<(Markdown, String)> {
    let names = [
        "documents/commonmark-spec.md",
        "traces/seph-blog1.final.md",
        "traces/json-crdt-patch.final.md",
    ];
    let pages = fs::read_dir(corpus::path("documents/quarto")).unwrap();
    let pages = pages.map(|page| (QUARTO, fs::read_to_string(page.unwrap().path()).unwrap()));
    names.map(|name| (GFM, corpus::read(name))).into_iter().chain(pages).collect()
}

fn texts() -> Vec<(Markdown, String)> {
    let examples = examples().into_iter().flat_map(|text| DIALECTS.map(|it| (it, text.clone())));
    examples.chain(documents()).collect()
}

#[test]
#[ignore = "needs the corpus in REGREEN_CORPUS"]
fn an_unchanged_ast_gives_no_edits() {
    let texts = texts();
    assert_eq!(texts.len(), 3 * 676 + 13);
    for (dialect, text) in texts {
        for text in [text.replace('\n', "\r\n"), text] {
            assert!(check_identity(&parse(dialect, &text)).is_some(), "{text:?}");
        }
    }
}

#[test]
#[ignore = "needs the corpus in REGREEN_CORPUS"]
fn the_full_writer_keeps_every_meaning() {
    for (dialect, text) in texts() {
        let ast = meaning(dialect, &text);
        let printed = print(dialect, &ast).unwrap_or_else(|error| panic!("{error}: {text:.200?}"));
        assert_eq!(meaning(dialect, &printed), ast);
    }
}

#[test]
#[ignore = "needs the corpus in REGREEN_CORPUS"]
fn random_changes_read_back() {
    for (seed, (dialect, text)) in (0..).step_by(4).zip(texts()) {
        (seed..seed + 4)
            .for_each(|seed| check_write_over(dialect, &text, &mut Choices(&bytes(seed))));
    }
}
