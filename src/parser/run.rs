//! Parses a whole document, and holds the result.

use std::{mem, sync::Arc};

use rowan::GreenNode;
use text_size::TextRange;

use super::{
    Parser, Stacks,
    child::Child,
    facts::{Definitions, FactLog, Names, find_askers},
    note::RecentNotes,
    old_tree::{OldTree, StretchAt},
    record::{Dependencies, Entries},
    repeats::Repeats,
    text_reads::TextReads,
    trivia::NextLine,
};
use crate::{
    Grammar,
    reparsed::{Coverage, Reparsed},
    tokens::{Cursor, Damage, TokenBuffer},
    tree::raw_kind,
};

/// An edit that has parsed this many bytes in a row goes on as a first parse would, with fewer records
/// and with shared repeats. Otherwise a keystroke that changes the rest of a file would cost far more than one.
const NEAR_EDIT: u32 = 16 << 10;

/// A tree with its records. Cloning takes constant time.
pub(crate) struct Parse<G: Grammar> {
    pub(crate) green: GreenNode,
    pub(super) entries: Entries<G::Context>,
    pub(super) definitions: Definitions,
    pub(super) reads: TextReads,
}

/// Why rules are run.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Occasion {
    FirstParse,
    Edit,
    /// A first parse that shares no repeats, and so reuses nothing at all.
    Oracle,
}

/// What the passes over one text share.
pub(super) struct Job<'a, G: Grammar> {
    pub(super) grammar: &'a G,
    pub(super) tokens: &'a TokenBuffer<G::Kind>,
    pub(super) stacks: &'a mut Stacks<G::Context>,
    pub(super) occasion: Occasion,
}

impl<G: Grammar> Clone for Parse<G> {
    fn clone(&self) -> Self {
        Self {
            green: self.green.clone(),
            entries: self.entries.clone(),
            definitions: self.definitions.clone(),
            reads: self.reads.clone(),
        }
    }
}

impl<G: Grammar> Parse<G> {
    pub(crate) fn new(
        grammar: &G,
        tokens: &TokenBuffer<G::Kind>,
        stacks: &mut Stacks<G::Context>,
        occasion: Occasion,
    ) -> Self {
        let mut parse = Self::empty();
        parse.run(Job { grammar, tokens, stacks, occasion }, &[]);
        parse
    }

    pub(super) fn empty() -> Self {
        Self {
            green: GreenNode::new(raw_kind(G::ROOT), []),
            entries: Arc::default(),
            definitions: Definitions::default(),
            reads: TextReads::default(),
        }
    }

    /// Parses `tokens`, which differ from the last ones by `damage`.
    pub(crate) fn update(
        &mut self,
        grammar: &G,
        tokens: &TokenBuffer<G::Kind>,
        damage: &[Damage],
        stacks: &mut Stacks<G::Context>,
    ) -> Reparsed {
        if let [only] = damage
            && let Some(reparsed) = self.respell(grammar, tokens, only)
        {
            return reparsed;
        }
        let job = Job { grammar, tokens, stacks, occasion: Occasion::Edit };
        Reparsed::Ranges(self.run(job, damage))
    }

    /// Makes a pass, and a second if that changed an answer. Gives the ranges that no reused node covers.
    fn run(&mut self, mut job: Job<'_, G>, damage: &[Damage]) -> Vec<TextRange> {
        let mut reparsed = Vec::new();
        let flipped = self.pass(&mut job, None, damage, &[], &mut reparsed);
        self.answer_again(&mut job, &flipped, &mut reparsed);
        reparsed
    }

    /// Makes a second pass if any rule asked for one of the `flipped` names, which runs just those rules.
    pub(super) fn answer_again(
        &mut self,
        job: &mut Job<'_, G>,
        flipped: &Names,
        reparsed: &mut Vec<TextRange>,
    ) {
        let mut stale = Vec::new();
        if !flipped.is_empty() && find_askers(&self.entries, flipped, &mut stale) {
            stale.sort_unstable();
            self.pass(job, None, &[], &stale, reparsed);
        }
    }

    /// Runs the rules once, and adds what no reused node covers to `reparsed`. Gives the names that became
    /// defined or ceased to be.
    pub(super) fn pass(
        &mut self,
        job: &mut Job<'_, G>,
        stretches: Option<StretchAt<'_, G::Context>>,
        damage: &[Damage],
        stale: &[usize],
        reparsed: &mut Vec<TextRange>,
    ) -> Names {
        let Job { grammar, tokens, occasion, .. } = *job;
        let near_len = if occasion == Occasion::Edit { NEAR_EDIT } else { 0 };
        let mut p = Parser {
            grammar,
            offset: 0,
            cursor: Cursor::new(tokens, 0),
            has_jumped: false,
            current: None,
            current_range: 0..0,
            met_line_break: false,
            margin: 0,
            next_line: NextLine::UNKNOWN,
            near_until: near_len,
            near_len,
            nesting: 0,
            greatest_height: 0,
            too_high: None,
            checkpoint_start: 0,
            dependencies: Dependencies::default(),
            facts: FactLog::new(&self.definitions, stale),
            reads: mem::take(&mut self.reads),
            stacks: mem::take(job.stacks),
            old: OldTree::new(&self.entries, stretches, damage),
            repeats: Repeats::new(if occasion == Occasion::Oracle { 0 } else { tokens.len() }),
            notes: RecentNotes::default(),
            failures: None,
            coverage: Coverage::new(),
        };
        G::parse(&mut p);
        p.recover("expected the end of the text", |_| false);
        p.take_trivia();

        (*job.stacks, self.reads) = (p.stacks, p.reads);
        *reparsed = p.coverage.finish(tokens.len(), mem::take(reparsed));
        let redefinitions = p.facts.finish(&self.entries);
        let children = job.stacks.children.drain(..).map(Child::into_green);
        self.green = GreenNode::new(raw_kind(G::ROOT), children);
        self.entries = job.stacks.entries.drain(..).collect();
        self.definitions.apply(redefinitions)
    }
}
