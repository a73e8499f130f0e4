//! Our trees beside those of `ra_ap_syntax`.

use std::collections::HashMap;

use ra_ap_syntax::{NodeOrToken, SourceFile, SyntaxNode, WalkEvent};
use regreen::{Document, TextRange};
use regreen_rust::{Edition, Rust};
use regreen_testkit::{Choices, Sample, corpus, rust::items, seeded_bytes};

use crate::{crates::FILES, expect_none, rust, verdicts::rustc_error};

/// The peer's tree, if it finds no error.
pub fn their_tree(text: &str, edition: Edition) -> Option<SyntaxNode> {
    let edition = format!("{edition:?}")[1..].parse().unwrap();
    let parse = SourceFile::parse(text, edition);
    parse.errors().is_empty().then(|| parse.syntax_node())
}

/// Each node below the root that holds a token, in order: its depth, its kind as we would name it, and
/// its range without the comments that the peer puts at its start.
fn their_nodes(root: &SyntaxNode) -> Vec<(usize, String, TextRange)> {
    let mut names = HashMap::new();
    let (mut nodes, mut open) = (Vec::<(_, _, Option<TextRange>)>::new(), Vec::new());
    for event in root.preorder_with_tokens() {
        match event {
            WalkEvent::Enter(NodeOrToken::Node(node)) => {
                let name = names.entry(node.kind()).or_insert_with(|| camel_case(node.kind()));
                nodes.push((open.len(), name.clone(), None));
                open.push(nodes.len() - 1);
            }
            WalkEvent::Leave(NodeOrToken::Node(_)) => drop(open.pop()),
            WalkEvent::Enter(NodeOrToken::Token(token)) if !token.kind().is_trivia() => {
                for &index in &open {
                    let range = nodes[index].2.get_or_insert(token.text_range());
                    *range = range.cover(token.text_range());
                }
            }
            _ => {}
        }
    }
    nodes.into_iter().skip(1).filter_map(|it| Some((it.0, it.1, it.2?))).collect()
}

fn camel_case(kind: ra_ap_syntax::SyntaxKind) -> String {
    format!("{kind:?}")
        .split('_')
        .map(|word| word[..1].to_owned() + &word[1..].to_lowercase())
        .collect()
}

/// Gives the number of nodes, or else the first difference.
pub fn compare(ours: &Document<Rust>, theirs: &SyntaxNode) -> Result<usize, String> {
    let (text, root) = (ours.text(), ours.root());
    let near = |range: TextRange| {
        let start = text.floor_char_boundary(usize::from(range.start()).saturating_sub(20));
        &text[start..text.floor_char_boundary(start + 70)]
    };
    if let Some(error) = ours.diagnostics().first() {
        return Err(format!("{error}, near {:?}", near(error.range())));
    }
    assert_eq!(root.text(), text);
    Rust::check_tree(ours);
    let nodes = root.walk().skip(1).filter_map(|(depth, it)| Some((depth, it.into_node()?)));
    let mut ours = nodes.map(|(depth, it)| (depth, format!("{:?}", it.kind()), it.range()));
    let theirs = their_nodes(theirs);
    for wanted in &theirs {
        let found = ours.next();
        if found.as_ref() != Some(wanted) {
            return Err(format!("{found:?} is not {wanted:?}, near {:?}", near(wanted.2)));
        }
    }
    ours.next().map_or(Ok(theirs.len()), |extra| Err(format!("{extra:?} is one too many")))
}

/// Compares each text that the peer accepts, and gives their number.
fn compare_all(texts: impl Iterator<Item = (String, String, Edition)>) -> usize {
    let (mut count, mut nodes, mut failures) = (0, 0, Vec::new());
    for (name, text, edition) in texts {
        let Some(theirs) = their_tree(&text, edition) else { continue };
        match compare(&rust(&text, edition), &theirs) {
            Ok(own) => (count, nodes) = (count + 1, nodes + own),
            Err(difference) => failures.push(format!("{name}: {difference}")),
        }
    }
    println!("{nodes} nodes in {count} texts");
    expect_none(failures);
    count
}

#[test]
#[ignore = "needs the crates of Cargo.lock"]
fn real_files_have_the_peers_tree() {
    // The peer's own fixtures try forms that are not Rust, such as `builtin#asm(…)` and `&raw a`.
    let (not_rust, files): (Vec<_>, Vec<_>) = FILES.iter().partition(|it| {
        it.name.starts_with("ra_ap_parser-")
            && it.name.contains("/test_data/")
            && !rust(&it.text, it.edition).diagnostics().is_empty()
            && their_tree(&it.text, it.edition).is_some()
            && rustc_error(&it.text, it.edition).is_some()
    });
    println!("{} files, and {} fixtures that only the peer accepts", files.len(), not_rust.len());
    let count = compare_all(files.iter().map(|it| (it.name.clone(), it.text.clone(), it.edition)));
    assert!(count > 5000);
}

#[test]
#[ignore = "needs the corpus"]
fn the_suite_has_the_peers_tree() {
    let valid = corpus::verdicts("rust-syntax").into_iter().filter(|case| case.1);
    let valid = valid.map(|(text, _)| (text.clone(), text, Edition::E2024));
    assert!(compare_all(valid) > 280);
}

#[test]
#[ignore = "needs the peers"]
fn generated_items_have_the_peers_tree() {
    let texts = (0..20_000).map(|seed| {
        (seed.to_string(), items(&mut Choices(&seeded_bytes(seed)), 0), Edition::E2024)
    });
    // The peer takes the pattern `(..=a)` for a tuple.
    assert!(compare_all(texts.filter(|it| !it.1.contains("(..=A"))) > 15_000);
}
