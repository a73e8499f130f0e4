//! What the Markdown families plan with.

use regreen::{Node, TextEdit, TextRange, rewrite::Plan};
use regreen_markdown::{Kind, Markdown};

use crate::{foreign::Foreign, pandoc};

/// Why something is left alone.
pub(crate) type Reason = &'static str;

/// All the edits that restyle one node, or why it cannot be done safely.
pub(crate) type Outcome = Result<Vec<TextEdit>, Reason>;

pub(crate) struct Planner<'p, 'a> {
    pub(crate) text: &'a str,
    pub(crate) grammar: Markdown,
    plan: &'p mut Plan<'a, Markdown>,
    foreign: Foreign,
}

impl<'p, 'a> Planner<'p, 'a> {
    pub(crate) fn new(plan: &'p mut Plan<'a, Markdown>) -> Self {
        let (text, grammar) = (plan.text(), *plan.snapshot().grammar());
        Self { text, grammar, foreign: Foreign::of(plan), plan }
    }

    pub(crate) fn nodes(&self, kind: Kind) -> Vec<Node<Kind>> {
        self.plan.nodes(kind)
    }

    pub(crate) fn nodes_where(
        &self,
        kind: Kind,
        is_wanted: impl Fn(TextRange) -> bool,
    ) -> Vec<Node<Kind>> {
        self.plan.nodes_where(kind, is_wanted)
    }

    pub(crate) fn is_quarto(&self) -> bool {
        self.grammar == Markdown::quarto()
    }

    /// The edit that makes `range` read `new`, unless it does.
    pub(crate) fn replace(&self, range: TextRange, new: &str) -> Option<TextEdit> {
        (&self.text[range] != new).then(|| TextEdit::replace(range, new))
    }

    /// Plans the edits of `node`, or reports why not. Says whether they were taken.
    pub(crate) fn offer(&mut self, node: &Node<Kind>, outcome: Outcome) -> bool {
        self.offer_within(node.kind(), node, outcome)
    }

    /// The same, where the edits reach past `node` into an `owner`.
    pub(crate) fn offer_within(
        &mut self,
        owner: Kind,
        node: &Node<Kind>,
        outcome: Outcome,
    ) -> bool {
        if outcome.as_ref().is_ok_and(Vec::is_empty) {
            return true;
        }
        match self.hazard(node).map_or(outcome, Err) {
            Ok(edits) => edits.into_iter().for_each(|edit| self.plan.edit(owner, edit)),
            Err(reason) => {
                self.plan.leave(node.range().start(), reason);
                return false;
            }
        }
        true
    }

    /// Why no family may touch `node`.
    fn hazard(&self, node: &Node<Kind>) -> Option<Reason> {
        self.foreign.reason_for(node.range().into()).or_else(|| {
            (self.is_quarto() && pandoc::lacks_blank_line(node))
                .then_some("without a blank line above it, Pandoc reads it as text")
        })
    }
}

/// Fails with `reason` if there is a hazard.
pub(crate) fn unless(is_hazard: bool, reason: Reason) -> Result<(), Reason> {
    if is_hazard { Err(reason) } else { Ok(()) }
}
