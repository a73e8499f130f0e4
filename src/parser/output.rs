//! Moves tokens into the tree, and wraps them in nodes.

use std::ops::Range;

use rowan::{GreenNode, GreenToken, NodeOrToken};

use super::{
    Parser, Stacks,
    checkpoint::TOO_DEEP,
    interner::{LeafKey, Miss},
};
use crate::{
    Grammar, MAX_NESTING, SyntaxKind,
    tree::{GROUP, GreenElement, raw_kind},
};

/// The greatest height that [`Parser::wrap`] gives a node. rowan drops a tree by recursion, and a
/// loop of wraps would otherwise build one of any height.
pub(crate) const MAX_HEIGHT: u16 = 4 * MAX_NESTING as u16;

/// Looking for an equal node pays only below this many bytes.
const SHARED_BELOW: u32 = 24;

/// An element that waits for its parent.
pub(super) struct Child {
    pub(super) green: GreenElement,
    /// In nodes, without groups, which depend on the order of past edits.
    pub(super) height: u16,
}

/// A place in the tree, from [`Parser::mark`].
#[derive(Clone, Copy, Debug)]
pub struct Mark {
    pub(super) child: u32,
    pub(super) entry: u32,
    pub(super) offset: u32,
}

impl<G: Grammar> Parser<'_, G> {
    /// Consumes the current token. At the end of the text it does nothing.
    #[inline]
    pub fn bump(&mut self) {
        if !self.at(G::Kind::EOF) {
            self.pass_trivia();
            self.take_token();
            self.current = None;
        }
    }

    /// Consumes the current token if it is a `kind`, and says whether it was.
    #[inline]
    pub fn eat(&mut self, kind: G::Kind) -> bool {
        let found = self.at(kind);
        if found {
            self.bump();
        }
        found
    }

    /// Consumes what is left of the current token as a token of `kind`.
    pub fn bump_as(&mut self, kind: G::Kind) {
        if !self.at(G::Kind::EOF) {
            self.pass_trivia();
            self.reads.rename(self.cursor.kind().to_raw(), kind.to_raw());
            self.push_token(kind, self.cursor.end());
            self.cursor.advance();
            self.current = None;
        }
    }

    /// Consumes the first `len` bytes of the current token as a token of `kind`; the rest stays
    /// current. `len` is rounded up to a character, and down to the token.
    ///
    /// With this a lexer can leave coarse tokens, such as lines, for rules to take apart, by hand
    /// or with a second lexer over [`text`](Self::text).
    pub fn bump_part(&mut self, kind: G::Kind, len: usize) {
        if len == 0 || self.at(G::Kind::EOF) {
            return;
        }
        self.pass_trivia();
        self.reads.read(self.cursor.kind());
        let end = self.cursor.boundary_from((self.offset as usize).saturating_add(len));
        self.push_token(kind, end);
        if end == self.cursor.end() {
            self.cursor.advance();
            self.current = None;
        } else {
            self.forget_split_token();
        }
    }

    /// Consumes the current token into a node of `kind` that holds nothing else, such as a variable.
    /// That costs no more than [`bump`](Self::bump), since equal ones are shared.
    #[inline]
    pub fn bump_into(&mut self, kind: G::Kind) {
        self.bump_into_all([kind]);
    }

    /// The same for up to four nodes that hold only each other, from the innermost on.
    pub fn bump_into_all<const N: usize>(&mut self, kinds: [G::Kind; N]) {
        if self.at(G::Kind::EOF) {
            return;
        }
        self.pass_trivia();
        let (source, kinds) = (self.cursor.bytes_from(self.offset), kinds.map(raw_kind));
        let text = &source[..(self.cursor.end() - self.offset) as usize];
        let key = LeafKey::new(raw_kind(self.cursor.kind()), kinds, source, text.len());
        match self.stacks.interner.get_leaf(key, text) {
            Ok(node) => {
                self.stacks
                    .children
                    .push(Child { green: NodeOrToken::Node(node), height: N as u16 });
                self.offset = self.cursor.end();
                self.cursor.advance();
            }
            Err(miss) => self.new_leaf(&kinds, miss.is_worth_keeping.then_some(key)),
        }
        self.current = None;
    }

    #[inline(never)]
    fn new_leaf(&mut self, kinds: &[rowan::SyntaxKind], key: Option<LeafKey>) {
        let start = self.here();
        self.take_token();
        kinds.iter().for_each(|&kind| self.build_shared(start.child, kind));
        let is_sound = self.stacks.entries.len() == start.entry;
        if let Some(key) = key.filter(|_| is_sound)
            && let Some(Child { green: NodeOrToken::Node(node), .. }) = self.stacks.children.last()
        {
            self.stacks.interner.keep_leaf(key, node);
        }
    }

    /// Marks the place before the current token, for a node whose kind is known only later.
    #[inline]
    pub fn mark(&mut self) -> Mark {
        self.take_trivia();
        let (child, entry) = (self.stacks.children.len() as u32, self.stacks.entries.len() as u32);
        Mark { child, entry, offset: self.offset }
    }

    /// Wraps all since `mark` in a node. To have that node reused, do so inside
    /// [`rule`](Self::rule).
    ///
    /// It refuses, with a diagnostic, to make a node 2,048 levels high. A chain such as
    /// `a + b + c` that must have any length stays flat, with [`list`](Self::list).
    pub fn wrap(&mut self, mark: Mark, kind: G::Kind) {
        let end = self.stacks.children.len();
        let children = end.min(mark.child as usize)..end;
        let is_high = |child: &Child| child.height >= MAX_HEIGHT;
        let known = self.too_high.filter(|index| children.contains(index));
        if known.is_some_and(|index| is_high(&self.stacks.children[index])) {
            self.refuse_height(mark);
        } else if let Some(index) = self.stacks.children[children.clone()].iter().position(is_high)
        {
            self.too_high = Some(children.start + index);
            self.refuse_height(mark);
        } else {
            self.build_top(children.start, kind, self.offset.wrapping_sub(mark.offset));
        }
    }

    /// Each further link of a chain is refused too, as is all around it, and one error is enough.
    #[cold]
    fn refuse_height(&mut self, mark: Mark) {
        let since_mark = self.stacks.entries.get(mark.entry as usize..).unwrap_or_default();
        // A chain grows at one end, so its error is near the other.
        let mut from_both_ends = since_mark.iter().zip(since_mark.iter().rev());
        if !from_both_ends.any(|(early, late)| early.errors() + late.errors() > 0) {
            self.report(TOO_DEEP, self.span_from(mark), "this is nested too deeply; split it up");
        }
    }

    /// [`build`](Self::build) for the children from `first` on, which hold `len` bytes. A node that gets no
    /// record may be an equal one from before.
    #[inline]
    pub(super) fn build_top(&mut self, first: usize, kind: G::Kind, len: u32) {
        if len < self.shortest_reused(kind).min(SHARED_BELOW) {
            self.build_shared(first, raw_kind(kind));
        } else {
            self.build(first..self.stacks.children.len(), raw_kind(kind));
        }
    }

    #[inline(never)]
    fn build_shared(&mut self, first: usize, kind: rowan::SyntaxKind) {
        let Stacks { children, interner, .. } = &mut self.stacks;
        match interner.get_parent(kind, &children[first..]) {
            Ok(parent) => {
                children.truncate(first);
                children.push(parent);
            }
            Err(hash) => {
                self.build(first..self.stacks.children.len(), kind);
                let Stacks { children, interner, .. } = &mut self.stacks;
                if let Some(Child { green: NodeOrToken::Node(node), height }) = children.last() {
                    interner.keep_parent(hash, node, *height);
                }
            }
        }
    }

    /// Replaces a range of children by their parent.
    #[inline]
    pub(super) fn build(&mut self, range: Range<usize>, kind: rowan::SyntaxKind) {
        let (children, mut height) = (&mut self.stacks.children, 0);
        let greens = children.drain(range.clone()).map(|child| {
            height = child.height.max(height);
            child.green
        });
        let green = NodeOrToken::Node(GreenNode::new(kind, greens));
        put(children, range.start, Child { green, height: height + u16::from(kind != GROUP) });
    }

    #[inline]
    pub(super) fn take_trivia(&mut self) {
        self.current();
        self.pass_trivia();
    }

    /// The current token must be known.
    #[inline(always)]
    fn pass_trivia(&mut self) {
        while self.offset < self.current_range.start {
            self.take_token();
        }
    }

    /// Moves the rest of the cursor's token into the tree.
    #[inline(never)]
    fn take_token(&mut self) {
        self.push_token(self.cursor.kind(), self.cursor.end());
        self.cursor.advance();
    }

    /// Adds the text up to `end`, which is within the cursor's token.
    #[inline(always)]
    pub(super) fn push_token(&mut self, kind: G::Kind, end: u32) {
        let (source, len) = (self.cursor.bytes_from(self.offset), (end - self.offset) as usize);
        let token = match self.stacks.interner.get(raw_kind(kind), source, len) {
            Ok(token) => token,
            Err(miss) => self.new_token(kind, len, miss),
        };
        self.stacks.children.push(Child { green: NodeOrToken::Token(token), height: 0 });
        self.offset = end;
    }

    /// Only sound tokens are interned, so those that the interner has need no check.
    #[inline(never)]
    fn new_token(&mut self, kind: G::Kind, len: usize, miss: Miss) -> GreenToken {
        let text = self.cursor.text(self.offset..self.offset + len as u32);
        let token = GreenToken::new(raw_kind(kind), text);
        match (len > 0).then(|| self.grammar.diagnose_token(kind, text)).flatten() {
            Some(diagnostic) => self.report_token(diagnostic, len as u32),
            None if miss.is_worth_keeping => self.stacks.interner.keep(&token),
            None => {}
        }
        token
    }
}

/// `Vec::insert`, but quick for the usual case of the stack's top.
#[inline(always)]
pub(super) fn put<T>(stack: &mut Vec<T>, index: usize, value: T) {
    stack.push(value);
    if index + 1 < stack.len() {
        stack[index..].rotate_right(1);
    }
}
