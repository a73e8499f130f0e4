//! Unfolds a green tree, one level at a time, into the entries that become pieces.
//!
//! It works on green nodes because they show the groups under long lists, and keep their addresses.

use std::{ptr, sync::Arc};

use regreen::{AstNode, Node, SyntaxKind, TextRange, TextSize};
use regreen_markdown::{
    Kind,
    ast::{Alignment, Table},
    parts::{Wrapping, is_shown},
};
use rowan::GreenNodeData;

use crate::{
    finder::Finder,
    green::{child_nodes, is_block, is_container, is_equal, kind_of},
    piece::{Role, Subject},
    tightness::Tightness,
};

/// All that a node's rendering depends on, besides itself, definitions and notes' numbers. The
/// start of a container has the place of its children.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Place {
    Free,
    List {
        is_tight: bool,
    },
    /// For a stretch of an item's blocks.
    Item {
        is_tight: bool,
        checkbox: Option<bool>,
        is_followed: bool,
    },
    Paragraph(Wrapping),
    Table(Arc<[Alignment]>),
}

pub(crate) struct Entry<'a> {
    pub(crate) green: &'a GreenNodeData,
    pub(crate) range: TextRange,
    pub(crate) subject: Subject,
    /// `None` for a container or a group that is still folded.
    pub(crate) role: Option<Role>,
    pub(crate) place: Place,
}

impl<'a> Entry<'a> {
    /// The blocks of the root or of a footnote definition.
    pub(crate) fn inside(node: &'a Node<Kind>) -> Self {
        let (green, range, subject) = (node.green(), node.range(), Subject::Node(Kind::Root));
        Self { green, range, subject, role: None, place: Place::Free }
    }

    pub(crate) fn position(&self) -> TextSize {
        if self.role == Some(Role::Close) { self.range.end() } else { self.range.start() }
    }

    pub(crate) fn is_end(&self) -> bool {
        matches!(self.role, Some(Role::Open | Role::Close))
    }

    /// Whether both give the same pieces.
    pub(crate) fn is_same(&self, other: &Self) -> bool {
        (self.role, &self.place) == (other.role, &other.place)
            && (ptr::eq(self.green, other.green)
                || self.is_simple() && is_equal(self.green, other.green))
    }

    /// Whether to compare its content, since what stands next to an edit is often parsed again
    /// unchanged. It must hold no group that [`Tightness`] knows.
    fn is_simple(&self) -> bool {
        let is_leaf = |(child, _)| kind_of(child).is_some_and(|kind| !is_container(kind));
        match (self.role, self.subject) {
            (None, Subject::Node(Kind::ListItem)) => child_nodes(self.green, 0.into()).all(is_leaf),
            (role, _) => role == Some(Role::Leaf),
        }
    }
}

pub(crate) struct Outliner {
    finder: Finder,
}

impl Outliner {
    pub(crate) fn new(root: Node<Kind>) -> Self {
        Self { finder: Finder::new(root) }
    }

    /// All the entries below `entry`, none of them folded.
    pub(crate) fn unfold_all<'a>(&mut self, entry: Entry<'a>) -> Vec<Entry<'a>> {
        let (mut pending, mut entries) = (vec![entry], Vec::new());
        let tightness = &mut Tightness::default();
        while let Some(entry) = pending.pop() {
            if entry.role.is_some() {
                entries.push(entry);
                continue;
            }
            let start = pending.len();
            self.unfold(&entry, tightness, &mut pending);
            pending[start..].reverse();
        }
        entries
    }

    pub(crate) fn unfold<'a>(
        &mut self,
        entry: &Entry<'a>,
        tightness: &mut Tightness,
        out: &mut Vec<Entry<'a>>,
    ) {
        let Subject::Node(kind) = entry.subject else { return };
        let inside = match (kind, &entry.place) {
            (Kind::Root, place) => return children(entry, place, out),
            (Kind::List, _) => Place::List { is_tight: tightness.of(entry.green) },
            (Kind::ListItem, &Place::List { is_tight }) => {
                Place::Item { is_tight, checkbox: checkbox(entry.green), is_followed: false }
            }
            (Kind::Table, _) => {
                let table = Table::cast(self.finder.find(entry.range, kind));
                Place::Table(table.map(|it| it.alignments()).unwrap_or_default().into())
            }
            _ => Place::Free,
        };
        let end = |role, place| Entry { role: Some(role), place, ..*entry };
        out.push(end(Role::Open, inside.clone()));
        let first = out.len();
        children(entry, &inside, out);
        if let Some(row) = out.get(first + 1).filter(|_| kind == Kind::Table) {
            let range = TextRange::new(row.range.start(), out[out.len() - 1].range.end());
            let rows = |role| Entry { range, subject: Subject::Rows, ..end(role, Place::Free) };
            out.insert(first + 1, rows(Role::Open));
            out.push(rows(Role::Close));
        }
        out.push(end(Role::Close, Place::Free));
    }
}

fn children<'a>(parent: &Entry<'a>, inside: &Place, out: &mut Vec<Entry<'a>>) {
    let first = out.len();
    for (green, range) in child_nodes(parent.green, parent.range.start()) {
        // A group unfolds as the root does, into nothing but its members.
        let kind = kind_of(green).unwrap_or(Kind::Root);
        let is_folded = kind == Kind::Root || is_container(kind);
        if is_folded || is_block(kind) {
            let (subject, role) = (Subject::Node(kind), (!is_folded).then_some(Role::Leaf));
            out.push(Entry { green, range, subject, role, place: inside.clone() });
        }
    }
    if let &Place::Item { is_tight, checkbox, is_followed } = inside {
        place_in_item(&mut out[first..], is_tight, checkbox, is_followed);
    }
}

/// A place holds only what matters, so that more stays the same.
fn place_in_item(entries: &mut [Entry], is_tight: bool, checkbox: Option<bool>, goes_on: bool) {
    let first = entries.iter().position(|entry| shows(entry.green));
    let last = entries.iter().rposition(|entry| shows(entry.green));
    for (index, entry) in entries.iter_mut().enumerate() {
        let checkbox = checkbox.filter(|_| !is_tight && Some(index) == first);
        let is_followed = is_tight && (goes_on || Some(index) < last);
        entry.place =
            match (kind_of(entry.green), Wrapping::in_item(is_tight, checkbox, is_followed)) {
                (None, _) => Place::Item { is_tight, checkbox, is_followed },
                (Some(Kind::Paragraph), wrapping) if wrapping != Wrapping::Tags => {
                    Place::Paragraph(wrapping)
                }
                _ => Place::Free,
            };
    }
}

fn shows(green: &GreenNodeData) -> bool {
    kind_of(green).map_or_else(|| child_nodes(green, 0.into()).any(|(it, _)| shows(it)), is_shown)
}

fn checkbox(item: &GreenNodeData) -> Option<bool> {
    let mut tokens = item.children().map_while(|child| child.into_token());
    let marker = tokens.find(|token| token.kind().0 == Kind::TaskMarker.to_raw())?;
    Some(marker.text() != "[ ]")
}
