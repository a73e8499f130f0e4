//! Finds the comments that edits lose. It reads only the tokens that they touch: any other comment
//! keeps its text, and would change the tree if it stopped being one.

use std::collections::HashMap;

use rowan::NodeOrToken;
use text_size::TextRange;

use super::{Printer, intent::Intent, tokens::tokens_near};
use crate::{Element, Snapshot, SyntaxKind, TextEdit, Token, carry::Shift, comments::Comment};

/// The comments of `old` that `new` lacks, though `intent` does not remove them. `edits` are sorted.
pub(super) fn lost_comments<G: Printer>(
    old: &Snapshot<G>,
    edits: &[TextEdit],
    new: &Snapshot<G>,
    intent: &Intent<'_, G>,
) -> Vec<Token<G::Kind>> {
    let before = comments_near(old, &edits.iter().map(TextEdit::range).collect::<Vec<_>>());
    if before.is_empty() {
        return Vec::new();
    }
    let after = comments_near(new, &Shift::of(edits).iter().map(|it| it.new).collect::<Vec<_>>());
    if unmatched(before.iter(), &after).0.is_empty() {
        return Vec::new();
    }

    // Equal comments cannot be told apart, so those that may go must not claim a survivor.
    let (root, mut owners) = (old.root(), HashMap::<TextRange, Comment<G::Kind>>::new());
    let token = |range| root.covering(range).and_then(Element::into_token);
    let must_stay = before.iter().filter(|(range, _)| {
        if !owners.contains_key(range) {
            let run = token(*range).map(|it| it.comments_of_gap()).unwrap_or_default();
            owners.extend(run.into_iter().map(|it| (it.token.range(), it)));
        }
        owners.get(range).is_none_or(|comment| !intent.removes(comment))
    });
    let (mut lost, mut spare) = unmatched(must_stay, &after);
    lost.retain(|(_, text)| !take_words(&mut spare, text));
    lost.into_iter().filter_map(|(range, _)| token(*range)).collect()
}

/// A comment's range, and its text without the indentation and the line endings, which a move may change.
type Found = (TextRange, String);

fn comments_near<G: Printer>(snapshot: &Snapshot<G>, ranges: &[TextRange]) -> Vec<Found> {
    let plain = |text: &str| {
        let lines = text.split(['\n', '\r']).map(str::trim).filter(|line| !line.is_empty());
        lines.collect::<Vec<_>>().join("\n")
    };
    let tokens = tokens_near(NodeOrToken::Node(&snapshot.parse.green), ranges).into_iter();
    let comments = tokens.filter(|(_, it)| G::Kind::from_raw(it.kind().0).is_comment(it.text()));
    comments.map(|(range, token)| (range, plain(token.text()))).collect()
}

/// The comments of `before` that have no equal in `after`, and the text of those left over in `after`.
fn unmatched<'a>(
    before: impl Iterator<Item = &'a Found>,
    after: &[Found],
) -> (Vec<&'a Found>, String) {
    let mut counts = HashMap::<&str, usize>::new();
    after.iter().for_each(|(_, text)| *counts.entry(text).or_default() += 1);
    let mut take =
        |text: &str| counts.get_mut(text).filter(|it| **it > 0).map(|it| *it -= 1).is_some();
    let lost = before.filter(|(_, text)| !take(text)).collect();
    (lost, after.iter().filter(|(_, text)| take(text)).flat_map(|(_, text)| [text, "\0"]).collect())
}

/// Takes `words` out of `text`, if they stand there whole. Two comments that come to share a line are one
/// token, and both survive in it.
fn take_words(text: &mut String, words: &str) -> bool {
    let is_boundary = |c: Option<char>| c.is_none_or(|c| c.is_whitespace() || c == '\0');
    let is_whole = |&at: &usize| {
        is_boundary(text[..at].chars().next_back())
            && is_boundary(text[at + words.len()..].chars().next())
    };
    let found = text.match_indices(words).map(|(at, _)| at).find(is_whole);
    found.map(|at| text.replace_range(at..at + words.len(), "\0")).is_some()
}
