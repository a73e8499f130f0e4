//! What the AST does not show of old inlines: labels, and the choice among ways to write one.

use std::collections::{HashMap, VecDeque};

use regreen::{AstNode, Element, Node};
use regreen_markdown::{Kind, ast as syntax};
use unicode_normalization::is_nfc;

use super::{Part, token};
use crate::{
    ast::{Inline, Target},
    normal::{compose, normalize},
    read::Reader,
    walk::{NodesMut, hash_of},
};

#[derive(Default)]
pub(super) struct Origins {
    /// Links, notes and the like, by the hash of what they mean, in order.
    nodes: HashMap<u64, VecDeque<Node<Kind>>>,
    /// The label of each link to a target, in order, or `None` where it has its own destination.
    labels: HashMap<Target, VecDeque<Option<String>>>,
    /// The notes in order, each with the hash of what it means.
    pub(super) notes: VecDeque<(u64, Node<Kind>)>,
    /// Text that Pandoc reads other than it is written, in order, and what it was written as.
    pub(super) spellings: VecDeque<(String, Part)>,
}

/// Takes the first, but leaves the last for any further use.
fn next<T: Clone>(queue: &mut VecDeque<T>) -> Option<T> {
    if queue.len() > 1 { queue.pop_front() } else { queue.front().cloned() }
}

impl Origins {
    pub(super) fn of<'n>(
        reader: &Reader<'_>,
        blocks: impl IntoIterator<Item = &'n Node<Kind>>,
    ) -> Self {
        use Kind::*;
        let mut origins = Self::default();
        reader.renew_budget();
        for (_, element) in blocks.into_iter().flat_map(Node::walk) {
            match element {
                Element::Token(text) if text.kind() == Text => origins.add_decomposed(text.text()),
                Element::Node(node) if node.kind() == Strikethrough => origins.add_tildes(node),
                Element::Node(node) => {
                    let kinds = [
                        Emphasis,
                        Strong,
                        Link,
                        Image,
                        RawInline,
                        Shortcode,
                        Citation,
                        CitationGroup,
                        Span,
                        FootnoteReference,
                        InlineNote,
                    ];
                    let is_item = || node.parent().is_some_and(|it| it.kind() == CitationItem);
                    if kinds.contains(&node.kind()) && !(node.kind() == Citation && is_item()) {
                        origins.add(reader, node);
                    }
                }
                Element::Token(_) => {}
            }
        }
        origins
    }

    fn add(&mut self, reader: &Reader<'_>, node: Node<Kind>) {
        let mut read = reader.inlines(syntax::Inline::cast(node.clone().into()).into_iter());
        normalize(NodesMut::Inlines(&mut read), reader.dialect());
        let [inline] = &read[..] else { return };
        match inline {
            Inline::Link(link) | Inline::Image(link) => {
                let label = syntax::Link::cast(node.clone()).and_then(|link| link.label());
                self.labels.entry(link.target.clone()).or_default().push_back(label);
            }
            Inline::Note(_) => self.notes.push_back((hash_of(inline), node.clone())),
            _ => {}
        }
        self.nodes.entry(hash_of(inline)).or_default().push_back(node);
    }

    fn add_decomposed(&mut self, text: &str) {
        if text.is_ascii() {
            return;
        }
        for word in text.split([' ', '\t']).filter(|word| !is_nfc(word)) {
            let mut composed = word.to_owned();
            compose(&mut composed);
            self.spellings.push_back((composed, token(Kind::Text, word)));
        }
    }

    fn add_tildes(&mut self, node: Node<Kind>) {
        let Some(styled) = syntax::Styled::cast(node.clone()) else { return };
        let is_plain = styled.inlines().all(|inline| matches!(inline, syntax::Inline::Text(_)));
        if is_plain && styled.markers().any(|marker| marker.text() == "~") {
            self.spellings.push_back((format!("~{}~", styled.plain_text()), node.into()));
        }
    }

    /// The node that reads as `inline`. Its label is used up with it.
    pub(super) fn take(&mut self, inline: &Inline) -> Option<Node<Kind>> {
        let node =
            (!self.nodes.is_empty()).then(|| next(self.nodes.get_mut(&hash_of(inline))?))??;
        if let Inline::Link(link) | Inline::Image(link) = inline {
            self.take_label(&link.target);
        }
        Some(node)
    }

    /// `None` if no link had this target, and `Some(None)` if it had no label.
    pub(super) fn take_label(&mut self, target: &Target) -> Option<Option<String>> {
        next(self.labels.get_mut(target)?)
    }

    /// Whether `inline` is a link that leads where one of these did.
    pub(super) fn has_target(&self, inline: &Inline) -> bool {
        matches!(inline, Inline::Link(link) | Inline::Image(link) if self.labels.contains_key(&link.target))
    }

    pub(super) fn find(&self, inline: &Inline) -> Option<Node<Kind>> {
        self.nodes.get(&hash_of(inline))?.front().cloned()
    }

    pub(super) fn find_label(&self, target: &Target) -> Option<String> {
        self.labels.get(target)?.front()?.clone()
    }
}
