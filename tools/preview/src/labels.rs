//! Who defines each label and who uses it, so that a changed definition renders its users alone.

use std::collections::{HashMap, VecDeque};

use regreen::{AstNode, Node, SmolStr, TextRange};
use regreen_markdown::{
    Kind,
    ast::{Definition, FootnoteDefinition},
    parts::{Target, footnote_name, normalize_label},
};
use rustc_hash::FxHashSet;

use crate::{
    finder::Finder,
    kinds::is_footnote,
    piece::Piece,
    sequence::{Id, Sequence},
    span::shown,
};

/// A node in the source of a piece, which stays the same for as long as that piece lives.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Site {
    pub(crate) owner: Id,
    /// From the start of the owner's source.
    pub(crate) range: TextRange,
    pub(crate) kind: Kind,
}

impl Site {
    pub(crate) fn node(self, pieces: &Sequence, finder: &mut Finder) -> Node<Kind> {
        let start = pieces.before(self.owner).source + pieces[self.owner].lead();
        finder.find(self.range + start, self.kind)
    }
}

#[derive(Clone, Default)]
pub(crate) struct Labels {
    labels: HashMap<SmolStr, Label>,
    /// Those that have gained or lost a definition.
    unsettled: Vec<SmolStr>,
}

#[derive(Clone, Default)]
pub(crate) struct Label {
    /// In the order of the text.
    definitions: VecDeque<Site>,
    users: FxHashSet<Id>,
    /// The definition that counts.
    pub(crate) first: Option<Site>,
    pub(crate) target: Target,
    /// The target as the link map has it.
    pub(crate) shown: Target,
}

/// What changed definitions call for.
#[derive(Default)]
pub(crate) struct Effects {
    pub(crate) stale: Vec<Id>,
    /// Footnotes' old definitions, and their new ones.
    pub(crate) moved: Vec<(Site, Option<Site>)>,
}

impl Labels {
    pub(crate) fn get(&self, name: &str) -> Option<&Label> {
        self.labels.get(name)
    }

    /// Records the definitions in `node`, which is all of `owner`, and gives their labels.
    pub(crate) fn define(
        &mut self,
        owner: Id,
        node: &Node<Kind>,
        pieces: &Sequence,
    ) -> Vec<SmolStr> {
        let (mut names, index) = (Vec::new(), |id| pieces.before(id).blocks);
        for inner in node.walk().filter_map(|(_, element)| element.into_node()) {
            let site =
                Site { owner, range: inner.range() - node.range().start(), kind: inner.kind() };
            let link = Definition::cast(inner.clone()).map(|it| normalize_label(&it.label()));
            let footnote = || FootnoteDefinition::cast(inner).map(|it| footnote_name(&it.label()));
            if let Some(name) = link.or_else(footnote).map(SmolStr::from) {
                let sites = &mut self.labels.entry(name.clone()).or_default().definitions;
                sites.insert(sites.partition_point(|it| index(it.owner) <= index(owner)), site);
                names.push(name);
            }
        }
        self.unsettled.extend_from_slice(&names);
        names
    }

    pub(crate) fn add_user(&mut self, user: Id, names: &[SmolStr]) {
        for name in names {
            if let Some(label) = self.labels.get_mut(name) {
                label.users.insert(user);
            }
        }
    }

    pub(crate) fn remove_user(&mut self, user: Id, names: &[SmolStr]) {
        for name in names {
            if let Some(label) = self.labels.get_mut(name) {
                label.users.remove(&user);
            }
        }
    }

    pub(crate) fn undefine(&mut self, id: Id, piece: &Piece) {
        for name in &piece.defines {
            if let Some(Label { definitions, .. }) = self.labels.get_mut(name)
                && let Some(at) = definitions.iter().position(|it| it.owner == id)
            {
                definitions.remove(at);
            }
        }
        self.unsettled.extend_from_slice(&piece.defines);
    }

    /// Finds which definitions count now. The users of a label that has none left were parsed again.
    pub(crate) fn settle(
        &mut self,
        pieces: &Sequence,
        finder: &mut Finder,
        is_trusted: bool,
    ) -> Effects {
        let mut effects = Effects::default();
        let mut names = std::mem::take(&mut self.unsettled);
        names.sort_unstable();
        names.dedup();
        for name in names {
            let Some(label) = self.labels.get_mut(&name) else { continue };
            let old = std::mem::replace(&mut label.first, label.definitions.front().copied());
            if let Some(old) = old.filter(|old| is_footnote(old.kind) && Some(*old) != label.first)
            {
                effects.moved.push((old, label.first));
            }
            let Some(first) = label.first else {
                self.labels.remove(&name);
                continue;
            };
            if let Some(definition) = Definition::cast(first.node(pieces, finder)) {
                let target = Target::new(Some(definition.destination()), definition.title());
                if target != label.target {
                    (label.shown, label.target) = (shown(target.clone(), is_trusted), target);
                    effects.stale.extend(&label.users);
                }
            }
        }
        effects
    }
}
