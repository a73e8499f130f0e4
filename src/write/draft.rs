//! The tree that a write asks for.

use std::{cell::OnceCell, fmt};

use rowan::{GreenNode, GreenNodeData, GreenToken};
use smol_str::SmolStr;

use super::{Printer, intent::Intent, reconcile::changed_text, tokens::text_in};
use crate::{
    Element, Node, SyntaxKind, Token,
    parser::MAX_HEIGHT,
    tree::{
        GreenElement, GreenRef, Lens, borrowed, first_mismatch, green_of, is_identical, raw_kind,
    },
};

/// A tree to be written. It holds no [layout](Printer::is_layout), which is the [`Printer`]'s business: no trivia,
/// and in JSON no punctuation either. Python's and Rust's drafts spell out their commas and brackets.
///
/// Build one from nothing with [`node`](Self::node) and [`token`](Self::token), or start `from` an
/// old element and change its parts, at any depth with [`find_mut`](Self::find_mut). What comes from an old element keeps its text, even if moved.
///
/// ```
/// # use {regreen::{Document, Draft}, regreen_json::{Json, Kind}};
/// let doc = Document::new(Json::default(), "[ 1,  2 ]")?;
/// let array = doc.root().children().next().unwrap();
/// let mut draft = Draft::from(array.clone());
/// draft.insert(2, Draft::token(Kind::Number, "3"));
/// assert_eq!(doc.write(array, &draft)?.text(), "[ 1,  2,  3 ]");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Draft<G: Printer>(Box<Inner<G>>);

/// Boxed, so that a change in a long list moves only pointers.
struct Inner<G: Printer> {
    kind: G::Kind,
    source: Option<Element<G::Kind>>,
    token_text: Option<SmolStr>,
    /// Read from `source` when first needed.
    parts: OnceCell<Vec<Draft<G>>>,
    /// Once a draft with a source is changed: the old part, by index, that each part stands for.
    places: Option<Vec<Option<u32>>>,
    green: OnceCell<GreenElement>,
    manner: Manner,
}

/// How much the writer does for a printer. A write that fails in one manner is tried in the next.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Manner {
    /// It lays out parts, and a part that moves takes its comments along.
    Carrying,
    /// It lays out parts, and leaves comments where they are. One may have no place in the new text.
    Bare,
    /// It only joins the texts of parts, for a draft that brings its own white space.
    Joined,
}

impl<G: Printer> Draft<G> {
    /// A new token.
    pub fn token(kind: G::Kind, text: impl Into<SmolStr>) -> Self {
        Self::new(kind, None, Some(text.into()))
    }

    /// A new node.
    pub fn node(kind: G::Kind, parts: impl IntoIterator<Item = Self>) -> Self {
        let mut node = Self::new(kind, None, None);
        node.0.parts = parts.into_iter().collect::<Vec<_>>().into();
        node
    }

    /// A node that stands for `source`, but has this kind and these parts. Use it where the parts
    /// are made anew; [`part_mut`](Self::part_mut) and its like change a few of them.
    pub fn revised(
        source: Node<G::Kind>,
        kind: G::Kind,
        parts: impl IntoIterator<Item = Self>,
    ) -> Self {
        let mut node = Self::node(kind, parts);
        node.0.places = Some(vec![None; node.parts().len()]);
        node.0.source = Some(source.into());
        node
    }

    /// Its kind.
    pub fn kind(&self) -> G::Kind {
        self.0.kind
    }

    /// Its text, if it is a token.
    pub fn token_text(&self) -> Option<&str> {
        self.0.token_text.as_deref()
    }

    /// Its parts, in order. A token has none.
    pub fn parts(&self) -> &[Self] {
        self.0.parts.get_or_init(|| match &self.0.source {
            Some(Element::Node(node)) => parts_of::<G>(node).into_iter().map(Self::from).collect(),
            _ => Vec::new(),
        })
    }

    /// A part, to change or to assign to. Either way it stands for the same old part.
    pub fn part_mut(&mut self, index: usize) -> Option<&mut Self> {
        self.open().0.get_mut(index)
    }

    /// Adds a part before the one at `index`, or last if there is none.
    pub fn insert(&mut self, index: usize, part: Self) {
        let (parts, places) = self.open();
        let index = index.min(parts.len());
        parts.insert(index, part);
        if let Some(places) = places {
            places.insert(index, None);
        }
    }

    /// Takes a part out.
    pub fn remove(&mut self, index: usize) -> Option<Self> {
        self.parts().get(index)?;
        let (parts, places) = self.open();
        if let Some(places) = places {
            places.remove(index);
        }
        Some(parts.remove(index))
    }

    /// The old element that it started from.
    pub fn source(&self) -> Option<&Element<G::Kind>> {
        self.0.source.as_ref()
    }

    /// The text of its [`source`](Self::source), with the draft's changes made in it. A draft that
    /// is nested deeper than any tree can be has none.
    ///
    /// A [block](SyntaxKind::is_block)'s text includes the comments of its first and last items.
    pub fn source_text(&self) -> Option<String> {
        let source = self.0.source.as_ref()?;
        if self.0.places.is_none() {
            let extent = source.extent();
            return Some(if extent == source.range() {
                source.text()
            } else {
                text_in(source, extent)
            });
        }
        if self.is_too_deep() {
            return None;
        }
        changed_text(&Intent::new(source, self))
    }

    /// Whether it is its [`source`](Self::source), with no change.
    pub fn is_unchanged(&self) -> bool {
        self.0.source.is_some() && self.0.places.is_none()
    }

    /// The draft as the root of a tree of its own, for typed views to read, unless it is a token
    /// or is nested deeper than any tree can be.
    pub fn to_node(&self) -> Option<Node<G::Kind>> {
        if self.is_too_deep() {
            return None;
        }
        self.green().into_node().map(|green| Node::new_root(green.to_owned()))
    }

    /// A copy that remembers no old text, and so is printed in the style of where it goes.
    pub fn detached(&self) -> Self {
        self.copy(|_| None, Self::blank)
    }

    /// A copy to be printed from its parts, in which only unchanged parts keep their old text.
    pub(super) fn reprinted(&self) -> Self {
        self.copy(|part| part.is_unchanged().then(|| part.clone()), Self::blank)
    }

    pub(super) fn manner(&self) -> Manner {
        self.0.manner
    }

    pub(super) fn in_manner(&self, manner: Manner) -> Self {
        self.clone_with(|_| manner)
    }

    pub(super) fn places(&self) -> Option<&[Option<u32>]> {
        self.0.places.as_deref()
    }

    /// The height of the part of the draft that is not just an old element.
    pub(super) fn height(&self) -> usize {
        let (mut height, mut pending) = (0, vec![(self, 0)]);
        while let Some((draft, depth)) = pending.pop() {
            height = height.max(depth);
            if !draft.is_unchanged() {
                pending.extend(draft.parts().iter().map(|part| (part, depth + 1)));
            }
        }
        height
    }

    /// Whether recursion over it could overflow the stack. One that has a green tree has passed this.
    pub(super) fn is_too_deep(&self) -> bool {
        self.0.green.get().is_none() && self.height() > MAX_HEIGHT.into()
    }

    /// The draft as a green tree, which shares the old elements in it.
    pub(super) fn green(&self) -> GreenRef<'_> {
        let green = match self.0.green.get() {
            Some(green) => green,
            None => {
                let green = self.build_green();
                self.0.green.get_or_init(|| green)
            }
        };
        borrowed(green)
    }

    pub(super) fn means(&self, old: &Element<G::Kind>) -> bool {
        first_mismatch(self.green(), green_of(&old.to_raw()), view::<G>()).is_none()
    }

    fn new(kind: G::Kind, source: Option<Element<G::Kind>>, token_text: Option<SmolStr>) -> Self {
        let (parts, green) = (OnceCell::new(), OnceCell::new());
        let manner = Manner::Carrying;
        Self(Box::new(Inner { kind, source, token_text, parts, places: None, green, manner }))
    }

    fn open(&mut self) -> (&mut Vec<Self>, Option<&mut Vec<Option<u32>>>) {
        let count = self.parts().len();
        self.0.green.take();
        if self.is_unchanged() {
            self.0.places = Some((0..count as u32).map(Some).collect());
        }
        (self.0.parts.get_mut().expect("`parts` has just filled it"), self.0.places.as_mut())
    }

    fn build_green(&self) -> GreenElement {
        match (&self.0.source, &self.0.token_text) {
            (Some(source), _) if self.is_unchanged() => green_of(&source.to_raw()).to_owned(),
            (_, Some(text)) => GreenToken::new(raw_kind(self.0.kind), text).into(),
            _ => {
                let mut children = Vec::with_capacity(self.parts().len());
                for part in self.parts() {
                    children.push(part.green().to_owned());
                }
                GreenNode::new(raw_kind(self.0.kind), children).into()
            }
        }
    }

    /// A copy without its parts or its source.
    fn blank(&self) -> Self {
        let mut blank = Self::new(self.0.kind, None, self.0.token_text.clone());
        blank.0.manner = self.0.manner;
        blank
    }

    fn clone_with(&self, manner: impl Fn(&Self) -> Manner) -> Self {
        let shell = |draft: &Self| {
            let mut shell =
                Self::new(draft.0.kind, draft.0.source.clone(), draft.0.token_text.clone());
            shell.0.places.clone_from(&draft.0.places);
            shell.0.manner = manner(draft);
            shell
        };
        let whole = |draft: &Self| draft.is_unchanged().then(|| shell(draft));
        whole(self).unwrap_or_else(|| self.copy(whole, shell))
    }

    /// Takes the parts that `whole` gives, and fills a `shell` of each other. It does not recurse,
    /// since a draft may have any depth.
    fn copy(&self, whole: impl Fn(&Self) -> Option<Self>, shell: impl Fn(&Self) -> Self) -> Self {
        let mut open: Vec<(&Self, Vec<Self>)> = Vec::new();
        let (mut draft, mut copies) = (self, Vec::new());
        loop {
            if let Some(part) = draft.parts().get(copies.len()) {
                match whole(part) {
                    Some(copy) => copies.push(copy),
                    None => open
                        .push((std::mem::replace(&mut draft, part), std::mem::take(&mut copies))),
                }
                continue;
            }
            let mut copy = shell(draft);
            copy.0.parts = copies.into();
            let Some(parent) = open.pop() else { return copy };
            (draft, copies) = parent;
            copies.push(copy);
        }
    }
}

impl<G: Printer> Clone for Draft<G> {
    fn clone(&self) -> Self {
        self.clone_with(Self::manner)
    }
}

/// Without recursion, since a draft may have any depth.
impl<G: Printer> Drop for Draft<G> {
    fn drop(&mut self) {
        let mut pending = self.0.parts.take().unwrap_or_default();
        while let Some(mut part) = pending.pop() {
            pending.extend(part.0.parts.take().unwrap_or_default());
        }
    }
}

impl<G: Printer> From<Element<G::Kind>> for Draft<G> {
    fn from(element: Element<G::Kind>) -> Self {
        let text = element.clone().into_token().map(|token| token.text().into());
        Self::new(element.kind(), Some(element), text)
    }
}

impl<G: Printer> From<Node<G::Kind>> for Draft<G> {
    fn from(node: Node<G::Kind>) -> Self {
        Element::Node(node).into()
    }
}

impl<G: Printer> From<Token<G::Kind>> for Draft<G> {
    fn from(token: Token<G::Kind>) -> Self {
        Element::Token(token).into()
    }
}

impl<G: Printer> fmt::Debug for Draft<G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0.token_text {
            Some(text) => write!(f, "{:?} {text:?}", self.0.kind),
            None => write!(f, "{:?} of {} parts", self.0.kind, self.parts().len()),
        }
    }
}

/// What has meaning in `G`.
pub(super) fn view<G: Printer>() -> Lens {
    Lens {
        is_layout: |kind| G::is_layout(G::Kind::from_raw(kind.0)),
        meaning: |kind, text| G::meaning(G::Kind::from_raw(kind.0), text),
        same_leaves: |a, b| {
            let is_leaf = |green: &GreenNodeData| G::is_leaf(G::Kind::from_raw(green.kind().0));
            let content = |green: &GreenNodeData| G::content(&Node::new_root(green.to_owned()));
            (is_leaf(a) && is_leaf(b)).then(|| {
                is_identical(GreenRef::Node(a), GreenRef::Node(b)) || content(a) == content(b)
            })
        },
    }
}

/// A node's elements without layout tokens, and with the parts of layout nodes in their place.
/// A leaf keeps them all.
pub(super) fn parts_of<G: Printer>(node: &Node<G::Kind>) -> Vec<Element<G::Kind>> {
    if G::is_leaf(node.kind()) {
        return node.elements().collect();
    }
    let mut parts = Vec::new();
    let mut levels = vec![node.elements()];
    while let Some(elements) = levels.last_mut() {
        match elements.next() {
            Some(part) if !G::is_layout(part.kind()) => parts.push(part),
            Some(Element::Node(layout)) => levels.push(layout.elements()),
            Some(Element::Token(_)) => {}
            None => drop(levels.pop()),
        }
    }
    parts
}
