//! What a write does with each block.

use regreen::{TextEdit, TextRange};

/// What becomes of one block, item or row. The steps inside a node follow its own, and a node that
/// is kept, moved or removed has none.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step {
    /// What is done.
    pub action: Action,
    /// Pandoc's name for the block, or `item` or `row`.
    pub node: &'static str,
    /// Its index among its siblings, after those of the nodes around it. It is in the new AST, but
    /// for the last index of a removed node.
    pub path: Vec<usize>,
    /// Where it was in the old text, unless it is inserted.
    pub old: Option<TextRange>,
}

/// What is done with a node.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Action {
    /// It keeps its text and its place.
    Keep,
    /// It takes its text from another place.
    Move,
    /// It keeps as much of an old node's text as it can.
    Change,
    /// It is written anew.
    Insert,
    /// It goes from here.
    Remove,
}

/// Makes `plan` tell what the `edits` do. Of two nodes that trade places the longer stays, and a
/// node whose containers change gets other prefixes.
pub(crate) fn settle(plan: &mut [Step], edits: &[TextEdit]) {
    for step in plan.iter_mut().filter(|step| step.action == Action::Keep) {
        let Some(old) = step.old else { continue };
        let next = edits.get(edits.partition_point(|edit| edit.range().end() <= old.start()));
        match next.map(TextEdit::range).filter(|edit| edit.start() < old.end()) {
            Some(edit)
                if edit.intersect(old).is_some_and(|gone| gone.len() > old.len() - gone.len()) =>
            {
                step.action = Action::Move;
            }
            Some(_) => step.action = Action::Change,
            None => {}
        }
    }
}

/// The way from the root to a node: the name and the index of each node on it.
#[derive(Clone, Default)]
pub(crate) struct Path(pub(crate) Vec<(&'static str, usize)>);

impl Path {
    pub(crate) fn indices(&self) -> Vec<usize> {
        self.0.iter().map(|step| step.1).collect()
    }

    pub(crate) fn error(&self, reason: impl Into<String>) -> crate::Error {
        let steps: Vec<_> = self.0.iter().map(|(name, index)| format!("{name}[{index}]")).collect();
        crate::Error::Inexpressible { node: steps.join(" > "), reason: reason.into() }
    }
}
