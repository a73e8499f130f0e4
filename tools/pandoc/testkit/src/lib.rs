//! The writer's laws, for changes of a Markdown document's Pandoc AST.

mod document;
mod mutation;

use regreen::{Document, Draft, Node, Snapshot, TextEdit, TextRange, Token, Written};
use regreen_markdown::{Kind, Markdown};
use regreen_pandoc::{
    Action, Pandoc, Step,
    ast::{Block, Inline},
    print, read, write,
};
use regreen_testkit::{Choices, Sample, check_order, markdown::DIALECTS};

use self::mutation::hostile;
pub use self::{document::document, mutation::mutate};

/// What `text` reads as, normalized.
pub fn meaning(dialect: Markdown, text: &str) -> Pandoc {
    let mut ast = read(&Document::new(dialect, text).unwrap()).unwrap();
    ast.normalize(dialect);
    ast
}

/// Checks that the document's own AST, taken through JSON, gives no edits. Gives that AST, unless
/// the document has none.
pub fn check_identity(old: &Snapshot<Markdown>) -> Option<Pandoc> {
    let ast = read(old).ok()?;
    assert_eq!(Pandoc::from_json(&ast.to_json()).as_ref(), Ok(&ast), "{:?}", old.text());
    let edits = write(old, &ast).map(|(written, _)| written.edits().to_vec());
    assert_eq!(edits, Ok(Vec::new()), "identity of {:?}", old.text());
    Some(ast)
}

/// Round trip and order, and that the plan tells the truth.
fn check_written(
    old: &Snapshot<Markdown>,
    ast: &Pandoc,
    written: &Written<Markdown>,
    plan: &[Step],
) {
    let (mut text, edits) = (old.text(), written.edits());
    check_order(&text, edits);
    for edit in edits.iter().rev() {
        text.replace_range(std::ops::Range::<usize>::from(edit.range()), edit.text());
    }
    assert_eq!(text, written.text());
    assert_eq!(&meaning(*old.grammar(), &text), ast, "{:?} became {text:?}", old.text());
    for kept in plan.iter().filter(|step| step.action == Action::Keep) {
        let is_inside = |edit: &TextEdit| overlaps(edit, kept.old.unwrap());
        assert!(!edits.iter().any(is_inside), "{kept:?} of {:?}", old.text());
    }
}

fn overlaps(edit: &TextEdit, range: TextRange) -> bool {
    edit.range().start() < range.end() && range.start() < edit.range().end()
}

/// Changes a well-formed document, and holds the write to the laws. It may be refused only if
/// the full writer refuses the AST too.
pub fn check_writes(dialect: Markdown, choices: &mut Choices) {
    let old = Document::new(dialect, &document(dialect, choices)).unwrap();
    let before = check_identity(&old).unwrap();
    let reprinted =
        print(dialect, &before).unwrap_or_else(|error| panic!("{error}: {:?}", old.text()));
    assert_eq!(meaning(dialect, &reprinted), meaning(dialect, &old.text()), "{reprinted:?}");

    let mut ast = before.clone();
    let effect = mutate(&mut ast, dialect, choices);
    let Ok(full) = print(dialect, &ast) else { return };
    assert_eq!(meaning(dialect, &full), ast, "agreement: {full:?}");
    let (written, plan) = write(&old, &ast)
        .unwrap_or_else(|error| panic!("{error}\nold: {:?}\nnew: {full:?}", old.text()));
    check_written(&old, &ast, &written, &plan);
    check_locality(&old, ast, &written, effect.moves);
}

/// Each paragraph and heading that the new AST still has keeps its words and markup, and unless
/// something moved, no edit touches them. This does not rely on the plan.
fn check_locality(old: &Snapshot<Markdown>, ast: Pandoc, written: &Written<Markdown>, moves: bool) {
    let leaves = |mut ast: Pandoc| {
        let mut leaves = Vec::new();
        ast.visit_blocks(|blocks| {
            for block in blocks {
                if let Block::Plain(inlines) | Block::Para(inlines) | Block::Header(_, _, inlines) =
                    block
                {
                    leaves.push(inlines.clone());
                }
            }
        });
        leaves
    };
    let (before, after) = (leaves(meaning(*old.grammar(), &old.text())), leaves(ast));
    let (old_nodes, new_nodes) = (prose(old), prose(written.snapshot()));
    for inlines in before.iter().filter(|inlines| after.contains(inlines)) {
        let Some(Inline::Str(word)) = inlines.first() else { continue };
        let has_word = |node: &&Node<Kind>| {
            content(node).next().is_some_and(|it| it.text().split(' ').next() == Some(word))
        };
        let (true, Some(node)) = (word.starts_with("leaf"), old_nodes.iter().find(has_word)) else {
            continue;
        };
        let text =
            |node: &Node<Kind>| content(node).map(|it| it.text().to_owned()).collect::<String>();
        let context = || format!("{word} in {:?}, which became {:?}", old.text(), written.text());
        // The AST has a copy of a footnote for each use, and each may change in its own way.
        if node.ancestors().any(|it| it.kind() == Kind::FootnoteDefinition) {
            continue;
        }
        assert!(new_nodes.iter().any(|new| text(new) == text(node)), "{}", context());
        let is_touched =
            |token: Token<Kind>| written.edits().iter().any(|it| overlaps(it, token.range()));
        assert!(moves || !content(node).any(is_touched), "{}", context());
    }
}

fn prose(document: &Snapshot<Markdown>) -> Vec<Node<Kind>> {
    let nodes = document.root().walk().filter_map(|(_, element)| element.into_node());
    nodes
        .filter(|it| matches!(it.kind(), Kind::Paragraph | Kind::AtxHeading | Kind::SetextHeading))
        .collect()
}

/// The tokens of its inlines.
fn content(leaf: &Node<Kind>) -> impl Iterator<Item = Token<Kind>> {
    leaf.tokens().filter(|token| match token.kind() {
        Kind::Prefix | Kind::Indent | Kind::Newline | Kind::Whitespace => false,
        Kind::Marker => token.parent().as_ref() != Some(leaf),
        _ => true,
    })
}

/// Puts hostile text into one token of an open document, which must then read as if its AST had been
/// changed so.
pub fn check_node_write(dialect: Markdown, choices: &mut Choices) {
    let old = Document::new(dialect, &document(dialect, choices)).unwrap();
    let holds_prose = |leaf: Node<Kind>| {
        use Kind::*;
        matches!(
            leaf.kind(),
            Paragraph | AtxHeading | SetextHeading | TableCell | Caption | BlockLine
        )
    };
    let is_word =
        |it: &Token<Kind>| it.text().starts_with("leaf") && it.parent().is_some_and(holds_prose);
    let words: Vec<_> = old.root().tokens().filter(is_word).collect();
    let Some(token) = words.get(choices.below(words.len())) else { return };
    let word = token.text().split(' ').next().unwrap();
    let new = hostile(choices).split_whitespace().collect::<Vec<_>>().join(" ")
        + choices.pick(&["x", "*", "!"]);

    let mut ast = meaning(dialect, &old.text());
    ast.visit_inlines(|inlines| {
        inlines
            .iter_mut()
            .filter(|it| **it == Inline::Str(word.to_owned()))
            .for_each(|it| *it = Inline::Str(new.clone()));
    });
    ast.normalize(dialect);
    let written =
        old.write(token.clone(), &Draft::token(Kind::Text, token.text().replacen(word, &new, 1)));
    let written = written.unwrap_or_else(|error| panic!("{error}: {new:?} in {:?}", old.text()));
    check_written(&old, &ast, &written, &[]);
    let leaf = token.parent().unwrap().range();
    assert!(
        written.edits().iter().all(|edit| leaf.contains_range(edit.range())),
        "{written:?} in {:?}",
        old.text()
    );
}

/// Changes the AST of any text. The write may be refused, but not panic or misread.
pub fn check_write_over(dialect: Markdown, text: &str, choices: &mut Choices) {
    let old = Document::new(dialect, text).unwrap();
    let Some(mut ast) = check_identity(&old) else { return };
    mutate(&mut ast, dialect, choices);
    if let Ok((written, plan)) = write(&old, &ast) {
        check_written(&old, &ast, &written, &plan);
    }
}

/// The same, for a generated text of odd lines.
pub fn check_write_over_any_text(dialect: Markdown, choices: &mut Choices) {
    check_write_over(dialect, &dialect.valid_text(choices), choices);
}

/// A fuzzer's input is the text itself if it is UTF-8. Any other decides a well-formed one.
pub fn check_fuzzed(bytes: &[u8]) {
    let choices = &mut Choices(bytes);
    let dialect = choices.pick(&DIALECTS);
    match str::from_utf8(bytes) {
        Ok(text) => check_write_over(dialect, text, choices),
        Err(_) if choices.one_in(4) => check_node_write(dialect, choices),
        Err(_) => check_writes(dialect, choices),
    }
}
