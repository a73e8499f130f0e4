//! Blocks that hold blocks.

use regreen::{AstNode, Element, Node, Token, ast_node};

use super::{
    Attributes,
    parts::{blocks, fences, markers, name},
};
use crate::{Kind, block::alert_kind};

ast_node! {
    /// `> text`, an alert included.
    pub struct Quote: Kind::Quote | Alert
}
ast_node! {
    /// Items with one kind of marker.
    pub struct List: Kind::List
}
ast_node! {
    /// `- text`
    pub struct ListItem: Kind::ListItem
}
ast_node! {
    /// `[^label]: text`, or in Quarto `::: ^label` … `:::`.
    pub struct FootnoteDefinition: Kind::FootnoteDefinition | FencedNote
}
ast_node! {
    /// `::: {.class}` … `:::`
    pub struct Div: Kind::Div
}

blocks!(Quote, ListItem, FootnoteDefinition, Div);
markers!(Quote, FootnoteDefinition);
fences!(FootnoteDefinition, Div);

/// The word in `> [!NOTE]`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[expect(missing_docs)]
pub enum AlertKind {
    Note,
    Tip,
    Important,
    Warning,
    Caution,
}

impl AlertKind {
    /// Each of them.
    pub const ALL: &[Self] =
        &[Self::Note, Self::Tip, Self::Important, Self::Warning, Self::Caution];

    /// The word, as GitHub shows it: `Note`.
    pub fn title(self) -> &'static str {
        ["Note", "Tip", "Important", "Warning", "Caution"][self as usize]
    }
}

impl Quote {
    /// Which alert it is, if it is one.
    pub fn alert(&self) -> Option<AlertKind> {
        alert_kind(self.alert_marker()?.text())
    }

    /// `[!NOTE]`, if it is an alert.
    pub fn alert_marker(&self) -> Option<Token<Kind>> {
        opening_token(&self.0, Kind::AlertMarker)
    }
}

impl List {
    /// Its items.
    pub fn items(&self) -> impl Iterator<Item = ListItem> + use<> {
        self.0.children_as()
    }

    /// The first item's number, or `None` for bullets.
    pub fn start(&self) -> Option<u32> {
        self.items().next()?.number()
    }

    /// Whether no blank line parts its items, or the blocks of one. This looks at every item.
    pub fn is_tight(&self) -> bool {
        let has_blank_line = |node: &Node<Kind>| node.token(Kind::BlankLine).is_some();
        !has_blank_line(&self.0) && !self.items().any(|item| has_blank_line(&item.0))
    }
}

impl ListItem {
    /// `-`, `+`, `*`, `1.` or `1)`.
    pub fn marker(&self) -> Token<Kind> {
        self.0.token(Kind::ListMarker).expect("an item starts with its marker")
    }

    /// The number that it is written with, or `None` for a bullet.
    pub fn number(&self) -> Option<u32> {
        self.marker().text().strip_suffix(['.', ')'])?.parse().ok()
    }

    /// `[ ]`, `[x]` or `[X]`, if it is a task.
    pub fn task_marker(&self) -> Option<Token<Kind>> {
        opening_token(&self.0, Kind::TaskMarker)
    }

    /// Whether its box is ticked, if it is a task.
    pub fn is_checked(&self) -> Option<bool> {
        self.task_marker().map(|marker| marker.text() != "[ ]")
    }
}

impl FootnoteDefinition {
    /// As it is written, without the `^`.
    pub fn label(&self) -> String {
        name(&self.0, Kind::Name, 0).unwrap_or_default()
    }
}

impl Div {
    /// Its `{#id .class key=value}`.
    pub fn attributes(&self) -> Option<Attributes> {
        Attributes::cast(self.0.children().next()?)
    }

    /// The one of `::: class`, or those of its [`attributes`](Self::attributes).
    pub fn classes(&self) -> impl Iterator<Item = String> + use<> {
        let bare = opening_token(&self.0, Kind::Name).map(|name| name.text().to_owned());
        bare.into_iter().chain(self.attributes().into_iter().flat_map(|it| it.classes()))
    }
}

/// Looks no further than the first node, since a container may be long.
fn opening_token(node: &Node<Kind>, kind: Kind) -> Option<Token<Kind>> {
    node.elements().map_while(Element::into_token).find(|token| token.kind() == kind)
}
