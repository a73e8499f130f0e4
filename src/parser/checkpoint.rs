//! Checkpoints: runs of a rule that are recorded, so that a later parse can skip them.
//!
//! The methods that call a rule stay on the stack while it recurses, so they do their work in
//! helpers: `MAX_NESTING` levels must fit in 2 MiB in a debug build.

use std::mem;

use smol_str::format_smolstr;

use super::{
    Built, Parser, Rule,
    child::Child,
    record::{Call, Dependencies, Entry, Origin, Record, Shape},
    repeats::Lookup,
};
use crate::{Grammar, SyntaxKind, tree::raw_kind};

/// How deep constructs may nest. One that is deeper becomes a flat error node with a diagnostic.
pub const MAX_NESTING: usize = 512;

/// What an edit parses again is likely to be parsed at the next keystroke too, so there a record pays
/// from this many bytes on.
const SHORTEST_NEAR_EDITS: u32 = 8;

/// The code of the error at either limit on nesting.
pub(super) const TOO_DEEP: &str = "too-deep";

/// Where something starts, in the text and on the parser's stacks.
#[derive(Clone, Copy)]
pub(super) struct Start {
    pub(super) offset: u32,
    pub(super) child: usize,
    pub(super) entry: usize,
}

/// An open checkpoint.
pub(super) struct Frame {
    pub(super) start: Start,
    outer: Dependencies,
    outer_start: u32,
}

impl<G: Grammar> Parser<'_, G> {
    /// Wraps all that `rule` consumes in a node of `kind`.
    #[inline]
    pub fn node(&mut self, kind: G::Kind, rule: Rule<G>) {
        self.node_of(Origin { rule: Call::new(rule as usize, 0), shape: Shape::Node }, kind, rule);
    }

    /// [`node`](Self::node) for a rule with an argument, as in [`rule_with`](Self::rule_with).
    #[inline]
    pub fn node_with<A: Copy + Into<u16>>(
        &mut self,
        kind: G::Kind,
        argument: A,
        rule: fn(&mut Parser<'_, G>, A),
    ) -> Built<G::Kind> {
        let (start, call) = (self.mark(), Call::new(rule as usize, argument.into()));
        self.node_of(Origin { rule: call, shape: Shape::Node }, kind, |p| rule(p, argument));
        self.built(start)
    }

    /// `origin` must determine all that `body` does.
    #[inline]
    pub(super) fn node_of(&mut self, origin: Origin, kind: G::Kind, body: impl FnOnce(&mut Self)) {
        if let Some((frame, slot)) = self.enter_node(origin, kind) {
            body(self);
            self.leave_node(frame, origin, kind);
            if let Some(slot) = slot {
                self.remember(slot);
            }
        }
    }

    /// Runs `rule`, which builds its own node with [`mark`](Self::mark) and [`wrap`](Self::wrap).
    /// Where it yields exactly one node, that is reused as one from [`node`](Self::node) is.
    #[inline]
    pub fn rule(&mut self, rule: Rule<G>) {
        let call = Call::new(rule as usize, 0);
        if let Some(frame) = self.enter_rule(call) {
            rule(self);
            self.leave_rule(&frame, call);
        }
    }

    /// [`rule`](Self::rule) for a rule with an argument, such as a level of precedence. It tells
    /// what the rule built.
    ///
    /// A node is reused only for an equal argument, so values that differ must convert to numbers
    /// that differ.
    #[inline]
    pub fn rule_with<A: Copy + Into<u16>>(
        &mut self,
        argument: A,
        rule: fn(&mut Parser<'_, G>, A),
    ) -> Built<G::Kind> {
        let (start, call) = (self.mark(), Call::new(rule as usize, argument.into()));
        if let Some(frame) = self.enter_rule(call) {
            rule(self, argument);
            self.leave_rule(&frame, call);
        }
        self.built(start)
    }

    /// Runs `body` one level of [nesting](MAX_NESTING) deeper, or past the limit skips the construct.
    /// A cycle of rules that passes through no [`node`](Self::node) needs this, as that of `a ^ b ^ c`
    /// does.
    pub fn nested(&mut self, body: impl FnOnce(&mut Self)) {
        if usize::from(self.nesting) >= MAX_NESTING {
            return self.refuse_nesting();
        }
        self.nesting += 1;
        self.dependencies.nesting = self.dependencies.nesting.max(self.nesting);
        body(self);
        self.nesting -= 1;
    }

    /// Gives the frame, and the slot in which to remember the node if it may repeat.
    fn enter_node(&mut self, origin: Origin, kind: G::Kind) -> Option<(Frame, Option<u16>)> {
        self.take_trivia();
        let is_wanted =
            |old: &Record<_>| old.shape == origin.shape && old.green.kind() == raw_kind(kind);
        if self.reuse(origin.rule, is_wanted) {
            return None;
        }
        let slot = match self.take_repeat(origin, kind) {
            Lookup::Taken => return None,
            Lookup::Wanted(slot) => Some(slot),
            Lookup::Unknown => None,
        };
        let frame = self.open();
        if usize::from(self.nesting) + usize::from(nests::<G>(kind)) > MAX_NESTING {
            self.refuse_nesting();
            self.close(&frame);
            return None;
        }
        self.nesting += u16::from(nests::<G>(kind));
        self.dependencies.nesting = self.nesting;
        Some((frame, slot))
    }

    #[cold]
    fn refuse_nesting(&mut self) {
        if usize::from(self.nesting) > MAX_NESTING {
            // `skip_nested` itself asked for a node.
            return self.bump();
        }
        self.nesting += 1;
        self.dependencies.nesting = self.nesting;
        let message = format_smolstr!("nesting is deeper than {MAX_NESTING} levels; flatten it");
        self.reporting(TOO_DEEP, message, |p| {
            let start = p.mark();
            G::skip_nested(p);
            p.wrap(start, G::Kind::ERROR);
        });
        self.nesting -= 1;
    }

    fn leave_node(&mut self, frame: Frame, origin: Origin, kind: G::Kind) {
        self.nesting -= u16::from(nests::<G>(kind));
        let (len, dependencies) = (self.offset - frame.start.offset, self.close(&frame));
        self.build_top(frame.start.child, kind, len);
        if len >= self.shortest_reused(kind) {
            self.record_top(frame.start, origin, dependencies);
        }
    }

    #[inline]
    fn enter_rule(&mut self, rule: Call) -> Option<Frame> {
        self.take_trivia();
        (!self.reuse(rule, |old| old.shape == Shape::Rule)).then(|| self.open())
    }

    #[inline]
    fn leave_rule(&mut self, frame: &Frame, rule: Call) {
        let dependencies = self.close(frame);
        if self.offset - frame.start.offset >= self.shortest_reused(self.top_kind()) {
            self.record_rule(frame.start, rule, dependencies);
        }
    }

    /// The length from which a node of this kind gets a record.
    #[inline]
    pub(super) fn shortest_reused(&self, kind: G::Kind) -> u32 {
        let shortest = G::shortest_reused(kind);
        if self.offset < self.near_until { shortest.min(SHORTEST_NEAR_EDITS) } else { shortest }
    }

    /// That of the element which was built last.
    #[inline]
    fn top_kind(&self) -> G::Kind {
        let top = self.stacks.children.last();
        top.map_or(G::Kind::MISSING, |child| G::Kind::from_raw(child.kind().0))
    }

    #[inline(never)]
    fn record_rule(&mut self, start: Start, rule: Call, dependencies: Dependencies) {
        let [Child::Node { node, .. }] = &self.stacks.children[start.child..] else { return };
        // A rule that only chose another is quicker to run again than to record.
        let only_chose = matches!(
            &self.stacks.entries[start.entry..],
            [Entry::Record(inner)] if std::ptr::eq(&*inner.green, &**node)
        );
        if !only_chose {
            self.record_top(start, Origin { rule, shape: Shape::Rule }, dependencies);
        }
    }

    #[inline]
    pub(super) fn here(&self) -> Start {
        let (child, entry) = (self.stacks.children.len(), self.stacks.entries.len());
        Start { offset: self.offset, child, entry }
    }

    /// Starts to note dependencies afresh.
    #[inline]
    pub(super) fn open(&mut self) -> Frame {
        self.forget_line_break();
        let fresh = Dependencies { nesting: self.nesting, ..Dependencies::default() };
        Frame {
            start: self.here(),
            outer: mem::replace(&mut self.dependencies, fresh),
            outer_start: mem::replace(&mut self.checkpoint_start, self.offset),
        }
    }

    /// Gives the dependencies since `frame` opened, which the enclosing checkpoint inherits.
    #[inline]
    pub(super) fn close(&mut self, frame: &Frame) -> Dependencies {
        let mut inner = self.dependencies;
        // Of the tokens that have been current, only the last can lie past the consumed text.
        if self.current.is_some() {
            inner.reach = inner.reach.max(self.current_range.end);
        }
        self.dependencies = frame.outer.union::<G>(inner);
        self.checkpoint_start = frame.outer_start;
        inner
    }
}

fn nests<G: Grammar>(kind: G::Kind) -> bool {
    kind != G::Kind::ERROR && G::nests(kind)
}
