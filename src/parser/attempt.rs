//! Tries an alternative, and takes it back if it does not fit.
//!
//! The output of a failed attempt goes, but all that it looked at stays a dependency of the enclosing
//! rule. A pass remembers each failure, so the alternatives around one do not repeat it. Without that,
//! nested attempts would take exponential time.

use std::{any::Any, collections::HashMap, panic::AssertUnwindSafe};

use smol_str::SmolStr;

use super::{
    Parser,
    checkpoint::Frame,
    context::SavedContext,
    facts::{self, FactCounts},
    old_tree::Bookmark,
    record::{Dependencies, Entry},
};
use crate::{Grammar, reparsed::Covered};

/// The failed attempts of one pass, by their offset. Most passes have none.
pub(super) type Failures<C> = Option<HashMap<u32, Vec<Failure<C>>>>;

pub(super) struct Failure<C> {
    /// The rule's address and its argument. It is only compared, so a panic cannot leave it broken.
    call: AssertUnwindSafe<Box<dyn Any + Send + Sync>>,
    /// With the nesting counted from the attempt's own.
    dependencies: Dependencies,
    context: SavedContext<C>,
    asked: Vec<SmolStr>,
}

/// All that a failed attempt must put back.
struct Restore<'a> {
    frame: Frame,
    old: Bookmark<'a>,
    facts: FactCounts,
    covered: Covered,
}

impl<'a, G: Grammar> Parser<'a, G> {
    /// Runs `rule`, and gives its answer. If that is `false`, all that it consumed, built and
    /// reported is taken back.
    ///
    /// A failure costs the text that it read, so decide with [`nth`](Self::nth) where that will do.
    /// Attempts may nest: none fails twice at one place.
    #[inline]
    pub fn attempt(&mut self, rule: fn(&mut Parser<'_, G>) -> bool) -> bool {
        self.attempt_call((rule as usize, ()), rule)
    }

    /// [`attempt`](Self::attempt) for a rule with an argument.
    #[inline]
    pub fn attempt_with<A: Copy + Eq + Send + Sync + 'static>(
        &mut self,
        argument: A,
        rule: fn(&mut Parser<'_, G>, A) -> bool,
    ) -> bool {
        self.attempt_call((rule as usize, argument), |p| rule(p, argument))
    }

    #[inline]
    fn attempt_call<A: Eq + Send + Sync + 'static>(
        &mut self,
        call: (usize, A),
        body: impl FnOnce(&mut Self) -> bool,
    ) -> bool {
        if self.failures.is_some() && self.has_failed(&|other| other.downcast_ref() == Some(&call))
        {
            return false;
        }
        let restore = self.begin_attempt();
        let fits = body(self);
        if fits {
            self.close(&restore.frame);
        } else {
            self.take_back(&restore, Box::new(call));
        }
        fits
    }

    #[inline]
    fn begin_attempt(&mut self) -> Restore<'a> {
        Restore {
            frame: self.open(),
            old: self.old.bookmark(),
            facts: self.facts.counts(),
            covered: self.coverage.so_far(),
        }
    }

    /// If the same call has failed here, has the effect that running it again would.
    #[cold]
    fn has_failed(&mut self, is_call: &dyn Fn(&dyn Any) -> bool) -> bool {
        let here = self.failures.as_ref().and_then(|all| all.get(&self.offset));
        let failure = here.into_iter().flatten().find(|failure| {
            let Dependencies { nesting, ties, margins, .. } = failure.dependencies;
            is_call(&*failure.call.0)
                && self.has_same_fit(nesting, ties)
                && margins.contains(self.margin)
                && self.stacks.contexts.agrees(&failure.context, ties)
        });
        let Some(Failure { dependencies, asked, .. }) = failure else { return false };
        let nesting = self.nesting + dependencies.nesting;
        self.dependencies = self.dependencies.union::<G>(Dependencies { nesting, ..*dependencies });
        self.stacks.entries.extend(asked.iter().cloned().map(Entry::Asks));
        true
    }

    #[cold]
    fn take_back(&mut self, restore: &Restore<'a>, call: Box<dyn Any + Send + Sync>) {
        let (start, mut dependencies) = (restore.frame.start, self.close(&restore.frame));
        // Consumed text needs no reach, but this text is about to be unconsumed.
        dependencies.reach = dependencies.reach.max(self.offset);
        self.dependencies.reach = self.dependencies.reach.max(self.offset);
        dependencies.ties = dependencies.final_ties();
        dependencies.nesting -= self.nesting;

        let asked = Vec::from_iter(facts::asked_names(&self.stacks.entries[start.entry..]));
        self.stacks.children.truncate(start.child);
        self.stacks.entries.truncate(start.entry);
        self.stacks.entries.extend(asked.iter().cloned().map(Entry::Asks));
        self.old.rewind(&restore.old, start.offset);
        self.facts.rewind(restore.facts);
        self.coverage.rewind(restore.covered);
        (self.offset, self.current, self.has_jumped) = (start.offset, None, true);

        let context = self.stacks.contexts.save().clone();
        let failures = self.failures.get_or_insert_default().entry(start.offset).or_default();
        failures.push(Failure { call: AssertUnwindSafe(call), dependencies, context, asked });
    }
}
