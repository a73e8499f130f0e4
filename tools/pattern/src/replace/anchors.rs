//! Finds the comments that a replacement leaves out, and the code that each should stay with.

use regreen::{Patterns, Snapshot, SyntaxKind, TextRange, TextSize, TokenRef};

use super::{
    lines::{Margin, indent_at, tokens_after, tokens_in},
    output::Output,
};
use crate::roles::{LINE_ENDS, is_comment};

/// A comment that needs a place.
pub struct Stray {
    pub text: String,
    /// In the new text: the edge of the code that it was next to.
    pub anchor: TextSize,
    pub side: Side,
}

pub enum Side {
    /// On a line of its own above, indented by this much more.
    Above(String),
    /// At the end of the line, after this space.
    LineEnd(String),
    /// Directly before, as `/* this */` can be.
    Before,
    /// Directly after.
    After,
}

impl Stray {
    /// A comment that is in the template, or was in removed code.
    pub fn at_line_end(text: &str, anchor: TextSize) -> Self {
        let space = if text.starts_with('#') { "  " } else { " " };
        Self { text: text.to_owned(), anchor, side: Side::LineEnd(space.to_owned()) }
    }
}

/// The comment after `range` on its line, if the template puts further lines between it and its code.
pub fn displaced<'a, G: Patterns>(
    doc: &'a Snapshot<G>,
    range: TextRange,
    out: &Output<'_, G>,
) -> Option<TokenRef<'a, G::Kind>> {
    let last = out.kept.iter().max_by_key(|it| it.0.end()).map_or(0, |it| it.1.end);
    if !out.text[last..].contains(LINE_ENDS) {
        return None;
    }
    let next = tokens_after(doc.view(), Margin::after(doc.view(), range.end()).edge).next()?;
    (is_comment(next) && Margin::after(doc.view(), next.range().end()).is_open).then_some(next)
}

/// The comments in `range` that `out` lacks, and those at the `template`'s edges. `out` now stands at `start`.
pub fn strays<G: Patterns>(
    doc: &Snapshot<G>,
    range: TextRange,
    out: &Output<'_, G>,
    start: TextSize,
    template: Option<&[Vec<String>; 2]>,
) -> Result<Vec<Stray>, String> {
    let (root, mut kept) = (doc.view(), Vec::from_iter(&out.kept));
    kept.sort_by_key(|it| (it.0.start(), it.0.end()));
    let at = |offset: usize| start + TextSize::new(offset as u32);
    let [leading, trailing] = template.map_or([&[][..]; 2], |it| [&it[0][..], &it[1][..]]);
    let mut strays = Vec::from_iter(leading.iter().map(|it| Stray {
        text: it.clone(),
        anchor: start,
        side: Side::Above(String::new()),
    }));

    for comment in tokens_in(root, range).filter(|&it| is_comment(it)) {
        let own = comment.range();
        let (earlier, later) =
            kept.split_at(kept.partition_point(|it| it.0.start() <= own.start()));
        if earlier.iter().rev().any(|it| it.0.contains_range(own)) {
            continue;
        }
        check_movable(doc, comment)?;
        let (before, after) = (Margin::before(root, own.start()), Margin::after(root, own.end()));
        let (previous, next) = (earlier.last(), later.first());
        let (anchor, side) = if !after.is_open {
            match next.filter(|it| it.0.start() == after.edge) {
                Some(next) => (next.1.start, Side::Before),
                None => previous.map_or((0, Side::Before), |it| (it.1.end, Side::After)),
            }
        } else if before.is_open {
            let [indent, usual] = [own.start(), next.map_or(own.start(), |it| it.0.start())]
                .map(|it| indent_at(doc, it));
            let more = indent
                .strip_prefix(&usual)
                .filter(|_| next.is_some_and(|it| Margin::before(root, it.0.start()).is_open));
            let anchor = next.map(|it| it.1.start).or(previous.map(|it| it.1.end));
            (anchor.unwrap_or(0), Side::Above(more.unwrap_or_default().to_owned()))
        } else {
            let space =
                doc.slice(TextRange::new(before.edge, own.start())).filter(|it| !it.is_empty());

            (previous.map_or(0, |it| it.1.end), Side::LineEnd(space.unwrap_or(" ".to_owned())))
        };
        strays.push(Stray { text: comment.text().trim_end().to_owned(), anchor: at(anchor), side });
    }
    strays.extend(trailing.iter().map(|it| Stray::at_line_end(it, at(out.text.len()))));
    Ok(strays)
}

/// A comment whose spelling ties it to its neighbour, as a doc comment's does, would mean something else elsewhere.
pub fn check_movable<G: Patterns>(
    doc: &Snapshot<G>,
    comment: TokenRef<'_, G::Kind>,
) -> Result<(), String> {
    let token = doc.root().covering(comment.range()).and_then(|it| it.into_token());
    match token.and_then(|it| G::Kind::place_comment(&it)) {
        Some(_) => {
            let line = comment.text().lines().next().unwrap_or_default();
            Err(format!(
                "the comment `{line}` belongs to code that would go, and would mean something else without it"
            ))
        }
        None => Ok(()),
    }
}
