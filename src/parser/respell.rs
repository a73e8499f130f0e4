//! An edit inside one token that leaves its kind alone, as most keystrokes in a name, a number, a string
//! or a comment do.
//!
//! If no rule has read the text of a token of that kind, nor compared a token with the old text or the
//! new, every rule would see and do what it did before. So none runs: the token is swapped in the tree,
//! and the records are stretched to fit.

use std::{
    ptr,
    sync::{Arc, OnceLock},
};

use rowan::{GreenNode, GreenNodeData, GreenToken, GreenTokenData, NodeOrToken};

use super::{
    Parse,
    leaves::Leaves,
    record::{Entry, Record},
};
use crate::{
    Grammar, SyntaxKind,
    reparsed::Reparsed,
    tokens::{Cursor, Damage, TokenBuffer},
    tree::{GreenRef, len_of},
};

impl<G: Grammar> Parse<G> {
    /// Gives `None` if rules must run.
    pub(super) fn respell(
        &mut self,
        grammar: &G,
        tokens: &TokenBuffer<G::Kind>,
        damage: &Damage,
    ) -> Option<Reparsed> {
        let kind = damage.only_kind?;
        if damage.moves_line_start || self.reads.was_read(kind) {
            return None;
        }
        let (start, root) = (damage.old.start, self.green.clone());
        let (levels, old) = descend(&root, start)?;
        let text = Cursor::new(tokens, start).text_from(start);
        let has_fault =
            |kind, text| grammar.diagnose_token(G::Kind::from_raw(kind), text).is_some();
        let matters = |text| {
            self.reads.was_compared(text)
                || has_fault(kind, text)
                || self.reads.kinds_given_to(kind).any(|given| has_fault(given, text))
        };
        if matters(old.text()) || matters(text) {
            return None;
        }

        let growth = damage.new_len as i32 - damage.old.len() as i32;
        let token = GreenToken::new(old.kind(), text);
        let mut rebuilt: Vec<(_, GreenNode)> = Vec::with_capacity(levels.len());
        for (node, index) in levels.into_iter().rev() {
            let new = rebuilt.last().map_or(GreenRef::Token(&token), |it| GreenRef::Node(&it.1));
            // rowan's `replace_child` makes a call for each child, a tenth of this whole edit.
            let children = (node.children().enumerate())
                .map(|(at, old)| if at == index { new } else { old }.to_owned());
            rebuilt.push((node, GreenNode::new(node.kind(), children)));
        }
        self.green = rebuilt.last()?.1.clone();
        stretch(Arc::make_mut(&mut self.entries), start, growth, &rebuilt);
        Some(Reparsed::AboveToken(start, OnceLock::new()))
    }
}

/// A node above the token, with the index of the child that leads there.
type Level<'a> = (&'a GreenNodeData, usize);

/// The way down to the token at `offset`.
fn descend(mut node: &GreenNodeData, mut offset: u32) -> Option<(Vec<Level<'_>>, &GreenTokenData)> {
    let mut levels = Vec::with_capacity(24);
    loop {
        let (index, child) = node.children().enumerate().find(|(_, child)| {
            offset.checked_sub(len_of(*child)).map(|rest| offset = rest).is_none()
        })?;
        levels.push((node, index));
        match child {
            NodeOrToken::Node(inner) => node = inner,
            NodeOrToken::Token(token) => return Some((levels, token)),
        }
    }
}

/// The nodes above the token, innermost first, as they were and as they are.
type Rebuilt<'a> = [(&'a GreenNodeData, GreenNode)];

/// Moves every offset past `token`, which is where the token starts.
fn stretch<C: Clone>(entries: &mut [Entry<C>], token: u32, growth: i32, rebuilt: &Rebuilt) {
    let moved = |offset: u32| offset.wrapping_add_signed(if offset > token { growth } else { 0 });
    for entry in entries {
        match entry {
            Entry::Diagnostic(note) => note.map_offsets(moved),
            Entry::Record(record) if record.start > token => record.start = moved(record.start),
            Entry::Record(record) if record.start + record.len + record.lookahead > token => {
                record.stretch(token - record.start, growth, rebuilt);
            }
            _ => {}
        }
    }
}

impl<C: Clone> Record<C> {
    /// For a record that holds the token, or looked ahead as far as that.
    fn stretch(&mut self, token: u32, growth: i32, mut rebuilt: &Rebuilt) {
        let was_short = matches!(self.entries.as_deref(), Some([Entry::Leaves(_)]));
        if was_short {
            self.entries = Some(self.entries().into());
        }
        if token < self.len {
            let own = rebuilt.iter().rposition(|(old, _)| ptr::eq(*old, &*self.green));
            let own = own.expect("a record's node is in the tree");
            (self.green, rebuilt) = (rebuilt[own].1.clone(), &rebuilt[..=own]);
            self.len = self.len.wrapping_add_signed(growth);
        } else {
            self.lookahead = self.lookahead.wrapping_add_signed(growth);
        }
        let Some(entries) = &mut self.entries else { return };
        stretch(Arc::make_mut(entries), token, growth, rebuilt);
        if was_short && let Some(short) = Leaves::of(entries, &self.green) {
            *entries = short;
        }
    }
}
