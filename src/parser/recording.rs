//! Makes the record of a checkpoint that has ended, from what it left on the parser's stacks.

use std::{ops::Range, sync::Arc};

use rowan::GreenNodeData;

use super::{
    Parser,
    checkpoint::Start,
    child::Child,
    leaves::Leaves,
    record::{
        ASKS, Dependencies, Entries, Entry, Origin, READS_CONTEXT, READS_INNERMOST, Record,
        Surroundings,
    },
};
use crate::Grammar;

impl<G: Grammar> Parser<'_, G> {
    /// [`record`](Self::record) for all since `start`.
    #[inline(always)]
    pub(super) fn record_top(&mut self, start: Start, origin: Origin, dependencies: Dependencies) {
        if let Some(record) = self.record(start, self.here(), origin, dependencies) {
            self.stacks.entries.push(Entry::Record(record));
        }
    }

    /// Takes the entries from `start` to `end` off the stack, into a record of the node at `start`.
    #[inline(always)]
    pub(super) fn record(
        &mut self,
        start: Start,
        end: Start,
        Origin { rule, shape }: Origin,
        dependencies: Dependencies,
    ) -> Option<Record<G::Context>> {
        let Child::Node { node, height } = &self.stacks.children[start.child] else { return None };
        let (green, height) = (node.clone(), *height);
        let (entries, errors) = if start.entry < end.entry {
            self.take_entries(start.entry..end.entry, start.offset, &green)
        } else {
            (None, 0)
        };
        let ties = dependencies.final_ties();
        let surroundings = (ties != 0).then(|| self.surroundings(ties));
        Some(Record {
            rule,
            shape,
            green,
            start: start.offset,
            len: end.offset - start.offset,
            lookahead: dependencies.reach.saturating_sub(end.offset),
            nesting: dependencies.nesting - self.nesting,
            margins: dependencies.margins,
            height,
            errors,
            entries,
            surroundings,
        })
    }

    /// Takes entries off the stack, and counts their errors.
    #[inline(never)]
    fn take_entries(
        &mut self,
        range: Range<usize>,
        base: u32,
        green: &GreenNodeData,
    ) -> (Option<Entries<G::Context>>, u32) {
        if let Some(leaves) = Leaves::of(&self.stacks.entries[range.clone()], green) {
            self.stacks.entries.drain(range);
            return (Some(leaves), 0);
        }
        let mut errors = 0;
        for entry in &mut self.stacks.entries[range.clone()] {
            entry.make_relative(base);
            errors += entry.errors();
        }
        (Some(self.stacks.entries.drain(range).collect()), errors)
    }

    #[inline(never)]
    fn surroundings(&mut self, ties: u16) -> Arc<Surroundings<G::Context>> {
        let reads_context = ties & (READS_CONTEXT | READS_INNERMOST) != 0;
        if reads_context && ties & ASKS == 0 {
            return self.stacks.contexts.shared(ties);
        }
        let context = reads_context.then(|| self.stacks.contexts.save().clone()).flatten();
        Arc::new(Surroundings { ties, context, asks: (ties & ASKS != 0).then(Default::default) })
    }
}
