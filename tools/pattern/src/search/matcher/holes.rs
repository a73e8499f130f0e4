//! What holes and runs capture.

use std::ops::Range;

use regreen::{ElementRef, Patterns, SyntaxKind, TextRange};

use super::{Frame, Matcher};
use crate::{roles::text_of, search::Bound, shape::Shape};

impl<'t, G: Patterns> Matcher<'_, 't, G> {
    pub(super) fn fills(
        &self,
        part: usize,
        kind: G::Kind,
        is_token: bool,
        element: ElementRef<'t, G::Kind>,
    ) -> bool {
        if self.query.kinds(self.program.reading.form(part)).next().is_some() {
            return true;
        }
        let is_value = |text: &str| {
            is_token
                && text.contains(|c: char| c.is_alphanumeric() || matches!(c, '_' | '"' | '\''))
        };
        element.kind() != G::Kind::ERROR
            && text_of(element).is_none_or(is_value)
            && G::fills(kind, element)
    }

    /// Whether the hole `part`, which is bound to `elements`, meets its conditions and equals its namesakes.
    pub(super) fn accepts(&self, part: usize, elements: Range<usize>) -> bool {
        let (form, bound) = (self.program.reading.form(part), self.bounds[part]);
        let shape = |root, it: Bound| {
            let mut shape = Shape::<G>::new();
            if it.items > 0 {
                shape.add(root, it.range, it.items > 1);
            }
            shape
        };
        let is_equal = |(root, other): (_, Bound)| {
            other.items == bound.items && shape(root, other).is_same_code(&shape(root, bound))
        };
        self.root.zip(self.namesake(part)).is_none_or(is_equal)
            && self.query.admits(form, self.root, &self.elements[elements])
    }

    /// What the name of the hole `part` already stands for.
    fn namesake(&self, part: usize) -> Option<Bound> {
        let name = self.program.reading.form(part).name()?;
        let first = self.program.names.iter().find(|it| it.0 == name && it.1 < part);
        first.map(|it| self.bounds[it.1]).or_else(|| self.outer?.bound_of(name))
    }

    pub(super) fn bound_of(&self, frame: usize, elements: Range<usize>) -> Bound {
        let Frame { start, range, .. } = self.frames[frame];
        let end = if elements.end > start {
            self.elements[elements.end - 1].range().end()
        } else {
            range.start()
        };
        let first =
            if elements.is_empty() { end } else { self.elements[elements.start].range().start() };
        Bound { range: TextRange::new(first, end), items: elements.len() as u32 }
    }

    pub(super) fn run(&mut self, part: usize, frame: usize, at: usize) -> bool {
        let Frame { start, end, range, until, .. } = self.frames[frame];
        let mut captures: Vec<_> =
            self.program.needed_from(part).map(|it| self.bounds[it]).collect();
        // Unless the run's own capture matters, a later start has only fewer choices.
        let matters = self.program.is_repeated(part)
            || self.namesake(part).is_some()
            || self.query.has_conditions(self.program.reading.form(part));
        captures.extend(matters.then(|| self.bound_of(frame, at..at)));
        let situation = (part, range, captures);
        let untried = self.failures.get(&situation).map_or(end + 1, |it| start + it);

        let ends = match self.namesake(part) {
            _ if part + 1 == until => end..end + 1,
            Some(other) => at + other.items as usize..at + other.items as usize + 1,
            None => at..end + 1,
        };
        let sizes = (self.elements.len(), self.frames.len());
        for next in ends.start..ends.end.min(untried) {
            self.bounds[part] = self.bound_of(frame, at..next);
            if (!matters || self.accepts(part, at..next)) && self.steps(part + 1, frame, next) {
                return true;
            }
            self.elements.truncate(sizes.0);
            self.frames.truncate(sizes.1);
        }
        self.failures.insert(situation, at.min(untried) - start);
        false
    }
}
