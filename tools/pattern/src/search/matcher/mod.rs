//! Matches one reading of a pattern at one place.
//!
//! The parts are steps that run in order, and only a run has a choice: it tries its shortest length first. A run that has failed
//! at a place, with the same captures for the names that come again, is not tried there twice. So with `k` runs in a list of `n`
//! items the work is `k × n`, and each name that comes again multiplies it by at most `n²`.

mod holes;
mod nodes;

use std::mem;

use regreen::{ElementRef, NodeRef, Patterns, TextRange};
use rustc_hash::FxHashMap;

use super::{
    Match,
    found::Bound,
    query::{Program, Query},
};
use crate::{
    reading::Form,
    roles::{self, is_bare_list, is_closer, is_opener, text_of},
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
}
