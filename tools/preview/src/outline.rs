//! Turns the steps of a walk into the entries that become pieces.

use std::{mem, sync::Arc};

use regreen::{AstNode, ElementRef, NodeRef, Run, TextRange, TextSize, Visit};
use regreen_markdown::{
    Kind,
    ast::{Alignment, Table},
    parts::{Wrapping, is_shown},
};

use crate::{
    kinds::{is_block, is_container},
    piece::{Role, Subject},
    tightness::{LooseLists, is_tight},
};

/// All that a node's rendering depends on, besides itself, definitions and notes' numbers. The
/// start of a container has the place of its children.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Place {
    Free,
    List { is_tight: bool },
    Item { is_tight: bool, checkbox: Option<bool> },
    Paragraph(Wrapping),
    Table(Arc<[Alignment]>),
}

pub(crate) struct Entry<'a> {
    pub(crate) node: NodeRef<'a, Kind>,
    pub(crate) range: TextRange,
    pub(crate) subject: Subject,
    pub(crate) role: Role,
    pub(crate) place: Place,
}

impl<'a> Entry<'a> {
    pub(crate) fn new(node: NodeRef<'a, Kind>, role: Role, place: Place) -> Self {
        Self { node, range: node.range(), subject: Subject::Node(node.kind()), role, place }
    }

    pub(crate) fn position(&self) -> TextSize {
        if self.role == Role::Close { self.range.end() } else { self.range.start() }
    }
}

/// An open container.
struct Scope {
    inside: Place,
    /// For an item, from the start of its first block that is shown to the start of the last.
    shown: Option<TextRange>,
}

pub(crate) struct Outliner<'a> {
    root: NodeRef<'a, Kind>,
    loose: &'a LooseLists,
    scopes: Vec<Scope>,
    /// The ends of the open table's rows that are still to come, the next last. No node stands for them.
    row_ends: Vec<Entry<'a>>,
    pub(crate) entries: Vec<Entry<'a>>,
}

impl<'a> Outliner<'a> {
    /// For the blocks of the root or of a footnote definition.
    pub(crate) fn new(root: NodeRef<'a, Kind>, loose: &'a LooseLists) -> Self {
        Self { root, loose, scopes: Vec::new(), row_ends: Vec::new(), entries: Vec::new() }
    }

    pub(crate) fn root(&self) -> NodeRef<'a, Kind> {
        self.root
    }

    /// The entries of all its blocks.
    pub(crate) fn all(&mut self) -> Vec<Entry<'a>> {
        self.visit_children(self.root);
        mem::take(&mut self.entries)
    }

    pub(crate) fn visit(&mut self, visit: Visit<'a, Kind>) {
        match visit {
            Visit::Enter(container) => self.enter(container),
            Visit::Leave(container) => {
                self.pass_row_ends(container.range().end());
                self.scopes.pop();
                self.entries.push(Entry::new(container, Role::Close, Place::Free));
            }
            Visit::Whole(ElementRef::Node(leaf)) if is_block(leaf.kind()) => {
                self.pass_row_ends(leaf.range().start());
                let place = self.place(leaf.range(), || leaf.kind() == Kind::Paragraph);
                self.entries.push(Entry::new(leaf, Role::Leaf, place));
            }
            Visit::Whole(_) => {}
        }
    }

    /// Adds what comes before `run`, and gives its place. Runs of equal content in equal places have equal
    /// pieces. It gives `None` if the table's rows start or end inside the run.
    pub(crate) fn arrive_at(&mut self, run: &Run<'a, Kind>) -> Option<Place> {
        let range = run.range();
        self.pass_row_ends(range.start());
        let may_be_text = || {
            run.elements()
                .next()
                .is_none_or(|it| it.kind() == Kind::Paragraph || it.range() != range)
        };
        let is_cut = self.row_ends.last().is_some_and(|end| end.position() < range.end());
        (!is_cut).then(|| self.place(range, may_be_text))
    }

    fn visit_children(&mut self, parent: NodeRef<'a, Kind>) {
        for child in parent.children() {
            if is_container(child.kind()) {
                self.visit(Visit::Enter(child));
                self.visit_children(child);
                self.visit(Visit::Leave(child));
            } else {
                self.visit(Visit::Whole(ElementRef::Node(child)));
            }
        }
    }

    fn enter(&mut self, container: NodeRef<'a, Kind>) {
        let (inside, shown) = match (container.kind(), self.scopes.last().map(|it| &it.inside)) {
            (Kind::List, _) => (Place::List { is_tight: is_tight(container, self.loose) }, None),
            (Kind::ListItem, Some(&Place::List { is_tight })) => {
                let shown = span(blocks(container).filter(|block| is_shown(block.kind())));
                let starts = shown.map(|(first, last)| TextRange::new(first.start(), last.start()));
                (Place::Item { is_tight, checkbox: checkbox(container) }, starts)
            }
            (Kind::Table, _) => {
                let mut rows = blocks(container);
                if let Some((first, last)) = rows.next().and_then(|_header| span(rows)) {
                    let (range, subject) = (first.cover(last), Subject::Rows);
                    let end =
                        |role| Entry { range, subject, ..Entry::new(container, role, Place::Free) };
                    self.row_ends = vec![end(Role::Close), end(Role::Open)];
                }
                let alignments = Table::cast(container.detached()).map(|it| it.alignments());
                (Place::Table(alignments.unwrap_or_default().into()), None)
            }
            _ => (Place::Free, None),
        };
        self.entries.push(Entry::new(container, Role::Open, inside.clone()));
        self.scopes.push(Scope { inside, shown });
    }

    fn pass_row_ends(&mut self, offset: TextSize) {
        while let Some(end) = self.row_ends.pop_if(|end| end.position() <= offset) {
            self.entries.push(end);
        }
    }

    /// That of the siblings in `range`. It holds only what matters, so that more stays the same.
    fn place(&self, range: TextRange, may_be_text: impl FnOnce() -> bool) -> Place {
        let Some(Scope { inside, shown }) = self.scopes.last() else { return Place::Free };
        let &Place::Item { is_tight, checkbox } = inside else { return inside.clone() };
        let checkbox = checkbox.filter(|_| shown.is_some_and(|it| range.contains(it.start())));
        let is_followed = shown.is_some_and(|it| it.end() >= range.end());
        match Wrapping::in_item(is_tight, checkbox, is_followed) {
            wrapping if wrapping != Wrapping::Tags && may_be_text() => Place::Paragraph(wrapping),
            _ => Place::Free,
        }
    }
}

/// False only for a few tokens and such, which are not worth ending a gap at.
pub(crate) fn has_pieces(run: &Run<'_, Kind>) -> bool {
    const FEW: usize = 8;
    let is_piece =
        |element: ElementRef<'_, Kind>| element.into_node().is_some_and(|it| is_block(it.kind()));
    run.elements().enumerate().any(|(index, element)| index == FEW || is_piece(element))
}

fn blocks(container: NodeRef<'_, Kind>) -> impl DoubleEndedIterator<Item = NodeRef<'_, Kind>> {
    container.children().filter(|child| is_block(child.kind()))
}

/// The ranges of the first and the last.
fn span<'a>(
    mut nodes: impl DoubleEndedIterator<Item = NodeRef<'a, Kind>>,
) -> Option<(TextRange, TextRange)> {
    let first = nodes.next()?;
    Some((first.range(), nodes.next_back().unwrap_or(first).range()))
}

fn checkbox(item: NodeRef<'_, Kind>) -> Option<bool> {
    let mut tokens = item.elements().map_while(ElementRef::into_token);
    Some(tokens.find(|token| token.kind() == Kind::TaskMarker)?.text() != "[ ]")
}
