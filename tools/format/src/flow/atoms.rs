//! Inline markup that is text here. Its spaces and its stars belong to the tool that reads it.

use std::ops::Range;

use super::{Flow, Rule};
use crate::{
    foreign::{self, Region},
    javascript,
    openers::tag_name,
    planner::Reason,
};

const TAG: Reason = "it is in another tool's markup";
const TEX: Reason = "it may be TeX";

/// The search for a closer that is not there reads the rest of the paragraph, so each kind may fail
/// only so often.
const MAX_UNCLOSED: usize = 8;

/// Gives the length of the atom at the start of a text, if it is closed.
type Measure = fn(&str) -> Option<usize>;

/// What starts each kind of atom. The first that fits counts.
const KINDS: [(&str, Measure, Reason); 13] = [
    ("{%", |it| up_to(it, "%}"), TAG),
    ("{{<", |it| up_to(it, ">}}"), TAG),
    ("{{", |it| up_to(it, "}}"), TAG),
    // An attribute list, an expression of MDX, or a critic's mark.
    ("{", javascript::braces_len, TAG),
    ("[[", |it| up_to(it, "]]"), TAG),
    // A progress bar, and keys.
    ("[=", |it| up_to(it, "]"), TAG),
    ("++", |it| up_to(it, "++"), TAG),
    // A link that is none here, since its destination has spaces.
    ("](", parentheses_len, TAG),
    ("<%", |it| up_to(it, "%>"), TAG),
    ("<", javascript::tag_len, TAG),
    ("\\(", |it| up_to(it, "\\)"), TEX),
    ("\\[", |it| up_to(it, "\\]"), TEX),
    ("\\\\", |it| up_to(it, if it[2..].starts_with('(') { "\\)" } else { "\\]" }), TEX),
];

/// Whether an atom or a pipe may start at this byte of prose.
pub(super) const fn is_sign(byte: u8) -> bool {
    matches!(byte, b'{' | b'[' | b']' | b'<' | b'\\' | b'+' | b'|' | b'$')
}

/// Notes the atoms that start at `signs`, and takes away the gaps in them and in `spans`.
pub(super) fn protect(flow: &mut Flow, signs: &[usize], spans: &[Region]) {
    if signs.is_empty() && spans.is_empty() {
        return;
    }
    let text = &flow.text[..flow.content.end().into()];
    let (mut atoms, mut unclosed, mut end) = (spans.to_vec(), [0; KINDS.len()], 0);
    let mut breakable = Vec::new();
    for &at in signs {
        let (before, rest) = text.split_at(at.min(text.len()));
        if at < end {
            continue;
        }
        let mut by_kind = || {
            let index = KINDS.iter().position(|it| rest.starts_with(it.0))?;
            let (_, measure, reason) = KINDS[index];
            if unclosed[index] == MAX_UNCLOSED || !may_open(before, rest) {
                return None;
            }
            let len = measure(rest);
            unclosed[index] += usize::from(len.is_none());
            Some((len?, reason))
        };
        if let Some(len) = label_len(before, rest) {
            breakable
                .push(Region { range: at..at + len, reason: "it may be part of a link's label" });
        } else if let Some(len) = spaced_formula_len(rest) {
            breakable.push(Region { range: at..at + len, reason: TEX });
        } else if let Some((len, reason)) = by_kind() {
            end = at + len;
            atoms.push(Region { range: at..end, reason });
        } else if rest.starts_with('|') {
            flow.pipes.push(at);
        }
    }
    let atoms = foreign::merged(atoms);
    let is_free = |range: Range<usize>| foreign::overlapping(&atoms, range).is_empty();
    if !atoms.is_empty() {
        flow.gaps.retain(|gap| gap.rule == Rule::Kept || is_free(gap.range.into()));
        flow.pipes.retain(|&at| is_free(at..at + 1));
    }
    // A line may end in these, but their spelling counts.
    breakable.extend(atoms);
    flow.atoms = foreign::merged(breakable);
}

fn may_open(before: &str, rest: &str) -> bool {
    match rest.as_bytes() {
        [b'<', b'%', ..] => true,
        [b'<', ..] => tag_name(rest).is_some(),
        [b'\\', b'\\', ..] => rest[2..].starts_with(['(', '[']),
        // Not C++.
        [b'+', ..] => {
            !before.ends_with(|c: char| c.is_alphanumeric() || c == '+')
                && rest[2..].starts_with(|c: char| c.is_alphanumeric() || c == '"')
        }
        _ => true,
    }
}

/// The label of `[text][label]` or `[label][]`, which a plugin or an included file may define.
fn label_len(before: &str, rest: &str) -> Option<usize> {
    let inside = rest.strip_prefix('[')?;
    let after = &inside[inside.find(['[', ']'])?..];
    let is_label = after.starts_with("][]") || before.ends_with(']') && after.starts_with(']');
    is_label.then(|| rest.len() - after.len() + 1)
}

/// `$ x $` is math to MDX, MyST and Obsidian's plugins.
fn spaced_formula_len(text: &str) -> Option<usize> {
    let (tex, _) = text.strip_prefix("$ ")?.split_once('$')?;
    tex.ends_with(' ').then(|| "$ ".len() + tex.len() + 1)
}

/// Each opener has two bytes or more, which are no part of the closer.
fn up_to(text: &str, close: &str) -> Option<usize> {
    Some(2 + text[2..].find(close)? + close.len())
}

fn parentheses_len(text: &str) -> Option<usize> {
    let mut depth = 0usize;
    let last = text.bytes().position(|byte| {
        depth = (depth + usize::from(byte == b'(')).saturating_sub(usize::from(byte == b')'));
        byte == b')' && depth == 0
    });
    last.map(|it| it + 1)
}
