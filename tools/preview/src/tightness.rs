//! Tells whether a list is tight without reading all of it.

use regreen::SyntaxKind;
use regreen_markdown::Kind;
use rowan::{GreenNodeData, NodeOrToken};
use rustc_hash::FxHashMap;

use crate::green::{address, kind_of};

/// Remembers which groups of items, or of an item's blocks, hold a blank line. The keys are
/// addresses, so a group must be [forgotten](Self::forget) before it is freed.
#[derive(Clone, Default)]
pub(crate) struct Tightness(FxHashMap<usize, bool>);

impl Tightness {
    /// As [`List::is_tight`](regreen_markdown::ast::List::is_tight) has it.
    pub(crate) fn of(&mut self, green: &GreenNodeData) -> bool {
        green.children().all(|child| match child {
            NodeOrToken::Token(token) => token.kind().0 != Kind::BlankLine.to_raw(),
            NodeOrToken::Node(node) => match kind_of(node) {
                None => self.of_group(node),
                Some(kind) => kind != Kind::ListItem || self.of(node),
            },
        })
    }

    pub(crate) fn forget(&mut self, green: &GreenNodeData) {
        self.0.remove(&address(green));
    }

    fn of_group(&mut self, group: &GreenNodeData) -> bool {
        if let Some(&is_tight) = self.0.get(&address(group)) {
            return is_tight;
        }
        let is_tight = self.of(group);
        self.0.insert(address(group), is_tight);
        is_tight
    }
}
