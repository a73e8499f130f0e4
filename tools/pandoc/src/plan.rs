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

/// The steps of a write that is under way. A long list has one for each item, so siblings share the
/// start of their paths.
#[derive(Default)]
pub(crate) struct Plan {
    entries: Vec<Entry>,
    indices: Vec<u32>,
}

struct Entry {
    action: Action,
    node: &'static str,
    old: Option<TextRange>,
    /// Its path is `depth` of the plan's indices from `start` on, and then `index`.
    start: u32,
    depth: u16,
    index: u32,
}

impl Plan {
    /// Adds a step for the node that `path` leads to.
    pub(crate) fn record(&mut self, action: Action, path: &Path, old: Option<TextRange>) {
        let (&(node, index), around) = path.0.split_last().expect("the root has no step");
        let around = around.iter().map(|step| step.1 as u32);
        let (mut start, depth) = (self.entries.last().map_or(0, |last| last.start), around.len());
        if !self.indices[start as usize..].iter().copied().take(depth).eq(around.clone()) {
            start = self.indices.len() as u32;
            self.indices.extend(around);
        }
        let (depth, index) = (depth as u16, index as u32);
        self.entries.push(Entry { action, node, old, start, depth, index });
    }

    pub(crate) fn steps(&self) -> impl Iterator<Item = Step> {
        self.entries.iter().map(|&Entry { action, node, old, start, depth, index }| {
            let around = &self.indices[start as usize..][..depth.into()];
            let path = around.iter().chain([&index]).map(|&index| index as usize).collect();
            Step { action, node, path, old }
        })
    }

    /// The steps, made to tell what the `edits` do. Of two nodes that trade places the longer stays,
    /// and a node whose containers change gets other prefixes.
    pub(crate) fn settle(&self, edits: &[TextEdit]) -> Vec<Step> {
        let settled = |step: Step| match (step.action, step.old) {
            (Action::Keep, Some(old)) => Step { action: action_on(old, edits), ..step },
            _ => step,
        };
        self.steps().map(settled).collect()
    }
}

/// What `edits` do to the node at `old`, which was meant to be kept.
fn action_on(old: TextRange, edits: &[TextEdit]) -> Action {
    let next = edits.get(edits.partition_point(|edit| edit.range().end() <= old.start()));
    let is_most = |gone: TextRange| gone.len() > old.len() - gone.len();
    match next.map(TextEdit::range).filter(|edit| edit.start() < old.end()) {
        Some(edit) if edit.intersect(old).is_some_and(is_most) => Action::Move,
        Some(_) => Action::Change,
        None => Action::Keep,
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
