//! Parses a whole document, and holds the result.

use std::{iter, mem, sync::Arc};

use rowan::GreenNode;
use text_size::TextRange;

use super::{
    Parser, Stacks,
    facts::{Definitions, FactLog, find_askers},
    old_tree::OldTree,
    record::{Dependencies, Entries, Entry},
    repeats::Repeats,
    respell::KindSet,
};
use crate::{
    Diagnostic, Grammar,
    reparsed::{Coverage, Reparsed},
    tokens::{Cursor, Damage, TokenBuffer},
    tree::raw_kind,
};

/// A tree with its records. Cloning takes constant time.
pub(crate) struct Parse<G: Grammar> {
    pub(crate) green: GreenNode,
    pub(super) entries: Entries<G::Context>,
    definitions: Definitions,
    /// The kinds of token whose text any rule has read, in this version or an earlier one.
    pub(super) read_kinds: KindSet,
}

impl<G: Grammar> Clone for Parse<G> {
    fn clone(&self) -> Self {
        Self {
            green: self.green.clone(),
            entries: self.entries.clone(),
            definitions: self.definitions.clone(),
            read_kinds: self.read_kinds,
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
            read_kinds: KindSet::default(),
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
                nesting: 0,
                dependencies: Dependencies::default(),
                facts: FactLog::new(&self.definitions, &stale),
                read_kinds: self.read_kinds,
                stacks: mem::take(stacks),
                old: OldTree::new(&self.entries, damage),
                repeats: mem::replace(&mut repeats, Repeats::new(0)),
                coverage: Coverage::new(),
            };
            G::parse(&mut p);
            p.recover("expected the end of the text", |_| false);
            p.take_trivia();

            (*stacks, self.read_kinds) = (p.stacks, p.read_kinds);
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

    /// How many errors the rules reported, with those that `diagnostics` leaves out.
    pub(crate) fn error_count(&self) -> u32 {
        self.entries.iter().map(Entry::errors).sum()
    }

    /// The errors in the order of the parse, less each that starts where the one before it did:
    /// that one is its cause. It visits only the records that hold an error.
    pub(crate) fn diagnostics(&self) -> impl Iterator<Item = Diagnostic> {
        self.diagnostics_until(u32::MAX)
    }

    /// Those of the [`diagnostics`](Self::diagnostics) that start at or before `until`.
    pub(crate) fn diagnostics_until(&self, until: u32) -> impl Iterator<Item = Diagnostic> {
        let mut levels = vec![(self.entries.iter(), 0)];
        let mut last_start = None;
        iter::from_fn(move || {
            loop {
                let (entries, base) = levels.last_mut()?;
                let base = *base;
                match entries.next() {
                    None => drop(levels.pop()),
                    Some(Entry::Record(record)) if record.errors > 0 => {
                        if base + record.start <= until {
                            levels.push((record.entries().iter(), base + record.start));
                        } else {
                            last_start = None;
                        }
                    }
                    Some(Entry::Error { start, len, message })
                        if last_start.replace(base + start) != Some(base + start)
                            && base + start <= until =>
                    {
                        let range = TextRange::at((base + start).into(), (*len).into());
                        return Some(Diagnostic { range, message: message.clone() });
                    }
                    Some(_) => {}
                }
            }
        })
    }
}
