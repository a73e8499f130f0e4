//! Depth, repetition, and how much a write touches.

use std::thread;

use regreen_pandoc::{
    Error, MAX_DEPTH, Pandoc,
    ast::{Block, Inline},
    print, read, write,
};
use regreen_pandoc_testkit::{check_identity, document, meaning, mutate};
use regreen_testkit::{Choices, markdown::DIALECTS, seeded_bytes};

use crate::{GFM, QUARTO, parse, replace, try_change};

fn on_small_stack(test: impl FnOnce() + Send + 'static) {
    thread::Builder::new().stack_size(2 << 20).spawn(test).unwrap().join().unwrap();
}

#[test]
fn the_deepest_document_is_read_and_written() {
    on_small_stack(|| {
        for (open, close) in [("> ", ""), ("- ", ""), ("[", "]{.a}"), ("::: a\n", "\n:::")] {
            let text = |depth: usize| format!("{}X{}\n", open.repeat(depth), close.repeat(depth));
            let deepest = text(MAX_DEPTH - 2);
            print(QUARTO, &check_identity(&parse(QUARTO, &deepest)).unwrap()).unwrap();
            let written = try_change(QUARTO, &deepest, |ast| replace(ast, "X", "Y")).unwrap();
            assert_eq!(written.text(), deepest.replace('X', "Y"));
            for depth in [MAX_DEPTH - 1, 600] {
                assert_eq!(read(&parse(QUARTO, &text(depth))), Err(Error::TooDeep));
            }
        }
    });
}

#[test]
fn a_deeper_ast_is_refused() {
    on_small_stack(|| {
        let deep = (0..MAX_DEPTH).fold(Block::HorizontalRule, |it, _| Block::BlockQuote(vec![it]));
        assert_eq!(
            print(GFM, &Pandoc { blocks: vec![deep], ..Pandoc::default() }),
            Err(Error::TooDeep)
        );
        for open in [r#"{"t":"BlockQuote","c":["#, r#"{"c":[[[[[[[[[["#, "["] {
            let json = r#"{"pandoc-api-version":[1,23],"meta":{},"blocks":[{"c":"#;
            assert_eq!(
                Pandoc::from_json(&(json.to_owned() + &open.repeat(100_000))),
                Err(Error::TooDeep)
            );
            assert!(
                Pandoc::from_json(&(json.to_owned() + &open.repeat(1000 / open.len()))).is_err()
            );
        }
        let yaml =
            format!("---\na: {}\n---\n", "- ".repeat(MAX_DEPTH * 9).replacen('-', "\n -", 1));
        assert_eq!(read(&parse(GFM, &yaml)), Err(Error::TooDeep));
    });
}

#[test]
fn repetition_is_bounded() {
    let notes: String =
        (0..40).map(|n| format!("[^{n}]: {0} [^{1}][^{1}]\n", "a".repeat(200), n + 1)).collect();
    let aliases: String = (0..40).map(|n| format!("a{0}: &a{0} [*a{n}, *a{n}]\n", n + 1)).collect();
    for text in [
        format!("[^0]\n\n{notes}"),
        format!("---\na0: &a0 x\n{aliases}---\n"),
        format!("[a]: {}\n\n{}", "u".repeat(50_000), "[a] ".repeat(1000)),
        format!("{}\n{}\n{}", "|a".repeat(2000), "|-".repeat(2000), "|b\n".repeat(2000)),
    ] {
        assert_eq!(read(&parse(GFM, &text)), Err(Error::TooLarge));
    }
}

#[test]
fn one_of_thousands_of_identical_blocks_changes_alone() {
    let doc = parse(GFM, &"_same_\n\n".repeat(3000));
    let mut ast = read(&doc).unwrap();
    for index in [1000, 2000] {
        ast.blocks[index] = Block::Para(vec![Inline::Emph(Inline::words("tame"))]);
    }
    let (written, _) = write(&doc, &ast).unwrap();
    let edits: Vec<_> =
        written.edits().iter().map(|it| (u32::from(it.range().start()), it.text())).collect();
    assert_eq!(edits, [(8001, "t"), (16001, "t")]);
}

/// The laws say nothing of an AST that the full writer refuses, so there must be few of those.
#[test]
fn most_generated_changes_can_be_written() {
    let is_refused = |&seed: &u64| {
        let bytes = seeded_bytes(seed);
        let choices = &mut Choices(&bytes);
        let dialect = choices.pick(&DIALECTS);
        let mut ast = meaning(dialect, &document(dialect, choices));
        mutate(&mut ast, dialect, choices);
        print(dialect, &ast).is_err()
    };
    assert!((0..100).filter(is_refused).count() <= 6);
}

/// Each cell's spelling is tried apart from the table, or each would cost the whole row.
#[test]
fn every_cell_of_a_very_wide_table_changes_alone() {
    let text = format!("{}\n{}\n", "|a".repeat(2000), "|-".repeat(2000));
    let written = try_change(GFM, &text, |ast| replace(ast, "a", "*")).unwrap();
    assert_eq!(written.text(), text.replace('a', r"\*"));
}
