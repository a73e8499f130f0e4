//! Code without its layout, in a form that can be built from pieces and compared.
//!
//! A shape is the tokens, and for each node the tokens that it spans. It leaves out separators and grouping parentheses,
//! whose meaning the spans already have. It leaves out nodes with one child too, so a name is the same as an
//! expression, as an attribute and as a statement.

use regreen::{ElementRef, NodeRef, Patterns, SyntaxKind, TextRange};

use crate::roles::{is_comment, is_layout, is_separator, is_terminator, is_wrapper};

/// The start or the end of a node that reaches out of what is compared.
const OUTSIDE: usize = usize::MAX;

pub struct Shape<'a, G: Patterns> {
    tokens: Vec<&'a str>,
    /// Children come before their parent.
    spans: Vec<(G::Kind, [usize; 2])>,
    pub comments: Vec<&'a str>,
    /// The nodes that are open, and under them the whole.
    open: Vec<Open<G::Kind>>,
}

struct Open<K> {
    kind: K,
    /// Of its children, but for attachments and a terminator, which may lie inside a node or beside it.
    span: Option<[usize; 2]>,
    children: usize,
}

/// A stretch of a tree, and what is to stand in place of part of it.
pub struct Window<'s, 'a, G: Patterns> {
    pub range: TextRange,
    pub replaced: Option<(TextRange, &'s Shape<'a, G>)>,
}

impl<'a, G: Patterns> Shape<'a, G> {
    pub fn new() -> Self {
        let whole = Open { kind: G::Kind::ERROR, span: None, children: 0 };
        Self { tokens: Vec::new(), spans: Vec::new(), comments: Vec::new(), open: vec![whole] }
    }

    /// Whether both are the same code, whatever their comments.
    pub fn is_same_code(&self, other: &Shape<'_, G>) -> bool {
        self.tokens == other.tokens && self.spans == other.spans
    }

    pub fn tokens(&self) -> &[&'a str] {
        &self.tokens
    }

    pub fn open(&mut self, kind: G::Kind) {
        self.open.push(Open { kind, span: None, children: 0 });
    }

    pub fn close(&mut self) {
        self.close_reaching([false; 2]);
    }

    /// Adds a token that is directly in a node of the kind `parent`.
    pub fn token(&mut self, parent: G::Kind, text: &'a str) {
        let only_groups = G::PARENTHESES.contains(&text)
            && (G::GROUPS.contains(&parent) || G::OPTIONAL_PARENTHESES.contains(&parent));
        if only_groups || is_separator::<G>(parent, text) {
            return;
        }
        self.tokens.push(text);
        if G::TERMINATOR != Some(text) {
            self.count([self.tokens.len() - 1, self.tokens.len()]);
        }
    }

    /// Adds the elements that lie in `range`. If those are `several`, a node with that very range is their list.
    pub fn add(&mut self, root: NodeRef<'a, G::Kind>, range: TextRange, several: bool) {
        let is_own = |it: NodeRef<'_, _>| {
            (!(several && it.range() == range) && lies_in::<G>(it, range)).then_some([false; 2])
        };
        self.read(root, &Window { range, replaced: None }, is_own);
    }

    /// The shape of a window, with the nodes that reach into it.
    pub fn of(root: NodeRef<'a, G::Kind>, window: &Window<'_, 'a, G>) -> Self {
        let mut shape = Self::new();
        let (starts, ends) = (window.range.start(), window.range.end());
        shape.read(root, window, |it| Some([it.range().start() < starts, it.range().end() > ends]));
        shape
    }

    /// `is_own` says whether a node is added, and then whether it reaches out at each end.
    fn read(
        &mut self,
        root: NodeRef<'a, G::Kind>,
        window: &Window<'_, 'a, G>,
        is_own: impl Fn(NodeRef<'a, G::Kind>) -> Option<[bool; 2]>,
    ) {
        let mut walk = root.walk().within(window.range);
        let mut around = Vec::<(NodeRef<'a, G::Kind>, _)>::new();
        let mut pending = window.replaced.map(|(_, shape)| shape);
        loop {
            let element = walk.next();
            while let Some((_, ends)) = around.pop_if(|(node, _)| {
                element.is_none_or(|it| node.range().end() <= it.range().start())
            }) {
                if let Some(ends) = ends {
                    self.close_reaching(ends);
                }
            }
            let Some(element) = element else { break };
            let range = element.range();
            if window.replaced.is_some_and(|(it, _)| it.contains_range(range) && !it.is_empty()) {
                walk.skip_subtree();
                if let Some(shape) = pending.take() {
                    self.append(shape);
                }
                continue;
            }
            match element {
                ElementRef::Node(node) => {
                    let ends = is_own(node);
                    around.push((node, ends));
                    if ends.is_some() {
                        self.open(node.kind());
                    }
                }
                ElementRef::Token(token) if is_layout(element) => {
                    self.comments.extend(is_comment(token).then(|| token.text().trim_end()));
                }
                // What is missing at an edge may belong to either side.
                ElementRef::Token(_) if range.is_empty() => {}
                ElementRef::Token(token) => {
                    self.token(around.last().map_or(G::ROOT, |it| it.0.kind()), token.text());
                }
            }
        }
        if let Some(shape) = pending {
            self.append(shape);
        }
    }

    /// Adds a finished shape as one child.
    fn append(&mut self, other: &Self) {
        let shift = |span: [usize; 2]| span.map(|it| it + self.tokens.len());
        self.spans.extend(other.spans.iter().map(|&(kind, span)| (kind, shift(span))));
        if let Some(span) = other.open[0].span.map(shift) {
            self.count(span);
        }
        self.tokens.extend(&other.tokens);
        self.comments.extend(&other.comments);
    }

    fn close_reaching(&mut self, is_outside: [bool; 2]) {
        let Some(Open { kind, span, children }) = self.open.pop() else { return };
        let has_separators = G::separator(kind).is_some_and(|it| !it.is_empty());
        let is_shown = !is_wrapper::<G>(kind)
            && !G::GROUPS.contains(&kind)
            && (children > 1 || has_separators || is_outside != [false; 2]);
        let Some(span) = span.or(is_shown.then_some([self.tokens.len(); 2])) else { return };
        if is_shown {
            let shown = [0, 1].map(|end| if is_outside[end] { OUTSIDE } else { span[end] });
            self.spans.push((kind, shown));
        }
        if !G::ATTACHMENTS.contains(&kind) {
            self.count(span);
        }
    }

    fn count(&mut self, [start, end]: [usize; 2]) {
        if let Some(parent) = self.open.last_mut() {
            parent.span = Some([parent.span.map_or(start, |it| it[0]), end]);
            parent.children += 1;
        }
    }
}

/// Whether all of `node` is in `range`, but for attachments and a terminator.
fn lies_in<G: Patterns>(node: NodeRef<'_, G::Kind>, range: TextRange) -> bool {
    let is_inside = |element: ElementRef<'_, G::Kind>| {
        let overlaps = range.intersect(element.range()).is_some_and(|it| !it.is_empty());
        match element {
            ElementRef::Node(child) if overlaps => lies_in::<G>(child, range),
            _ => {
                overlaps
                    || is_layout(element)
                    || is_terminator::<G>(element)
                    || G::ATTACHMENTS.contains(&element.kind())
            }
        }
    };
    range.contains_range(node.range())
        || !is_wrapper::<G>(node.kind()) && node.elements().all(is_inside)
}
