//! The white space between two atoms that were not neighbours.

use super::{Style, atom::Atom};
use crate::{
    Printer, SyntaxKind,
    comments::{Placement, Role, indentation, line_breaks, line_indentation, space_before},
};

/// How the atoms of one node are laid out.
pub(super) struct Spacing<'s, G: Printer> {
    pub(super) kind: G::Kind,
    pub(super) style: &'s Style<G::Kind>,
    /// The indentation of the node's first line.
    pub(super) outer: String,
    /// That of its later lines, if it is not one level more.
    pub(super) inner: Option<String>,
    /// Whether each of its items starts a line.
    pub(super) is_spread: bool,
}

impl<G: Printer> Spacing<'_, G> {
    /// `is_first` says that the node starts with `left`.
    pub(super) fn between(
        &self,
        left: &Atom<'_, G>,
        right: &Atom<'_, G>,
        is_first: bool,
    ) -> String {
        if left.role == Role::Space || right.role == Role::Space {
            return String::new();
        }
        let wish = G::spacing(self.kind, left.draft.kind(), right.draft.kind());
        let must_break = left.ends_line || right.starts_line;
        let starts_item = !matches!(right.role, Role::Separator | Role::Closer) && !right.trails();
        let is_in_line = left.role == Role::Comment
            || left.role == Role::Separator && self.is_lines() && !right.has_body();
        let space = match right.role {
            Role::Closer if must_break || self.is_spread && left.role != Role::Opener => {
                self.line(0, &self.outer)
            }
            _ if right.trails() && !must_break => self.old_space(right).unwrap_or(" ".to_owned()),
            _ if right.placement == Some(Placement::Trailing) && left.role == Role::Comment => {
                self.line(0, &(self.inner_indent() + &self.overhang(right)))
            }
            _ if right.draft.kind().is_block() => self.line(0, &self.deeper()),
            _ if !self.is_spread && (wish == Some("\n") || left.ends_in_block()) => {
                self.line(0, &self.outer)
            }
            _ if must_break || self.is_spread && starts_item && !is_in_line => {
                self.line(self.blank_lines(left, right), &self.inner_indent())
            }
            _ => self.within_line(left, right, wish, is_first),
        };
        // A comment that holds its own line ending needs no second one.
        match left.draft.token_text().filter(|_| left.ends_line) {
            Some(text) if text.ends_with(['\n', '\r']) => {
                space.replacen(self.style.line_end(), "", 1)
            }
            _ => space,
        }
    }

    /// A line break, `blank` empty lines and `indent`.
    pub(super) fn line(&self, blank: usize, indent: &str) -> String {
        self.style.line_end().repeat(blank + 1) + indent
    }

    pub(super) fn inner_indent(&self) -> String {
        self.inner.clone().unwrap_or_else(|| self.deeper())
    }

    pub(super) fn deeper(&self) -> String {
        [&self.outer, self.style.unit()].concat()
    }

    /// Whether the node is a run of lines without brackets.
    pub(super) fn is_lines(&self) -> bool {
        self.kind == G::ROOT || self.kind.is_block()
    }

    /// The blank lines between two items, where their list shows no habit: those that the printer asks for,
    /// or one between two bodies.
    pub(super) fn blank_lines_between(&self, above: &Atom<'_, G>, below: &Atom<'_, G>) -> usize {
        let wish = G::spacing(self.kind, above.draft.kind(), below.draft.kind());
        let asked = wish.and_then(|it| line_breaks(it).checked_sub(1));
        asked.unwrap_or_else(|| usize::from(above.has_body() && below.has_body()))
    }

    /// Those that `right` had above it, if it has a body or follows what it followed before.
    fn blank_lines(&self, left: &Atom<'_, G>, right: &Atom<'_, G>) -> usize {
        let Some((space, previous)) = right.draft.source().map(space_before) else { return 0 };
        let followed = previous
            .zip(left.draft.source())
            .is_some_and(|(a, b)| a.range().end() == b.extent().end());
        let keeps = followed || left.role == Role::Item && right.has_body();
        if keeps { line_breaks(&space).saturating_sub(1) } else { 0 }
    }

    fn within_line(
        &self,
        left: &Atom<'_, G>,
        right: &Atom<'_, G>,
        wish: Option<&str>,
        is_first: bool,
    ) -> String {
        if let Some(space) = self.space_in_source(left, right) {
            return space;
        }
        if let Some(wish) = wish.filter(|it| !it.starts_with('\n')) {
            return wish.to_owned();
        }
        let (last, first) = (left.last_text(), right.first_text());
        let is_node = left.draft.token_text().is_none();
        let is_tight = match (left.role, right.role) {
            // In a format string, two braces would stand for one.
            (Role::Opener, _) => (&*last, &*first) != ("{", "{"),
            (_, Role::Separator | Role::Closer) => true,
            (Role::Separator | Role::Comment, _) | (_, Role::Comment) => false,
            // A dot would join a number.
            _ if first == "." => !last.starts_with(|c: char| c.is_ascii_digit()),
            _ if is_node => matches!(&*first, "(" | "["),
            _ => last == "." || is_first && !last.ends_with(is_word),
        };
        if is_tight { "" } else { " " }.to_owned()
    }

    /// The space that `right` had after a part like `left`, in a node like this one. A line break counts
    /// only between the very same two.
    fn space_in_source(&self, left: &Atom<'_, G>, right: &Atom<'_, G>) -> Option<String> {
        let source = right.draft.source()?;
        let parent = source.parent().filter(|it| it.kind() == self.kind)?;
        let mut before =
            std::iter::successors(source.previous_sibling(), |it| it.previous_sibling());
        let previous = before.find(|it| Role::of(it) != Role::Space)?;
        let space = space_before(source).0;
        let Some((_, indent)) = space.rsplit_once(['\n', '\r']) else {
            let runs_together = space.is_empty()
                && left.last_text().ends_with(is_word)
                && right.first_text().starts_with(is_word);
            return (previous.kind() == left.draft.kind() && !runs_together).then_some(space);
        };
        let relative = indent.strip_prefix(&line_indentation(&parent.into()))?;
        let is_same = left.draft.source() == Some(&previous) && line_breaks(&space) > 0;
        is_same.then(|| self.line(line_breaks(&space) - 1, &[&self.outer, relative].concat()))
    }

    /// How much further than its owner a comment is indented that goes on below a trailing one. Level with
    /// the owner, it would lead the next item.
    fn overhang(&self, comment: &Atom<'_, G>) -> String {
        let old = || {
            let source = comment.draft.source()?;
            let owner = source.clone().into_token()?.as_comment()?.owner;
            Some(indentation(source)?.strip_prefix(&line_indentation(&owner))?.to_owned())
        };
        old().unwrap_or_else(|| self.style.unit().to_owned())
    }

    fn old_space(&self, comment: &Atom<'_, G>) -> Option<String> {
        Some(space_before(comment.draft.source()?).0)
            .filter(|it| !it.is_empty() && !it.contains(['\n', '\r']))
    }
}

/// Whether `atoms`, which follow `opener` in a node of this kind, are best given a line each.
pub(super) fn is_statement_list<G: Printer>(
    kind: G::Kind,
    opener: &str,
    atoms: &[Atom<'_, G>],
) -> bool {
    let Some(closer) = atoms.last() else { return false };
    let is_statement = |it: &Atom<'_, G>| {
        it.role == Role::Item
            && matches!(&*it.last_text(), ";" | "}")
            && G::spacing(kind, it.draft.kind(), closer.draft.kind()) != Some("")
    };
    atoms.iter().any(|it| it.ends_line || opener == "{" && is_statement(it))
}

pub(super) fn is_word(c: char) -> bool {
    c == '_' || c.is_alphanumeric()
}
