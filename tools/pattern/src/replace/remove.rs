//! Removes the item or the statement that a match makes up.

use regreen::{Patterns, TextEdit, TextRange, TextSize, TokenRef};

use super::{
    anchors::{Stray, comments_in, documentation, immovable, placement},
    lines::{
        Margin, ending_at, indent_at, is_code, previous_line_end, tokens_after, tokens_before,
    },
    paste::Job,
    rescue::rescue,
    session::Step,
    verify::{Goal, verify},
};
use crate::{
    roles::{is_closer, is_comment, parts},
    shape::Shape,
};

/// `added` are the template's comments, which take the item's place.
pub fn remove<G: Patterns>(job: &Job<'_, G>, added: &[String]) -> Result<Step<G>, String> {
    let (doc, place, root) = (job.doc, job.place, job.doc.view());
    let (item, list) =
        if place.is_attachment() { (place.range, None) } else { (place.item, place.list) };
    let is_clause =
        || Margin::before(root, item.start()).is_open && Margin::after(root, item.end()).is_open;
    if list.is_none() && !place.is_attachment() && !is_clause() {
        return Err("it is no statement and no item of a list, so it cannot be removed".to_owned());
    } else if let Some(comment) =
        documentation(doc, item.start()).filter(|_| !place.is_attachment())
    {
        return Err(immovable(comment));
    }

    let separator = list.and(place.separator());
    let is_separator = |it: &TokenRef<'_, _>| {
        Some(it.text()) == separator
            && list.is_some_and(|list| list.range().contains_range(it.range()))
    };
    let next =
        tokens_after(root, item.end()).find(is_code).filter(is_separator).map(TokenRef::range);
    let previous =
        tokens_before(root, item.start()).find(is_code).filter(is_separator).map(TokenRef::range);
    let is_alone =
        || list.is_some_and(|it| parts::<G>(it).all(|it| item.contains_range(it.range())));
    let filler = list.and_then(|it| G::filler(it.kind())).filter(|_| is_alone());

    // A tuple of one keeps a comma, or gets one.
    let mut ways = match (filler, next, previous) {
        (None, Some(next), _) => vec![(item.cover(next), None)],
        (None, None, Some(previous)) => {
            vec![(item, Some(TextEdit::delete(previous))), (item, None)]
        }
        _ => vec![(item, None)],
    };
    if let (Some(next), Some(list), Some(separator)) = (next, list, separator) {
        let last =
            parts::<G>(list).rfind(|it| !it.into_token().is_some_and(|it| is_closer(it.text())));
        let last = last.map(|it| it.range().end()).filter(|&it| it > next.end());
        ways.extend(last.map(|end| (item.cover(next), Some(TextEdit::insert(end, separator)))));
    }

    let mut refusal = None;
    for (range, other) in ways {
        let inside = Vec::from_iter(comments_in(doc, range));
        if let Some(comment) = inside.iter().find(|&&it| placement(doc, it).is_some()) {
            return Err(immovable(comment.text()));
        }
        let comments = Vec::from_iter(
            inside.iter().map(|it| it.text().trim_end()).chain(added.iter().map(String::as_str)),
        );
        let (edit, has_comments) = cut(job, range, filler, &comments);
        let anchor = edit.range().start() + TextSize::of(edit.text());
        let anchor = anchor
            - other
                .iter()
                .filter(|it| it.range().end() <= range.start())
                .map(|it| it.range().len())
                .sum::<TextSize>();

        let mut shape = Shape::new();
        shape.comments.extend(comments.iter().filter(|_| has_comments));
        filler.into_iter().for_each(|it| shape.token(G::ROOT, it));
        let mut edits = Vec::from_iter([edit].into_iter().chain(other));
        edits.sort_by_key(|it| it.range().start());
        match verify(
            doc,
            &edits,
            &Goal { reach: place.item, replaced: range, shape: &shape, without: &[] },
        ) {
            Ok(doc) => {
                let strays = comments
                    .iter()
                    .filter(|_| !has_comments)
                    .map(|it| Stray::at_line_end(it, anchor));
                return rescue(
                    Step { doc, batches: vec![edits], is_parenthesized: false },
                    strays.collect(),
                );
            }
            Err(fault) => drop(refusal.get_or_insert(fault)),
        }
    }
    Err(refusal.map(|it| it.describe("")).unwrap_or_default())
}

/// The edit that removes `range` with the space that it needed, and whether that has the `comments` in it.
fn cut<G: Patterns>(
    job: &Job<'_, G>,
    range: TextRange,
    filler: Option<&str>,
    comments: &[&str],
) -> (TextEdit, bool) {
    let (doc, root) = (job.doc, job.doc.view());
    let (before, after) = (Margin::before(root, range.start()), Margin::after(root, range.end()));
    let next = tokens_after(root, after.edge).next();
    let is_commented =
        next.is_some_and(|it| is_comment(it) && Margin::after(root, it.range().end()).is_open);

    if before.is_open && (filler.is_some() || !comments.is_empty() && after.is_open) {
        let line_break =
            format!("{}{}", ending_at(doc, range.start()), indent_at(doc, range.start()));
        let lines = Vec::from_iter(comments.iter().copied().chain(filler));
        return (TextEdit::replace(range, lines.join(&line_break)), true);
    }
    let (start, end) = match (before.is_open, after.is_open) {
        _ if filler.is_some() => (range.start(), range.end()),
        (true, true) if after.edge < doc.text_len() => {
            (before.edge, after.edge + TextSize::of(ending_at(doc, after.edge)))
        }
        // The last line has no ending, and the one before it becomes the last.
        (true, true) => (previous_line_end(doc, before.edge).unwrap_or(range.start()), after.edge),
        (true, _) => (range.start(), after.edge),
        (false, true) => (before.edge, after.edge),
        _ if is_commented || after.edge == range.end() => (before.edge, range.end()),
        _ if next.is_some_and(|it| is_closer(it.text())) => (before.edge, range.end()),
        _ => (range.start(), after.edge),
    };
    (TextEdit::replace(TextRange::new(start, end), filler.unwrap_or_default()), false)
}
