//! Reads the lines around a place in a tree.

use std::{cmp::Reverse, iter};

use regreen::{
    ColumnUnit, ElementRef, Grammar, NodeRef, Snapshot, SyntaxKind, TextRange, TextSize, TokenRef,
};
use rustc_hash::FxHashMap;

use crate::roles::{LINE_ENDS, is_comment, is_layout, is_opener};

/// So many indented lines show a file's habit.
const SAMPLES: usize = 64;

pub fn tokens_in<K: SyntaxKind>(
    root: NodeRef<'_, K>,
    range: TextRange,
) -> impl Iterator<Item = TokenRef<'_, K>> {
    let tokens = root.walk().within(range).filter_map(ElementRef::into_token);
    tokens.filter(move |it| it.range().intersect(range).is_some_and(|it| !it.is_empty()))
}

/// The tokens with a byte at or after `offset`.
pub fn tokens_after<K: SyntaxKind>(
    root: NodeRef<'_, K>,
    offset: TextSize,
) -> impl Iterator<Item = TokenRef<'_, K>> {
    tokens_in(root, TextRange::new(offset, root.range().end().max(offset)))
}

/// Those with a byte before it, the nearest first.
pub fn tokens_before<K: SyntaxKind>(
    root: NodeRef<'_, K>,
    mut offset: TextSize,
) -> impl Iterator<Item = TokenRef<'_, K>> {
    iter::from_fn(move || {
        let token =
            tokens_in(root, TextRange::new(offset.checked_sub(1.into())?, offset)).next()?;
        offset = token.range().start();
        Some(token)
    })
}

pub fn is_code<K: SyntaxKind>(token: &TokenRef<'_, K>) -> bool {
    !is_layout(ElementRef::Token(*token))
}

pub fn is_space<K: SyntaxKind>(token: TokenRef<'_, K>) -> bool {
    !is_code(&token) && !is_comment(token)
}

/// Whether it is white space that starts a new line, and does not just continue one.
pub fn is_break<K: SyntaxKind>(token: TokenRef<'_, K>) -> bool {
    is_space(token) && token.text().contains(LINE_ENDS) && token.text().trim().is_empty()
}

/// Spaces and tabs that touch a place, and what lies beyond them.
#[derive(Clone, Copy)]
pub struct Margin {
    /// Their other end.
    pub edge: TextSize,
    /// Whether the line ends there.
    pub is_open: bool,
}

impl Margin {
    pub fn before<K: SyntaxKind>(root: NodeRef<'_, K>, offset: TextSize) -> Self {
        let texts = tokens_before(root, offset)
            .map(|it| &it.text()[..(offset.min(it.range().end()) - it.range().start()).into()]);
        let (width, is_open) = Self::scan(texts.flat_map(|it| it.chars().rev()));
        Self { edge: offset - width, is_open }
    }

    pub fn after<K: SyntaxKind>(root: NodeRef<'_, K>, offset: TextSize) -> Self {
        let texts = tokens_after(root, offset)
            .map(|it| &it.text()[(offset.max(it.range().start()) - it.range().start()).into()..]);
        let (width, is_open) = Self::scan(texts.flat_map(str::chars));
        Self { edge: offset + width, is_open }
    }

    fn scan(mut chars: impl Iterator<Item = char>) -> (TextSize, bool) {
        let mut width = 0;
        let beyond = chars.find(|c| {
            width += u32::from(matches!(c, ' ' | '\t'));
            !matches!(c, ' ' | '\t')
        });
        (width.into(), beyond.is_none_or(|it| LINE_ENDS.contains(&it) || it == '\u{feff}'))
    }
}

/// Where the line of `offset` starts. A line that starts inside a string or a comment is part of the one before.
pub fn line_start<G: Grammar>(doc: &Snapshot<G>, mut offset: TextSize) -> TextSize {
    loop {
        let column = doc.lines().position(offset, ColumnUnit::Utf8).map_or(0, |it| it.column);
        let start = offset - TextSize::new(column);
        match tokens_before(doc.view(), start).next() {
            Some(token) if !is_space(token) => offset = token.range().start(),
            Some(_) => return start,
            None => {
                let first = tokens_after(doc.view(), start).next();
                return start
                    + TextSize::new(
                        if first.is_some_and(|it| it.text().starts_with('\u{feff}')) {
                            3
                        } else {
                            0
                        },
                    );
            }
        }
    }
}

pub fn indent_at<G: Grammar>(doc: &Snapshot<G>, offset: TextSize) -> String {
    let start = line_start(doc, offset);
    doc.slice(TextRange::new(start, Margin::after(doc.view(), start).edge)).unwrap_or_default()
}

pub fn ending_at<G: Grammar>(doc: &Snapshot<G>, offset: TextSize) -> &'static str {
    doc.lines().ending(offset).unwrap_or("\n")
}

/// Where the line before that of `offset` ends, without its line break.
pub fn previous_line_end<G: Grammar>(doc: &Snapshot<G>, offset: TextSize) -> Option<TextSize> {
    let line = doc.lines().position(offset, ColumnUnit::Utf8)?.line;
    Some(doc.lines().line(line.checked_sub(1)?)?.end())
}

/// By how much the file most often indents the line after an opener or a colon.
pub fn unit<K: SyntaxKind>(root: NodeRef<'_, K>) -> Option<String> {
    let (mut counts, mut samples) = (FxHashMap::<&str, usize>::default(), 0);
    let (mut indent, mut opens) = ("", false);
    for token in root.tokens() {
        if is_code(&token) {
            opens = token.text() == ":" || is_opener(token.text());
        } else if is_break(token) {
            let next = token.text().rsplit(LINE_ENDS).next().unwrap_or_default();
            if let Some(step) = next.strip_prefix(indent).filter(|it| opens && !it.is_empty()) {
                *counts.entry(step).or_default() += 1;
                samples += 1;
            }
            indent = next;
        }
        if samples == SAMPLES {
            break;
        }
    }
    counts
        .into_iter()
        .max_by_key(|&(step, count)| (count, Reverse(step.len()), step))
        .map(|it| it.0.to_owned())
}
