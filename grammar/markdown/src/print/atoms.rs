//! Inlines as a flat sequence, in which two spellings of one meaning are equal.

use std::ops::Range;

use regreen::{AstNode, Element, Node, SmolStr, TextRange, TextSize, Token};

use super::markup;
use crate::{
    Kind,
    ast::{
        self,
        parts::{decode, decoded, name, source},
    },
    text::{is_space, run_end},
};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Role {
    /// Once it is cut: a run of ASCII letters and digits, or one other character.
    Text,
    SoftBreak,
    HardBreak,
    /// What starts a node that holds inlines.
    Open(Kind),
    Close(Kind),
    /// All of a node that holds none, or a link's label, destination or title.
    Whole(Kind),
    /// Other punctuation.
    Marker,
    /// Those of a heading or a caption.
    BlockAttributes,
}

impl Role {
    pub(super) fn is_break(self) -> bool {
        matches!(self, Self::SoftBreak | Self::HardBreak)
    }
}

pub(super) struct Atom {
    pub(super) role: Role,
    /// What text or a label means; for all else, its usual spelling.
    pub(super) text: SmolStr,
    /// Where it is in a parsed leaf, with the white space and prefixes that belong to it.
    pub(super) range: TextRange,
    /// What a [`Role::Whole`] or attributes come from.
    pub(super) node: Option<Node<Kind>>,
    /// It is text that stands in `range` as it is.
    pub(super) is_run: bool,
    /// It opens emphasis that was written with `_`.
    pub(super) has_underscores: bool,
}

/// The atoms of a leaf, with its runs of text not yet cut into words.
pub(super) fn atoms(leaf: &Node<Kind>) -> Vec<Atom> {
    Flattener::run(leaf.elements(), leaf.kind() == Kind::BlockLine)
}

/// The same for some of a leaf's elements.
pub(super) fn atoms_among(elements: impl Iterator<Item = Element<Kind>>) -> Vec<Atom> {
    Flattener::run(elements, false)
}

pub(super) fn within(range: Range<usize>, start: TextSize) -> TextRange {
    TextRange::new((range.start as u32).into(), (range.end as u32).into()) + start
}

/// The meaning of a leaf of some `class`.
pub(super) fn content(class: u8, leaf: &Node<Kind>) -> String {
    meaning(class, &atoms(leaf))
}

pub(super) fn meaning(class: u8, atoms: &[Atom]) -> String {
    let mut content = String::with_capacity(atoms.iter().map(|it| it.text.len() + 3).sum());
    content.push(char::from(class));
    for atom in atoms {
        match atom.role {
            Role::Text => content += &atom.text,
            // Decoded text holds no NUL.
            Role::Open(kind) | Role::Whole(kind) => {
                content.extend(['\0', char::from(kind as u8)]);
                content.extend([&atom.text, "\0"]);
            }
            _ => content.extend(["\0", &atom.text, "\0"]),
        }
    }
    content
}

/// The punctuation around a node's inlines.
fn delimiters(kind: Kind) -> Option<[&'static str; 2]> {
    Some(match kind {
        Kind::Emphasis => ["*", "*"],
        Kind::Strong => ["**", "**"],
        Kind::Strikethrough => ["~~", "~~"],
        Kind::Superscript => ["^", "^"],
        Kind::Subscript => ["~", "~"],
        Kind::Link | Kind::Span | Kind::CitationGroup => ["[", "]"],
        Kind::Image => ["![", "]"],
        Kind::InlineNote => ["^[", "]"],
        _ => return None,
    })
}

enum Task {
    Visit(Element<Kind>),
    Push(Atom),
}

struct Flattener {
    atoms: Vec<Atom>,
    /// Last first. Inlines may nest too deeply for recursion.
    pending: Vec<Task>,
    /// The start of white space that belongs to the next atom.
    space: Option<TextSize>,
    /// The last atom ends with a space that is written as one, so more would add nothing.
    is_after_space: bool,

    /// Spaces are a line block's indentation.
    is_indenting: bool,
}

impl Flattener {
    fn run(elements: impl Iterator<Item = Element<Kind>>, is_indenting: bool) -> Vec<Atom> {
        let mut this = Self {
            atoms: Vec::with_capacity(16),
            pending: Vec::new(),
            space: None,
            is_after_space: false,

            is_indenting,
        };
        for element in elements {
            match element {
                Element::Node(node) if node.kind() == Kind::Attributes => {
                    let text = format!(" {}", markup::attributes(&node, None));
                    this.push_spaced(Atom::of(Role::BlockAttributes, text, &node));
                }
                // Only an underline follows.
                Element::Token(token) if token.kind() == Kind::Newline => break,
                Element::Token(token) => this.token(&token),
                Element::Node(node) => this.node(&node),
            }
            while let Some(task) = this.pending.pop() {
                match task {
                    Task::Push(atom) => this.push(atom),
                    Task::Visit(Element::Token(token)) => this.token(&token),
                    Task::Visit(Element::Node(node)) => this.node(&node),
                }
            }
        }
        this.atoms
    }

    fn push(&mut self, atom: Atom) {
        (self.space, self.is_after_space, self.is_indenting) = (None, false, false);
        self.atoms.push(atom);
    }

    fn push_spaced(&mut self, mut atom: Atom) {
        atom.range = self.space.map_or(atom.range, |start| atom.range.cover_offset(start));
        self.push(atom);
    }

    fn token(&mut self, token: &Token<Kind>) {
        let range = token.range();
        match token.kind() {
            Kind::Text => self.raw_text(token.text(), range.start()),
            Kind::Escape | Kind::Entity => {
                let mut text = String::new();
                decode(token, &mut text);
                self.push(Atom::text(&text, range));
            }
            Kind::SoftBreak => self.push_spaced(Atom::new(Role::SoftBreak, "\n", range)),
            Kind::Whitespace => self.space = self.space.or(Some(range.start())),
            Kind::Prefix | Kind::Indent => self.extend_last(range),
            _ => {}
        }
    }

    fn extend_last(&mut self, range: TextRange) {
        if let Some(last) = self.atoms.last_mut() {
            last.range = last.range.cover(range);
        }
    }

    fn raw_text(&mut self, text: &str, start: TextSize) {
        let mut at = 0;
        while let Some(c) = text[at..].chars().next() {
            let end = match c {
                ' ' | '\t' if !self.is_indenting => run_end(text, at, is_space),
                ' ' | '\n' | '\0' => at + 1,
                _ => at + plain_len(&text[at..]).max(c.len_utf8()),
            };
            let range = within(at..end, start);
            match c {
                ' ' if self.is_indenting => self.atoms.push(Atom::text("\u{A0}", range)),
                ' ' | '\t' if self.is_after_space => self.extend_last(range),
                ' ' | '\t' => {
                    self.push(Atom::text(" ", range));
                    self.is_after_space = true;
                }
                '\n' => self.push(Atom::new(Role::SoftBreak, "\n", range)),
                '\0' => self.push(Atom::text("\u{FFFD}", range)),
                _ => self.push(Atom::run(&text[at..end], range)),
            }
            at = end;
        }
    }

    fn node(&mut self, node: &Node<Kind>) {
        let start = self.pending.len();
        if let Some(text) = whole(node) {
            let mut atom = Atom::of(Role::Whole(whole_kind(node)), text, node);
            let attributes = attributes(node).filter(|_| node.kind() != Kind::RawInline);
            let end = attributes.as_ref().map_or(atom.range.end(), |it| it.range.start());
            atom.range = TextRange::new(atom.range.start(), end);
            self.pending.extend([atom].into_iter().chain(attributes).map(Task::Push));
        } else if node.kind() == Kind::HardBreak {
            // Readers disagree on a space before the backslash, so it is no text.
            let space = self.atoms.pop_if(|_| self.is_after_space).map(|space| space.range);
            let range = space.map_or(node.range(), |space| space.cover(node.range()));
            self.push(Atom::new(Role::HardBreak, "\\\n", range));
        } else if let Some(citation) = ast::Citation::cast(node.clone()) {
            self.citation(&citation);
        } else {
            self.holder(node);
        }
        self.pending[start..].reverse();
    }

    fn holder(&mut self, node: &Node<Kind>) {
        let kind = node.kind();
        let Some([open, close]) = delimiters(kind) else {
            return self.pending.extend(node.elements().map(Task::Visit));
        };
        let mut inside: Vec<_> = node.elements().collect();
        let is_marker = |it: &Element<Kind>| it.kind() == Kind::Marker;
        let has_underscores =
            inside.first().is_some_and(|it| is_marker(it) && it.text().starts_with('_'));
        let opener = inside.first().is_some_and(is_marker).then(|| inside.remove(0).range());
        let ends_content = |it: &Element<Kind>| match it.kind() {
            Kind::Marker => it.text() != ";",
            kind => {
                matches!(kind, Kind::Label | Kind::Destination | Kind::Title | Kind::Attributes)
            }
        };
        let after = inside.split_off(inside.iter().position(ends_content).unwrap_or(inside.len()));
        let closer = after.first().filter(|it| is_marker(it)).map(Element::range);

        let open = Atom::new(Role::Open(kind), open, opener.unwrap_or_default());
        self.pending.push(Task::Push(Atom { has_underscores, ..open }));
        let tail = match kind {
            Kind::Link | Kind::Image => link_tail(node, &inside, closer.unwrap_or_default().end()),
            _ => Vec::new(),
        };
        let mut separator = None;
        for element in inside {
            if element.kind() == Kind::CitationItem {
                let semicolon = separator.replace(TextRange::default());
                self.pending
                    .extend(semicolon.map(|it| Task::Push(Atom::new(Role::Marker, ";", it))));
            } else if is_marker(&element) {
                separator = Some(element.range());
            }
            self.pending.push(Task::Visit(element));
        }
        let close = Atom::new(Role::Close(kind), close, closer.unwrap_or_default());
        self.pending
            .extend([close].into_iter().chain(tail).chain(attributes(node)).map(Task::Push));
    }

    fn citation(&mut self, citation: &ast::Citation) {
        let node = citation.syntax();
        let bracket = |text| citation.markers().find(|it| it.text() == text).map(|it| it.range());
        let is_key = |it: &Element<Kind>| {
            it.kind() == Kind::Name || it.kind() == Kind::Marker && it.text() != "["
        };
        let key = node.elements().take_while(is_key).last().map_or(node.range(), |it| it.range());
        let range = TextRange::new(node.range().start(), key.end());
        self.push(Atom {
            range,
            ..Atom::of(Role::Whole(node.kind()), markup::citation(citation), node)
        });
        if citation.locator().next().is_some() || bracket("[").is_some() {
            let opener = bracket("[").map(|it| it.cover_offset(key.end())).unwrap_or_default();
            self.push(Atom::new(Role::Open(node.kind()), " [", opener));
            let inside = node.elements().filter(|it| it.range().start() >= opener.end());
            self.pending.extend(inside.map(Task::Visit));
            let close = Atom::new(Role::Close(node.kind()), "]", bracket("]").unwrap_or_default());
            self.pending.push(Task::Push(close));
        }
    }
}

impl Atom {
    pub(super) fn is_like(&self, other: &Self) -> bool {
        self.role == other.role && self.text == other.text
    }

    fn new(role: Role, text: impl Into<SmolStr>, range: TextRange) -> Self {
        Self { role, text: text.into(), range, node: None, is_run: false, has_underscores: false }
    }

    pub(super) fn run(text: &str, range: TextRange) -> Self {
        Self { is_run: true, ..Self::text(text, range) }
    }

    pub(super) fn text(text: &str, range: TextRange) -> Self {
        Self::new(Role::Text, text, range)
    }

    fn of(role: Role, text: String, node: &Node<Kind>) -> Self {
        Self { node: Some(node.clone()), ..Self::new(role, text, node.range()) }
    }
}

/// The length of the text at the start that has nothing but single spaces between its words.
fn plain_len(text: &str) -> usize {
    let mut len = 0;
    for (at, byte) in text.bytes().enumerate() {
        match byte {
            b'\t' | b'\n' | 0 => break,
            b' ' if at > len => break,
            b' ' => {}
            _ => len = at + 1,
        }
    }
    len
}

fn whole_kind(node: &Node<Kind>) -> Kind {
    if own_url(node).is_some() { Kind::Autolink } else { node.kind() }
}

fn whole(node: &Node<Kind>) -> Option<String> {
    Some(match node.kind() {
        Kind::Code => markup::code(&markup::code_text(node)),
        Kind::RawInline => markup::code(&markup::code_text(node)) + &attributes(node)?.text,
        Kind::InlineHtml => decoded(node),
        Kind::InlineMath => markup::inline_math(&decoded(node), None),
        Kind::DisplayMath => format!("$${}$$", decoded(node)),
        Kind::FootnoteReference => format!("[^{}]", name(node, Kind::Name, 0)?),
        Kind::Shortcode => markup::shortcode(node, None),
        _ => own_url(node).map(|(text, url)| markup::autolink(&text, &url))?,
    })
}

/// The text and the URL of an autolink, or of a link that means the same as one.
pub(super) fn own_url(node: &Node<Kind>) -> Option<(String, String)> {
    if let Some(link) = ast::Autolink::cast(node.clone()) {
        return Some((link.text(), link.url()));
    }
    let link = ast::Link::cast(node.clone()).filter(|_| node.kind() == Kind::Link)?;
    let url = link.destination()?.text();
    let is_plain = link.inlines().all(|inline| matches!(inline, ast::Inline::Text(_)));
    let text = Some(link.plain_text())
        .filter(|it| is_plain && !it.is_empty() && !it.contains(char::is_whitespace))?;
    let is_own = matches!(url.strip_suffix(&text)?, "" | "http://" | "mailto:");
    (is_own && link.title().is_none()).then_some((text, url))
}

/// With the white space before them.
fn attributes(node: &Node<Kind>) -> Option<Atom> {
    let attributes = node.last_element()?.into_node().filter(|it| it.kind() == Kind::Attributes)?;
    let space = attributes.previous_sibling().filter(|it| it.kind() == Kind::Whitespace);
    let gap = if node.kind() == Kind::DisplayMath { " " } else { "" };
    let text = [gap, &markup::attributes(&attributes, None)].concat();
    let mut atom = Atom::of(Role::Whole(Kind::Attributes), text, &attributes);
    atom.range = space.map_or(atom.range, |space| space.range().cover(atom.range));
    Some(atom)
}

/// The label, or the destination, the title and the parenthesis after them. They start at `start`.
fn link_tail(link: &Node<Kind>, content: &[Element<Kind>], mut start: TextSize) -> Vec<Atom> {
    let child = |kind| link.children().find(|child| child.kind() == kind);
    let mut markers = link.elements().filter(|it| it.kind() == Kind::Marker);
    let parenthesis = markers.find(|marker| marker.text() == ")");
    let mut up_to = |role, text, node: Option<Node<Kind>>, end: Option<TextRange>| {
        let end = end.or(node.as_ref().map(Node::range)).map_or(start, |it| it.end().max(start));
        Atom {
            node,
            ..Atom::new(role, text, TextRange::new(std::mem::replace(&mut start, end), end))
        }
    };
    let destination = child(Kind::Destination);
    if destination.is_none() && parenthesis.is_none() {
        let label = child(Kind::Label);
        let text = label.as_ref().map(decoded).filter(|text| !text.is_empty());
        let text = text.unwrap_or_else(|| source(content.iter().cloned()));
        return vec![up_to(Role::Whole(Kind::Label), text, label, None)];
    }
    let title = child(Kind::Title).filter(|title| !decoded(title).is_empty());
    let url = destination.as_ref().map(decoded).unwrap_or_default();
    let url = if url.is_empty() && title.is_none() { url } else { markup::destination(&url, None) };
    let opener = link
        .elements()
        .find(|it| destination.is_none() && it.kind() == Kind::Marker && it.text() == "(");
    let opener = opener.map(|opener| opener.range());
    let mut tail =
        vec![up_to(Role::Whole(Kind::Destination), format!("({url}"), destination, opener)];
    if let Some(title) = title {
        let text = format!(" {}", markup::quoted(&decoded(&title), None));
        tail.push(up_to(Role::Whole(Kind::Title), text, Some(title), None));
    }
    tail.push(up_to(Role::Marker, ")".to_owned(), None, parenthesis.map(|it| it.range())));
    tail
}
