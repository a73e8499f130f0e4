//! Reads the lines around a place in a tree.

use std::{cmp::Reverse, iter};

use regreen::{
    ColumnUnit, ElementRef, Grammar, NodeRef, Snapshot, SyntaxKind, TextRange, TextSize, TokenRef,
};
use rustc_hash::FxHashMap;

use crate::roles::{LINE_ENDS, is_layout, is_opener, is_space};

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

/// A line that is not blank.
pub struct Line<'a> {
    pub indent: String,
    /// The last token of code before it.
    after: &'a str,
}

/// The lines that start among `tokens`. A lexer may cut white space into any number of tokens.
pub fn later_lines<'a, K: SyntaxKind>(
    tokens: impl Iterator<Item = TokenRef<'a, K>>,
) -> impl Iterator<Item = Line<'a>> {
    let (mut indent, mut last_code) = (None::<String>, "");
    tokens.filter_map(move |token| {
        if is_break(token) {
            indent = token.text().rsplit(LINE_ENDS).next().map(str::to_owned);
        } else if is_space(token) {
            indent.iter_mut().for_each(|it| *it += token.text());
        } else {
            let after = last_code;
            last_code = if is_code(&token) { token.text() } else { after };
            return indent.take().map(|indent| Line { indent, after });
        }
        None
    })
}

/// By how much the file most often indents the line after an opener or a colon.
pub fn unit<K: SyntaxKind>(root: NodeRef<'_, K>) -> Option<String> {
    let mut previous = String::new();
    let steps = later_lines(root.tokens()).filter_map(|Line { indent, after }| {
        let step = indent.strip_prefix(&previous).map(str::to_owned);
        previous = indent;
        step.filter(|it| !it.is_empty() && (after == ":" || is_opener(after)))
    });
    let mut counts = FxHashMap::<String, usize>::default();
    steps.take(SAMPLES).for_each(|step| *counts.entry(step).or_default() += 1);
    counts
        .iter()
        .max_by_key(|&(step, count)| (count, Reverse(step.len()), step))
        .map(|it| it.0.clone())
}
