//! Random edits, with the oracle after each.

use std::{ops::Range, ptr};

use regreen::{Change, Document, Grammar, Node, Snapshot, TextEdit, TextRange, diff, oracle};

use crate::{Choices, inspect::shared_bytes};

/// Texts stop growing after this many bytes, to keep the oracle quick.
const LONGEST: usize = 6000;

/// A language that can make up its own texts.
pub trait Sample: Grammar + Copy {
    /// Tokens, and parts of tokens. Random edits type these.
    const FRAGMENTS: &[&str];

    /// A text without errors.
    fn valid_text(self, choices: &mut Choices) -> String;

    /// A list of `count` nodes as three parts: the text before the node at `index`, a node that can
    /// stand there, and the text after it. That node has a digit, and the text before it a line break.
    fn long_list(count: usize, index: usize) -> [String; 3];

    /// Checks what the language itself promises of any tree.
    fn check_tree(_snapshot: &Snapshot<Self>) {}
}

/// Makes an edit, and checks all that holds for any.
pub fn check_edit<G: Grammar>(document: &mut Document<G>, edit: TextEdit) -> Change<G::Kind> {
    let old = document.snapshot();
    let change = document.edit(edit.clone()).unwrap();
    check_change(&old, &[edit], document, &change);
    change
}

/// Makes 10 to 100 edits of a valid, a broken or a random text.
pub fn check_edit_sequence<G: Sample>(grammar: G, choices: &mut Choices) {
    let text = any_text(grammar, choices);
    check_edits_of(grammar, &text, 10 + choices.below(91), choices);
}

/// Makes `count` edits of such a text, and checks only the text and the oracle.
pub fn check_bare_edits<G: Sample>(grammar: G, count: usize, choices: &mut Choices) {
    check_bare_edits_of(grammar, &any_text(grammar, choices), count, choices);
}

/// The same for a given text.
pub fn check_bare_edits_of<G: Sample>(grammar: G, text: &str, count: usize, choices: &mut Choices) {
    let (mut document, longest) = (open(grammar, text, choices), LONGEST + text.len());
    (0..count).for_each(|_| check_bare_edit(&mut document, longest, choices));
}

/// For a fuzzer. The start of `bytes` decides the edits, and the rest may be the text.
pub fn check_raw_or_generated<G: Sample>(grammar: G, bytes: &[u8]) {
    let (decisions, text) = bytes.split_at(bytes.len().min(48));
    let choices = &mut Choices(decisions);
    match choices.below(4) {
        0 => check_edit_sequence(grammar, &mut Choices(text)),
        _ => check_edits_of(grammar, &String::from_utf8_lossy(text), 4, choices),
    }
}

/// With no snapshot to keep the old version alive, the engine changes its parts in place.
fn check_bare_edit<G: Sample>(document: &mut Document<G>, longest: usize, choices: &mut Choices) {
    let text = document.text();
    let edits = [random_edit_up_to(*document.grammar(), &text, longest, choices)];
    document.edit(edits[0].clone()).unwrap();
    check_exact(&text, &edits, document);
}

fn any_text<G: Sample>(grammar: G, choices: &mut Choices) -> String {
    match choices.below(4) {
        0 => choices.raw_text(200),
        1 => (0..choices.below(200)).map(|_| choices.pick(G::FRAGMENTS)).collect(),
        kind => {
            let text = grammar.valid_text(choices);
            if kind == 2 { text } else { apply(&text, &random_batch(grammar, &text, choices)) }
        }
    }
}

/// Parses `text` under the oracle, half of the time in stretches as threads would.
fn open<G: Grammar>(grammar: G, text: &str, choices: &mut Choices) -> Document<G> {
    let document = Document::new(grammar, text).unwrap();
    let seam = |choices: &mut Choices| {
        let offset = choices.offset(text);
        let line_start = text[..offset].rfind('\n').map_or(0, |at| at + 1);
        choices.pick(&[offset, line_start])
    };
    let checked = match choices.below(8) {
        0..4 => oracle::check(&document).map(|()| document),
        count => oracle::check_seams(&document, &Vec::from_iter((3..count).map(|_| seam(choices)))),
    };
    checked.unwrap_or_else(|mismatch| panic!("{mismatch}\nin {text:?}"))
}

/// Makes `count` random edits of `text`.
pub fn check_edits_of<G: Sample>(grammar: G, text: &str, count: usize, choices: &mut Choices) {
    let (mut document, longest) = (open(grammar, text, choices), LONGEST + text.len());
    G::check_tree(&document);
    for _ in 0..count {
        if choices.one_in(6) {
            check_bare_edit(&mut document, longest, choices);
        }
        let text = document.text();
        let kind = choices.below(12);
        if kind < 10 {
            check_edit(&mut document, random_edit_up_to(grammar, &text, longest, choices));
            continue;
        }
        let (old, edits) = (document.snapshot(), random_batch(grammar, &text, choices));
        let change = match kind {
            10 => document.edit_all(edits.clone()),
            _ => document.set_text(&apply(&text, &edits)),
        };
        check_change(&old, &edits, &document, &change.unwrap());
    }
    G::check_tree(&document);
}

/// Replaces one node of a long list, perhaps broken elsewhere, and checks that every node that is
/// not next to it stays the same allocation.
pub fn check_local_edit<G: Sample>(grammar: G, choices: &mut Choices) {
    let count = 100 + choices.below(300);
    let [before, node, after] = G::long_list(count, 2 + choices.below(count - 4));
    let broken = if choices.one_in(2) { "@" } else { "" };
    let (head, tail) = before.split_at(before.find('\n').unwrap());
    let before = [head, broken, tail].concat();
    let mut document = Document::new(grammar, &[before.as_str(), &node, &after].concat()).unwrap();
    let old = document.root();

    let digit = before.len() + node.find(|c: char| c.is_ascii_digit()).unwrap();
    let change = check_edit(&mut document, edit(digit..digit, choices.pick(&["1", "23", "4@"])));
    // The node just before may have looked at the edited one.
    let far_nodes = |root: &Node<G::Kind>| {
        let tail = usize::from(root.range().end()) - after.len();
        let is_far = |node: &Node<_>| {
            usize::from(node.range().end()) + 2 < before.len()
                || usize::from(node.range().start()) >= tail
        };
        let nodes = root.walk().filter_map(|(_, element)| element.into_node());
        nodes.filter(is_far).map(|node| ptr::from_ref(node.green())).collect::<Vec<_>>()
    };
    assert!(far_nodes(&old).len() >= count - 2);
    assert_eq!(far_nodes(&old), far_nodes(&document.root()));
    assert!(change.reparsed_bytes() < 300 && change.relexed_bytes() < 300, "{change:?}");
}

fn check_exact<G: Grammar>(old_text: &str, edits: &[TextEdit], new: &Snapshot<G>) {
    let case = || format!("after {edits:?}\nof {old_text:?}");
    assert_eq!(new.text(), apply(old_text, edits), "{}", case());
    oracle::check(new).unwrap_or_else(|mismatch| panic!("{mismatch}\n{}", case()));
}

fn check_change<G: Grammar>(
    old: &Snapshot<G>,
    edits: &[TextEdit],
    new: &Snapshot<G>,
    change: &Change<G::Kind>,
) {
    let (old_text, new_text) = (old.text(), new.text());
    let case = || format!("after {edits:?}\nof {old_text:?}");
    check_exact(&old_text, edits, new);
    assert!(shared_bytes(&old.root(), &new.root()) >= change.reused_bytes(), "{}", case());

    let differences = diff(&old.root(), &new.root());
    let as_edits =
        differences.iter().map(|it| TextEdit::replace(it.old_range(), &new_text[it.new_range()]));
    assert_eq!(apply(&old_text, &as_edits.collect::<Vec<_>>()), new_text, "the diff {}", case());
}

/// Applies sorted edits the plain way.
pub fn apply(text: &str, edits: &[TextEdit]) -> String {
    let mut text = text.to_owned();
    for edit in edits.iter().rev() {
        text.replace_range(Range::<usize>::from(edit.range()), edit.text());
    }
    text
}

/// One to six sorted, disjoint edits of `text`.
pub fn random_batch<G: Sample>(grammar: G, text: &str, choices: &mut Choices) -> Vec<TextEdit> {
    let mut edits: Vec<_> =
        (0..1 + choices.below(6)).map(|_| random_edit(grammar, text, choices)).collect();
    edits.sort_by_key(|edit| (edit.range().start(), edit.range().end()));
    edits.dedup_by(|next, previous| next.range().start() < previous.range().end());
    edits
}

pub(crate) fn random_edit<G: Sample>(grammar: G, text: &str, choices: &mut Choices) -> TextEdit {
    random_edit_up_to(grammar, text, LONGEST, choices)
}

/// It only deletes from a text that is longer than `longest`.
fn random_edit_up_to<G: Sample>(
    grammar: G,
    text: &str,
    longest: usize,
    choices: &mut Choices,
) -> TextEdit {
    let start = match choices.below(12) {
        10 => 0,
        11 => text.len(),
        _ => choices.offset(text),
    };
    let range = match choices.below(64) {
        63 => 0..text.len(),
        61.. => start..start + choices.offset(&text[start..]),
        32.. => start..text.ceil_char_boundary(start + 1 + choices.below(4)),
        _ => start..start,
    };
    let typed = match choices.below(16) {
        _ if text.len() > longest => String::new(),
        15 => grammar.valid_text(choices),
        14 => choices.raw_text(4),
        13 => {
            let tail = &text[choices.offset(text)..];
            tail[..choices.offset(tail)].to_owned()
        }
        12 => choices.pick(G::FRAGMENTS).repeat(choices.length(700)),
        8.. => String::new(),
        _ => choices.pick(G::FRAGMENTS).to_owned(),
    };
    edit(range, &typed)
}

/// A replacement of a range of bytes.
pub fn edit(range: Range<usize>, text: &str) -> TextEdit {
    TextEdit::replace(TextRange::new((range.start as u32).into(), (range.end as u32).into()), text)
}
