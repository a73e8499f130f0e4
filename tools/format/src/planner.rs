//! What the Markdown families plan with.

use std::{
    cell::{OnceCell, RefCell},
    ops::Range,
    rc::Rc,
};

use regreen::{Node, TextEdit, TextRange, TextSize, rewrite::Plan};
use regreen_markdown::{Kind, Markdown};

use crate::{
    foreign::{self, Foreign},
    pandoc,
};

/// Why something is left alone.
pub(crate) type Reason = &'static str;

/// All the edits that restyle one node, or why it cannot be done safely.
pub(crate) type Outcome = Result<Vec<TextEdit>, Reason>;

pub(crate) struct Planner<'p, 'a> {
    pub(crate) text: &'a str,
    pub(crate) grammar: Markdown,
    plan: &'p mut Plan<'a, Markdown>,
    shared: &'p Shared,
    foreign: OnceCell<Rc<Foreign>>,
    /// The start of the foreign stretch that was last reported. Each is reported once.
    reported: Option<usize>,
}

/// What all the families of a run ask for.
#[derive(Default)]
pub(crate) struct Shared {
    rare_signs: OnceCell<Vec<&'static str>>,
    /// The latest tree, and its foreign stretches.
    latest: RefCell<Option<(Node<Kind>, Rc<Foreign>)>>,
}

impl<'p, 'a> Planner<'p, 'a> {
    pub(crate) fn new(plan: &'p mut Plan<'a, Markdown>, shared: &'p Shared) -> Self {
        let (text, grammar) = (plan.text(), *plan.snapshot().grammar());
        Self { text, grammar, plan, shared, foreign: OnceCell::new(), reported: None }
    }

    pub(crate) fn root(&self) -> Node<Kind> {
        self.plan.snapshot().root()
    }

    pub(crate) fn foreign(&self) -> &Foreign {
        self.foreign.get_or_init(|| {
            let (root, mut latest) = (self.root(), self.shared.latest.borrow_mut());
            let rare_signs = self.shared.rare_signs.get_or_init(|| foreign::rare_signs(self.text));
            latest.take_if(|(old, _)| *old != root);
            latest
                .get_or_insert_with(|| (root, Rc::new(Foreign::of(self.plan, rare_signs))))
                .1
                .clone()
        })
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
        // A list may hold foreign stretches, as long as its edits pass them by.
        let touched = match (node.kind(), &outcome) {
            (Kind::List, Ok(edits)) => {
                edits.iter().map(TextEdit::range).find(|&it| self.is_foreign(it))
            }
            (Kind::List, Err(_)) => Some(TextRange::at(node.range().start(), 1.into())),
            _ => Some(node.range()),
        };
        if touched.is_some_and(|range| self.leave_if_foreign(range.into())) {
            return false;
        }
        let is_text = self.is_quarto() && pandoc::lacks_blank_line(node);
        match unless(is_text, "without a blank line above it, Pandoc reads it as text").and(outcome)
        {
            Ok(edits) => edits.into_iter().for_each(|edit| self.plan.edit(owner, edit)),
            Err(reason) => {
                self.plan.leave(node.range().start(), reason);
                return false;
            }
        }
        true
    }

    /// Plans an edit of the white space between blocks or at the end of a line, or reports why not.
    pub(crate) fn offer_space(&mut self, edit: TextEdit, hazard: Result<(), Reason>) {
        if self.leave_if_foreign(edit.range().into()) {
            return;
        }
        match hazard {
            Ok(()) => self.plan.edit(Kind::Root, edit),
            Err(reason) => self.plan.leave(edit.range().start(), reason),
        }
    }

    /// Reports that `range` is left alone. In a foreign stretch, that gives the reason.
    pub(crate) fn leave(&mut self, range: Range<usize>, reason: Reason) {
        if !self.leave_if_foreign(range.clone()) {
            self.plan.leave(TextSize::new(range.start as u32), reason);
        }
    }

    fn leave_if_foreign(&mut self, range: Range<usize>) -> bool {
        let Some(region) = self.foreign().block_at(range.clone()).cloned() else { return false };
        if self.reported.replace(region.range.start) != Some(region.range.start) {
            self.plan.leave(TextSize::new(range.start as u32), region.reason);
        }
        true
    }

    fn is_foreign(&self, range: TextRange) -> bool {
        self.foreign().block_at(range.into()).is_some()
    }
}

/// Fails with `reason` if there is a hazard.
pub(crate) fn unless(is_hazard: bool, reason: Reason) -> Result<(), Reason> {
    if is_hazard { Err(reason) } else { Ok(()) }
}
