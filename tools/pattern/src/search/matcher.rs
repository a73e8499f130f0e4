//! Matches one reading of a pattern at one place.
//!
//! The parts are steps that run in order, and only a run has a choice: it tries its shortest length first. A run that has failed
//! at a place, with the same captures for the names that come again, is not tried there twice. So with `k` runs in a list of `n`
//! items the work is `k × n`, and each name that comes again multiplies it by at most `n²`.

use std::{mem, ops::Range};

use regreen::{ElementRef, NodeRef, Patterns, SyntaxKind, TextRange};
use rustc_hash::FxHashMap;

use super::{
    Match,
    found::Bound,
    query::{Program, Query},
};
use crate::{
    reading::Form,
    roles::{
        self, content, is_bare_list, is_closer, is_opener, is_parenthesis, is_terminator,
        is_wrapper, text_of,
    },
    shape::Shape,
};

/// The children of a node that a part has entered.
#[derive(Clone, Copy)]
struct Frame {
    /// In `Matcher::elements`.
    start: usize,
    end: usize,
    range: TextRange,
    /// The part after those that must match them.
    until: usize,
    /// The frame and the element at which to go on.
    after: Option<(usize, usize)>,
}

/// A run, the node that it is in, and the captures on which the rest depends.
type Situation = (usize, TextRange, Vec<Bound>);

pub struct Matcher<'q, 't, G: Patterns> {
    query: &'q Query<G>,
    program: &'q Program<G::Kind>,
    /// It holds all that is matched, unless that is a lone token.
    root: Option<NodeRef<'t, G::Kind>>,
    /// Its names must match equal code here.
    outer: Option<&'q Match>,
    elements: Vec<ElementRef<'t, G::Kind>>,
    frames: Vec<Frame>,
    pub bounds: Vec<Bound>,
    /// From which child on each has failed.
    failures: FxHashMap<Situation, usize>,
    /// The element after the last that matched.
    reached: usize,
}

impl<'q, 't, G: Patterns> Matcher<'q, 't, G> {
    pub fn new(
        query: &'q Query<G>,
        program: &'q Program<G::Kind>,
        root: Option<NodeRef<'t, G::Kind>>,
        outer: Option<&'q Match>,
    ) -> Self {
        let bounds = vec![Bound::default(); program.reading.parts.len()];
        let (elements, frames) = (Vec::with_capacity(16), Vec::with_capacity(4));
        Self {
            query,
            program,
            root,
            outer,
            elements,
            frames,
            bounds,
            failures: FxHashMap::default(),
            reached: 0,
        }
    }

    /// Whether the pattern, which is one part, matches `element`.
    pub fn one(&mut self, element: ElementRef<'t, G::Kind>) -> bool {
        self.elements.push(element);
        self.enter(0, element.range(), 0, None);
        self.starting_at(0)
    }

    /// Calls `found` for each run of the children of `list` that the pattern's several parts match. None overlap.
    pub fn runs(&mut self, list: NodeRef<'t, G::Kind>, mut found: impl FnMut(&[Bound])) {
        let is_bracket = |it| text_of(it).is_some_and(|it| is_opener(it) || is_closer(it));
        self.elements.extend(roles::parts::<G>(list).filter(|&it| !is_bracket(it)));
        self.enter(0, list.range(), 0, None);
        let (mut at, end) = (0, self.elements.len());
        while at < end {
            at = if self.starting_at(at) {
                found(&self.bounds);
                self.reached
            } else {
                at + 1
            };
            self.elements.truncate(end);
            self.frames.truncate(1);
        }
    }

    fn starting_at(&mut self, at: usize) -> bool {
        if !self.steps(1, 0, at) {
            return false;
        }
        self.trim();
        let bounds = self.program.reading.children(0).map(|part| self.bounds[part]);
        let range = bounds.filter(|it| it.items > 0).map(|it| it.range).reduce(TextRange::cover);
        self.bounds[0] =
            Bound { range: range.unwrap_or_default(), items: (self.reached - at) as u32 };
        range.is_some()
    }

    /// Matches from `part` to the end of the pattern, starting with the element `at` of `frame`.
    fn steps(&mut self, part: usize, frame: usize, at: usize) -> bool {
        self.steps_from(part, frame, at, true)
    }

    /// The same. An attachment that the pattern does not show is passed over, at the first element only if it `may_pass`.
    fn steps_from(
        &mut self,
        mut part: usize,
        mut frame: usize,
        mut at: usize,
        mut may_pass: bool,
    ) -> bool {
        let reading = &self.program.reading;
        loop {
            let Frame { end, until, after, .. } = self.frames[frame];
            if part == until {
                let Some(after) = after else {
                    self.reached = at;
                    return true;
                };
                if at < end {
                    return false;
                }
                (frame, at) = after;
                continue;
            }
            if mem::replace(&mut may_pass, true)
                && self.is_at_attachment(frame, at)
                && !reading.form(part).is_run()
            {
                let sizes = (self.elements.len(), self.frames.len());
                if self.steps_from(part, frame, at, false) {
                    return true;
                }
                self.elements.truncate(sizes.0);
                self.frames.truncate(sizes.1);
                at += 1;
                continue;
            }
            let element = (at < end).then(|| self.elements[at]);
            let bound =
                Bound { range: element.map(ElementRef::range).unwrap_or_default(), items: 1 };
            self.bounds[part] = bound;
            match (reading.form(part), element) {
                (Form::Run { .. }, _) => return self.run(part, frame, at),
                (Form::Token(_, text), Some(element)) if text_of(element) == Some(text) => at += 1,
                (&Form::Hole { kind, is_token, .. }, Some(element)) => {
                    if !self.fills(part, kind, is_token, element) || !self.accepts(part, at..at + 1)
                    {
                        return false;
                    }
                    at += 1;
                }
                (&Form::Node(kind), _) => {
                    let node = element.and_then(|it| self.reach(part, kind, it, frame == 0));
                    let start = self.elements.len();
                    match node {
                        Some(node) => self.list_children(part, node, frame == 0),
                        // A list without items may have no node, as in `lambda: 0`.
                        None if is_bare_list::<G>(kind)
                            && reading.children(part).all(|it| reading.form(it).is_run()) =>
                        {
                            self.bounds[part] = self.bound_of(frame, at..at);
                        }
                        None => return false,
                    }
                    let next = at + usize::from(node.is_some());
                    (frame, at) = (
                        self.enter(part, self.bounds[part].range, start, Some((frame, next))),
                        start,
                    );
                }
                _ => return false,
            }
            part += 1;
        }
    }

    /// Whether the children of a node are all attachments up to this one.
    fn is_at_attachment(&self, frame: usize, at: usize) -> bool {
        let Frame { start, end, .. } = self.frames[frame];
        frame > 0
            && at < end
            && self.elements[start..=at].iter().rev().all(|it| G::ATTACHMENTS.contains(&it.kind()))
    }

    /// Leaves the attachments that were passed over at its start out of a match.
    fn trim(&mut self) {
        let reading = &self.program.reading;
        let depth = (1..)
            .take_while(|&it| reading.kind(it).is_some() && reading.parts[it].end > it + 1)
            .count();
        let Some(first) = (1..=depth + 1).rev().map(|it| self.bounds[it]).find(|it| it.items > 0)
        else {
            return;
        };
        let start = self.bounds[1].range.start();
        let is_passed = |it: &Frame| {
            it.range.start() == start
                && self.elements.get(it.start).is_some_and(|it| {
                    G::ATTACHMENTS.contains(&it.kind()) && it.range().start() == start
                })
        };
        if self.frames.iter().skip(1).take(depth).any(is_passed)
            && !reading.form(depth + 1).is_run()
        {
            for bound in &mut self.bounds[1..=depth] {
                bound.range = TextRange::new(first.range.start(), bound.range.end());
            }
        }
    }

    fn enter(
        &mut self,
        part: usize,
        range: TextRange,
        start: usize,
        after: Option<(usize, usize)>,
    ) -> usize {
        let until = self.program.reading.parts[part].end;
        self.frames.push(Frame { start, end: self.elements.len(), range, until, after });
        self.frames.len() - 1
    }

    /// The node of `kind` that `element` is, inside any wrappers and parentheses.
    fn reach(
        &mut self,
        part: usize,
        kind: G::Kind,
        mut element: ElementRef<'t, G::Kind>,
        is_outermost: bool,
    ) -> Option<NodeRef<'t, G::Kind>> {
        let parts = &self.program.reading.parts;
        let is_last = is_outermost && parts[part].end == parts.len();
        if is_last && element.kind() != kind && is_wrapper::<G>(element.kind()) {
            let node = element.into_node()?;
            if node.elements().next_back().is_some_and(is_terminator::<G>) {
                element = node.elements().next()?;
                self.bounds[part].range = element.range();
            }
        }
        while element.kind() != kind {
            element = content::<G>(element)?;
        }
        element.into_node()
    }

    /// Adds the children of `node` that the children of `part` must match.
    fn list_children(&mut self, part: usize, node: NodeRef<'t, G::Kind>, is_outermost: bool) {
        let reading = &self.program.reading;
        let has =
            |text: &str| reading.children(part).any(|it| reading.form(it).text() == Some(text));
        let skips_parentheses =
            G::OPTIONAL_PARENTHESES.contains(&node.kind()) && !has(G::PARENTHESES[0]);
        let (start, mut range) = (self.elements.len(), self.bounds[part].range);
        self.elements.extend(
            roles::parts::<G>(node).filter(|&it| !(skips_parentheses && is_parenthesis::<G>(it))),
        );
        let is_last = is_outermost && reading.parts[part].end == reading.parts.len();
        if let [.., last, terminator] = self.elements[start..]
            && is_last
            && is_terminator::<G>(terminator)
            && !G::TERMINATOR.is_some_and(has)
        {
            self.elements.pop();
            range = TextRange::new(range.start(), last.range().end());
        }
        self.bounds[part].range = range;
    }

    fn fills(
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
    fn accepts(&self, part: usize, elements: Range<usize>) -> bool {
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

    fn bound_of(&self, frame: usize, elements: Range<usize>) -> Bound {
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

    fn run(&mut self, part: usize, frame: usize, at: usize) -> bool {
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
