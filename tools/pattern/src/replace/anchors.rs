//! Finds the comments that a replacement leaves out, and the code that each should stay with.

use regreen::{Patterns, Snapshot, SyntaxKind, TextRange, TextSize, TokenRef, comments::Placement};

use super::{
    lines::{Margin, indent_at, is_code, line_start, tokens_after, tokens_before, tokens_in},
    output::{Output, Piece},
    place::Place,
};
use crate::roles::{LINE_ENDS, is_comment, is_space};

/// A comment that needs a place.
pub struct Stray {
    pub text: String,
    /// In the new text: the edge of the code that it was next to.
    pub anchor: TextSize,
    pub side: Side,
}

pub enum Side {
    /// On a line of its own above.
    Above,
    /// On a line of its own below, with this indentation.
    Below(String),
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

/// The comments after `range` that must follow its last code, each with the text to delete. One on the same line must
/// if further lines come between the two. Those that end a block must also if the block's indentation changes.
pub fn displaced<'a, G: Patterns>(
    doc: &'a Snapshot<G>,
    place: &Place<'_, G>,
    range: TextRange,
    out: &Output<'_, G>,
) -> Vec<(TextRange, TokenRef<'a, G::Kind>)> {
    let root = doc.view();
    let last = out.kept.iter().max_by_key(|it| it.old.end());
    let is_parted = out.text[last.map_or(0, |it| it.new.end)..].contains(LINE_ENDS);
    let ends_in_block = || {
        root.walk()
            .within(TextRange::empty(range.end()))
            .any(|it| it.kind().is_block() && range.contains_range(it.range()))
    };
    let is_shifted = || last.is_some_and(|it| it.indent != indent_at(doc, it.old.end()).len());

    let (mut displaced, mut end) = (Vec::new(), range.end());
    for token in tokens_after(root, end).filter(|&it| !is_space(it)) {
        let own = token.range();
        if own.start() == range.end()
            && [place.separator(), G::TERMINATOR].contains(&Some(token.text()))
        {
            end = own.end();
            continue;
        } else if !is_comment(token) || !Margin::after(root, own.end()).is_open {
            break;
        }
        let is_displaced = match Margin::before(root, own.start()).is_open {
            false => is_parted,
            true if indent_at(doc, own.start()).len() > indent_at(doc, range.start()).len()
                && ends_in_block()
                && (is_parted || is_shifted()) =>
            {
                true
            }
            true => break,
        };
        displaced.extend(is_displaced.then_some((TextRange::new(end, own.end()), token)));
        end = own.end();
    }
    displaced
}

/// What became of a match.
pub struct Pasted<'a, G: Patterns> {
    pub old: &'a Snapshot<G>,
    pub new: &'a Snapshot<G>,
    /// In the order of the old text.
    pub kept: Vec<&'a Piece>,
    /// Where the result is in the new text.
    pub range: TextRange,
}

impl<G: Patterns> Pasted<'_, G> {
    /// Those of the old `comments` that were not copied, and those at the `template`'s edges.
    pub fn strays<'t>(
        &self,
        comments: impl Iterator<Item = TokenRef<'t, G::Kind>>,
        template: Option<&[Vec<String>; 2]>,
    ) -> Result<Vec<Stray>, String> {
        let [leading, trailing] = template.map_or([&[][..]; 2], |it| [&it[0][..], &it[1][..]]);
        let above = |text: &String| Stray {
            text: text.clone(),
            anchor: self.range.start(),
            side: Side::Above,
        };
        let mut strays = Vec::from_iter(leading.iter().map(above));
        for comment in comments {
            let own = comment.range();
            let (earlier, later) =
                self.kept.split_at(self.kept.partition_point(|it| it.old.start() <= own.start()));
            if earlier.iter().rev().any(|it| it.old.contains_range(own)) {
                continue;
            }
            let (anchor, side) = self.side(own, earlier.last().copied(), later.first().copied());
            if let Some(placement) = placement(self.old, comment) {
                let next = tokens_after(self.old.view(), own.end())
                    .find(is_code)
                    .map(|it| it.range().start());
                let still_leads = next == later.first().map(|it| it.old.start())
                    && match side {
                        Side::Above => Margin::before(self.new.view(), anchor).is_open,
                        _ => matches!(side, Side::Before),
                    };
                if placement != Placement::Leading || !still_leads {
                    return Err(immovable(comment.text()));
                }
            }
            strays.push(Stray { text: comment.text().trim_end().to_owned(), anchor, side });
        }
        strays.extend(trailing.iter().map(|it| Stray::at_line_end(it, self.range.end())));
        Ok(strays)
    }

    /// Where the comment at `own` goes, which stood between two pieces.
    fn side(
        &self,
        own: TextRange,
        previous: Option<&Piece>,
        next: Option<&Piece>,
    ) -> (TextSize, Side) {
        let (old, root) = (self.old, self.old.view());
        let at =
            |offset: Option<usize>| self.range.start() + TextSize::new(offset.unwrap_or(0) as u32);
        let (before, after) = (Margin::before(root, own.start()), Margin::after(root, own.end()));
        let previous_end = at(previous.map(|it| it.new.end));
        if !after.is_open {
            return match next.filter(|it| it.old.start() == after.edge) {
                None if previous.is_some() => (previous_end, Side::After),
                next => (at(next.map(|it| it.new.start)), Side::Before),
            };
        }
        let is_beside = || {
            next.is_none() || previous.is_none_or(|it| it.old.end() > line_start(old, own.start()))
        };
        if !before.is_open && is_beside() {
            let space =
                old.slice(TextRange::new(before.edge, own.start())).filter(|it| !it.is_empty());
            return (previous_end, Side::LineEnd(space.unwrap_or(" ".to_owned())));
        }

        // One that is indented further than the code after it ends a block or a list.
        let indent = indent_at(old, own.start());
        let following = tokens_after(root, own.end())
            .find(is_code)
            .map(|it| indent_at(old, it.range().start()));
        let last = tokens_before(root, own.start()).find(is_code).map(|it| it.range().end());
        let previous_line = previous.map(|it| indent_at(old, it.old.end()));
        match previous
            .zip(previous_line)
            .filter(|_| indent.len() > following.map_or(0, |it| it.len()))
        {
            Some((piece, was))
                if !before.is_open || Some(piece.old.end()) >= last || was == indent =>
            {
                let now = indent_at(self.new, previous_end);
                let deeper = indent.strip_prefix(&was).map(|more| format!("{now}{more}"));
                let shallower = || {
                    was.strip_prefix(&indent)
                        .and_then(|less| now.strip_suffix(less))
                        .unwrap_or(&now)
                        .to_owned()
                };
                (previous_end, Side::Below(deeper.unwrap_or_else(shallower)))
            }
            _ => (at(next.or(previous).map(|it| it.new.start)), Side::Above),
        }
    }
}

/// What the spelling of a comment says about its owner, as a doc comment's does.
pub fn placement<G: Patterns>(
    doc: &Snapshot<G>,
    comment: TokenRef<'_, G::Kind>,
) -> Option<Placement> {
    G::Kind::place_comment(&doc.root().covering(comment.range())?.into_token()?)
}

/// The comment before `offset` that documents what starts there.
pub fn documentation<G: Patterns>(doc: &Snapshot<G>, offset: TextSize) -> Option<&str> {
    let mut comments = tokens_before(doc.view(), offset)
        .take_while(|it| !is_code(it))
        .filter(|&it| is_comment(it));
    comments.find(|&it| placement(doc, it) == Some(Placement::Leading)).map(TokenRef::text)
}

pub fn comments_in<G: Patterns>(
    doc: &Snapshot<G>,
    range: TextRange,
) -> impl Iterator<Item = TokenRef<'_, G::Kind>> {
    tokens_in(doc.view(), range).filter(|&it| is_comment(it))
}

/// The reason to give where such a comment would lose its owner.
pub fn immovable(comment: &str) -> String {
    format!(
        "the comment `{}` would no longer document the same code",
        comment.lines().next().unwrap_or_default()
    )
}
