//! The conditions under which an old node stands in for running its rule.

use super::{
    Parser,
    child::Child,
    record::{Call, Dependencies, Entry, LOOKS_BEHIND, Record, WAS_TOO_DEEP},
};
use crate::{Grammar, MAX_NESTING};

impl<'a, G: Grammar> Parser<'a, G> {
    /// Takes an old node if [`find_reusable`](Self::find_reusable) gives one, and says so.
    #[inline]
    pub(super) fn reuse(
        &mut self,
        rule: Call,
        is_wanted: impl Fn(&Record<G::Context>) -> bool,
    ) -> bool {
        self.old.may_start_at(self.offset)
            && self
                .find_reusable(rule, |_, old| is_wanted(old))
                .map(|old| self.adopt_old(old))
                .is_some()
    }

    /// The largest old node that starts here, was built by `rule`, `is_wanted`, and would come out
    /// the same.
    #[inline]
    pub(super) fn find_reusable(
        &mut self,
        rule: Call,
        is_wanted: impl Fn(&Self, &Record<G::Context>) -> bool,
    ) -> Option<&'a Record<G::Context>> {
        let (mut old, unchanged_len) = self.old.seek(self.offset)?;
        while !(old.rule == rule && self.holds(old, unchanged_len) && is_wanted(self, old)) {
            old = old.first_inner()?;
        }
        Some(old)
    }

    /// Whether all that `old` depended on is as it was. The tokens of the next `unchanged_len`
    /// bytes are known to be.
    #[inline(always)]
    pub(super) fn holds(&self, old: &Record<G::Context>, unchanged_len: u32) -> bool {
        let same_tokens = old.len + old.lookahead <= unchanged_len;
        let same_line_breaks = G::LINE_BREAK.is_none() || old.margins.contains(self.margin);
        let Some(surroundings) = &old.surroundings else {
            return same_tokens && same_line_breaks && self.has_same_fit(old.nesting, 0);
        };
        let ties = surroundings.ties;
        let same_fit = self.has_same_fit(old.nesting, ties);
        let same_trivia = || ties & LOOKS_BEHIND == 0 || self.has_same_trivia_behind();
        let same_context = || self.stacks.contexts.agrees(&surroundings.context, ties);
        let same_answers = || surroundings.asks.is_none() || !self.facts.is_stale(old);
        same_tokens
            && same_line_breaks
            && same_fit
            && same_trivia()
            && same_context()
            && same_answers()
    }

    /// Whether a rule that went `depth` levels deeper would meet the limit on nesting as it did.
    #[inline]
    pub(super) fn has_same_fit(&self, depth: u16, ties: u16) -> bool {
        let nesting = usize::from(self.nesting + depth);
        if ties & WAS_TOO_DEEP != 0 { nesting == MAX_NESTING + 1 } else { nesting <= MAX_NESTING }
    }

    #[inline]
    pub(super) fn adopt_old(&mut self, old: &Record<G::Context>) {
        self.facts.keep(old);
        self.coverage.reuse(self.offset..self.offset + old.len);
        self.adopt(old.clone());
        self.near_until = self.offset + self.near_len;
    }

    /// Has the effect that running the record's rule would, in constant time.
    #[inline]
    pub(super) fn adopt(&mut self, mut record: Record<G::Context>) {
        let end = self.offset + record.len;
        self.dependencies = self.dependencies.union::<G>(Dependencies {
            reach: end + record.lookahead,
            nesting: self.nesting + record.nesting,
            ties: record.ties(),
            margins: record.margins,
        });
        self.push_node(Child::Node { height: record.height, node: record.green.clone() });
        record.start = self.offset;
        self.stacks.entries.push(Entry::Record(record));
        (self.offset, self.current, self.has_jumped) = (end, None, true);
    }
}
