//! Makes one tree of stretches that were each parsed as if they were the whole text.
//!
//! Their records, laid end to end, stand in for an old tree, and each seam counts as damage. So the pass that
//! joins them is that of an edit, and takes a node only where it would take an old one.

use super::{
    Occasion, Parse, Stacks,
    facts::Names,
    record::{Entry, Record},
    run::Job,
};
use crate::{
    Grammar,
    tokens::{Damage, TokenBuffer},
};

impl<G: Grammar> Parse<G> {
    /// One pass over a stretch, in which no name counts as defined.
    pub(crate) fn of_stretch(
        grammar: &G,
        tokens: &TokenBuffer<G::Kind>,
        stacks: &mut Stacks<G::Context>,
    ) -> Self {
        let mut job = Job { grammar, tokens, stacks, occasion: Occasion::FirstParse };
        let mut parse = Self::empty();
        parse.pass(&mut job, &[], &[], &mut Vec::new());
        parse
    }

    /// `tokens` are those of the whole text, and differ from those of the `stretches` only at the `seams`.
    pub(crate) fn join(
        grammar: &G,
        tokens: &TokenBuffer<G::Kind>,
        stretches: Vec<Self>,
        seams: &[Damage],
        stacks: &mut Stacks<G::Context>,
    ) -> Self {
        let (mut whole, mut entries, mut start) = (Self::empty(), Vec::new(), 0);
        let mut defined = Names::new();
        for stretch in stretches {
            entries.extend(stretch.entries.iter().map(|entry| match entry.clone() {
                Entry::Record(it) => Entry::Record(Record { start: start + it.start, ..it }),
                other => other,
            }));
            defined.extend(whole.definitions.add(&stretch.definitions));
            whole.reads.add(&stretch.reads);
            start += u32::from(stretch.green.text_len());
        }
        whole.entries = entries.into();
        let stale = whole.askers(&defined).unwrap_or_default();
        whole.run(Job { grammar, tokens, stacks, occasion: Occasion::FirstParse }, seams, &stale);
        whole
    }
}
