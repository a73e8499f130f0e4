//! The specs' examples and real pages, from the folder that `REGREEN_CORPUS` names.

use regreen_pandoc::print;
use regreen_pandoc_testkit::{check_identity, check_write_over, meaning};
use regreen_testkit::{Choices, corpus, seeded_bytes};

use crate::parse;

#[test]
#[ignore = "needs the corpus in REGREEN_CORPUS"]
fn an_unchanged_ast_gives_no_edits() {
    let texts = corpus::markdown();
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
    for (dialect, text) in corpus::markdown() {
        let ast = meaning(dialect, &text);
        let printed = print(dialect, &ast).unwrap_or_else(|error| panic!("{error}: {text:.200?}"));
        assert_eq!(meaning(dialect, &printed), ast);
    }
}

#[test]
#[ignore = "needs the corpus in REGREEN_CORPUS"]
fn random_changes_read_back() {
    for (seed, (dialect, text)) in (0..).step_by(4).zip(corpus::markdown()) {
        (seed..seed + 4)
            .for_each(|seed| check_write_over(dialect, &text, &mut Choices(&seeded_bytes(seed))));
    }
}
