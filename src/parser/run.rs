//! Parses a whole document, and holds the result.

use std::{mem, sync::Arc};

use rowan::GreenNode;
use text_size::TextRange;

use super::{
    Parser, Stacks,
    facts::{Definitions, FactLog, find_askers},
    old_tree::OldTree,
    record::{Dependencies, Entries},
    repeats::Repeats,
    text_reads::TextReads,
};
use crate::{
    Grammar,
    reparsed::{Coverage, Reparsed},
    tokens::{Cursor, Damage, TokenBuffer},
    tree::raw_kind,
};

/// A tree with its records. Cloning takes constant time.
pub(crate) struct Parse<G: Grammar> {
    pub(crate) green: GreenNode,
    pub(super) entries: Entries<G::Context>,
    definitions: Definitions,
    pub(super) reads: TextReads,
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
    /// Without `shares_repeats` it reuses nothing at all, as the oracle needs.
    pub(crate) fn new(
        grammar: &G,
        tokens: &TokenBuffer<G::Kind>,
        stacks: &mut Stacks<G::Context>,
        shares_repeats: bool,
    ) -> Self {
        let green = GreenNode::new(raw_kind(G::ROOT), []);
        let mut parse = Self {
            green,
            entries: Arc::default(),
            definitions: Definitions::default(),
            reads: TextReads::default(),
        };
        let repeats = Repeats::new(if shares_repeats { tokens.len() as usize } else { 0 });
        parse.run(grammar, tokens, &[], stacks, repeats);
        parse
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
        Reparsed::Ranges(self.run(grammar, tokens, damage, stacks, Repeats::new(0)))
    }

    /// Gives the ranges that no reused node covers.
    fn run<'a>(
        &mut self,
        grammar: &'a G,
        tokens: &'a TokenBuffer<G::Kind>,
        mut damage: &[Damage],
        stacks: &mut Stacks<G::Context>,
        mut repeats: Repeats<'a, G>,
    ) -> Vec<TextRange> {
        let mut reparsed = Vec::new();
        let mut stale = Vec::new();
        for _pass in 0..2 {
            let cursor = Cursor::new(tokens, 0);
            let mut p = Parser {
                grammar,
                offset: 0,
                cursor,
                has_jumped: false,
                current: None,
                current_range: 0..0,
                met_line_break: false,
                margin: 0,
                next_line: None,
                is_first_parse: self.entries.is_empty(),
                nesting: 0,
                too_high: None,
                checkpoint_start: 0,
                dependencies: Dependencies::default(),
                facts: FactLog::new(&self.definitions, &stale),
                reads: mem::take(&mut self.reads),
                stacks: mem::take(stacks),
                old: OldTree::new(&self.entries, damage),
                repeats: mem::replace(&mut repeats, Repeats::new(0)),
                failures: None,
                coverage: Coverage::new(),
            };
            G::parse(&mut p);
            p.recover("expected the end of the text", |_| false);
            p.take_trivia();

            (*stacks, self.reads) = (p.stacks, p.reads);
            reparsed = p.coverage.finish(tokens.len(), reparsed);
            let redefinitions = p.facts.finish(&self.entries);
            let children = stacks.children.drain(..).map(|child| child.green);
            self.green = GreenNode::new(raw_kind(G::ROOT), children);
            self.entries = stacks.entries.drain(..).collect();

            let flipped = self.definitions.apply(redefinitions);
            stale.clear();
            if flipped.is_empty() || !find_askers(&self.entries, &flipped, &mut stale) {
                break;
            }
            stale.sort_unstable();
            damage = &[];
        }
        reparsed
    }
}
