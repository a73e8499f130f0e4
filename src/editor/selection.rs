//! The ever larger ranges around a cursor.

use text_size::{TextRange, TextSize};

use super::trim::trim_end;
use crate::{ElementRef, Grammar, NodeRef, Snapshot, SyntaxKind, TokenRef};

/// Each holds the one before it, and the last is the whole text. `sections` are those of headings.
pub(super) fn around<G: Grammar>(
    snapshot: &Snapshot<G>,
    offset: TextSize,
    sections: impl Iterator<Item = TextRange>,
) -> Vec<TextRange> {
    let all = TextRange::up_to(snapshot.text_len());
    let offset = offset.min(all.end());
    let mut ranges = Vec::from_iter(sections);
    let mut walk = snapshot.view().walk().within(TextRange::empty(offset));
    let mut touching = Vec::new();
    while let Some(element) = walk.next() {
        touching.extend(element.into_token().map(|it| (it, Vec::from_iter(walk.ancestors()))));
    }
    if let Some((token, ancestors)) = touching.into_iter().max_by_key(|(it, _)| rank(*it, offset)) {
        ranges.extend(word(token, offset));
        ranges.push(trim_end(snapshot, token.range()));
        for node in ancestors {
            ranges.extend(inside_brackets(node));
            ranges.push(trim_end(snapshot, node.range()));
        }
    }
    ranges.retain(|it| !it.is_empty() && it.contains_inclusive(offset));
    ranges.push(all);
    ranges.sort_by_key(|it| it.len());
    ranges.dedup_by(|outer, inner| outer == inner || !outer.contains_range(*inner));
    ranges
}

/// Between two tokens the cursor is on a word before punctuation, and on that before white space.
fn rank<K: SyntaxKind>(token: TokenRef<'_, K>, offset: TextSize) -> (bool, bool) {
    (word(token, offset).is_some(), !is_blank(ElementRef::Token(token)))
}

fn word<K: Copy>(token: TokenRef<'_, K>, offset: TextSize) -> Option<TextRange> {
    let (before, after) = token.text().split_at_checked((offset - token.range().start()).into())?;
    let is_letter = |c: char| c.is_alphanumeric() || c == '_';
    let start = TextSize::of(before.trim_end_matches(is_letter));
    let end = token.range().len() - TextSize::of(after.trim_start_matches(is_letter));
    (start < end).then(|| TextRange::new(start, end) + token.range().start())
}

fn inside_brackets<K: SyntaxKind>(node: NodeRef<'_, K>) -> Option<TextRange> {
    let mut elements = node.elements();
    let ends = [elements.next()?.into_token()?.text(), elements.next_back()?.into_token()?.text()];
    if !matches!(ends, ["(", ")"] | ["[", "]"] | ["{", "}"] | ["<", ">"]) {
        return None;
    }
    let mut content = elements.filter(|&it| !is_blank(it)).map(ElementRef::range);
    let first = content.next()?;
    Some(content.next_back().map_or(first, |last| first.cover(last)))
}

fn is_blank<K: Copy>(element: ElementRef<'_, K>) -> bool {
    matches!(element, ElementRef::Token(token) if token.text().trim_start().is_empty())
}
