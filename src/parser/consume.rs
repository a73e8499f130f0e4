//! Moves tokens into the tree.
//!
//! These run once for each token. Their usual case, a token that the interner has, calls nothing and so
//! saves no registers; any other ends in a call of the general form.

use rowan::GreenToken;

use super::{
    Parser,
    child::Child,
    interner::{LeafKey, Text},
};
use crate::{Grammar, SyntaxKind, tree::raw_kind};

impl<'a, G: Grammar> Parser<'a, G> {
    /// Consumes the current token. At the end of the text it does nothing.
    #[inline]
    pub fn bump(&mut self) {
        if !self.at(G::Kind::EOF) {
            self.pass_trivia();
            self.current = None;
            self.take_token();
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
    #[inline]
    pub fn bump_as(&mut self, kind: G::Kind) {
        if !self.at(G::Kind::EOF) {
            self.pass_trivia();
            self.reads.rename(self.cursor.kind().to_raw(), kind.to_raw());
            self.current = None;
            self.take_token_as(kind);
        }
    }

    /// Consumes the first `len` bytes of the current token as a token of `kind`; the rest stays
    /// current. `len` is rounded up to a character, and down to the token.
    ///
    /// With this a lexer can leave coarse tokens, such as lines, for rules to take apart, by hand
    /// or with a second lexer over [`text`](Self::text).
    #[inline]
    pub fn bump_part(&mut self, kind: G::Kind, len: usize) {
        if len == 0 || self.at(G::Kind::EOF) {
            return;
        }
        self.pass_trivia();
        self.reads.read(self.cursor.kind());
        if len < (self.cursor.end() - self.offset) as usize {
            self.take_part(kind, self.offset + len as u32);
        } else {
            self.current = None;
            self.take_token_as(kind);
        }
    }

    /// Consumes the current token into a node of `kind` that holds nothing else, such as a variable.
    /// That costs no more than [`bump`](Self::bump), since equal ones are shared.
    #[inline]
    pub fn bump_into(&mut self, kind: G::Kind) {
        self.bump_into_all([kind]);
    }

    /// [`bump_into`](Self::bump_into) for up to four nodes that hold only each other, from the innermost on.
    #[inline]
    pub fn bump_into_all<const N: usize>(&mut self, kinds: [G::Kind; N]) {
        if !self.at(G::Kind::EOF) {
            self.pass_trivia();
            self.current = None;
            self.take_leaf(kinds.map(raw_kind));
        }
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
    #[inline(always)]
    fn take_token(&mut self) {
        self.take_token_as(self.cursor.kind());
    }

    #[inline(never)]
    fn take_token_as(&mut self, kind: G::Kind) {
        if self.push_known(kind, self.cursor.end()) {
            self.cursor.advance_in_place();
        } else {
            self.push_token(kind, self.cursor.end());
        }
    }

    /// Takes the cursor's token up to the first character boundary from `end` on, which is inside it.
    #[inline(never)]
    fn take_part(&mut self, kind: G::Kind, end: u32) {
        // The interner has only whole characters.
        if self.cursor.kind().split().is_some() || !self.push_known(kind, end) {
            self.take_any_part(kind, end);
        }
    }

    #[inline(never)]
    fn take_any_part(&mut self, kind: G::Kind, end: u32) {
        let end = self.cursor.boundary_from(end as usize);
        if end == self.cursor.end() {
            self.current = None;
        } else {
            self.forget_split_token();
        }
        self.push_token(kind, end);
    }

    /// Adds the text up to `end` if that needs no call, and says whether it did.
    #[inline(always)]
    fn push_known(&mut self, kind: G::Kind, end: u32) -> bool {
        let Some(text) = self.plain_text(end) else { return false };
        let Some(token) = self.stacks.interner.token(raw_kind(kind), text) else { return false };
        self.stacks.children.push(Child::Token(token.clone()));
        self.offset = end;
        true
    }

    /// Adds the text up to `end`, which is within the cursor's token, and moves on if that is all of it.
    #[inline(never)]
    pub(super) fn push_token(&mut self, kind: G::Kind, end: u32) {
        let spelling = self.cursor.text(self.offset..end);
        let token = if self.stacks.interner.may_have(raw_kind(kind), spelling.len()) {
            self.shared_token(kind, spelling)
        } else {
            self.check_token(kind, spelling);
            green_token(raw_kind(kind), spelling)
        };
        self.stacks.children.push(Child::Token(token));
        self.offset = end;
        if end == self.cursor.end() {
            self.cursor.advance_in_place();
        }
    }

    /// Only sound tokens are interned, so those that the interner has need no check.
    #[inline(never)]
    fn shared_token(&mut self, kind: G::Kind, spelling: &str) -> GreenToken {
        let text = Text { source: self.cursor.bytes_from(self.offset), len: spelling.len() };
        if let Some(token) = self.stacks.interner.token(raw_kind(kind), text).cloned() {
            self.stacks.interner.note_hit(raw_kind(kind), text.len);
            return token;
        }
        let token = green_token(raw_kind(kind), spelling);
        if spelling.is_empty() || self.check_token(kind, spelling) {
            self.stacks.interner.offer_token(&token, text);
        }
        token
    }

    #[inline(never)]
    fn take_leaf<const N: usize>(&mut self, kinds: [rowan::SyntaxKind; N]) {
        let (kind, end) = (raw_kind(self.cursor.kind()), self.cursor.end());
        if let Some(text) = self.plain_text(end)
            && let Some(node) = self.stacks.interner.leaf(LeafKey::new(kind, kinds, text), text)
        {
            self.stacks.children.push(Child::Node { height: N as u16, node: node.clone() });
            self.offset = end;
            self.cursor.advance_in_place();
        } else {
            self.take_any_leaf(kinds);
        }
    }

    #[inline(never)]
    fn take_any_leaf<const N: usize>(&mut self, kinds: [rowan::SyntaxKind; N]) {
        let text = self.text_up_to(self.cursor.end());
        let key = LeafKey::new(raw_kind(self.cursor.kind()), kinds, text);
        if let Some(node) = self.stacks.interner.leaf(key, text) {
            self.stacks.children.push(Child::Node { height: N as u16, node: node.clone() });
            self.offset = self.cursor.end();
            return self.cursor.advance_in_place();
        }
        let start = self.here();
        self.take_token();
        kinds.iter().for_each(|&kind| self.build(start.child, kind, true));
        let is_sound = self.stacks.entries.len() == start.entry;
        if is_sound && let Some(Child::Node { node, .. }) = self.stacks.children.last() {
            self.stacks.interner.keep_leaf(key, node, text);
        }
    }

    #[inline(always)]
    fn text_up_to(&self, end: u32) -> Text<'a> {
        Text { source: self.cursor.bytes_from(self.offset), len: (end - self.offset) as usize }
    }

    /// [`text_up_to`](Self::text_up_to), if neither finding it in the interner nor pushing it needs a call.
    #[inline(always)]
    fn plain_text(&self, end: u32) -> Option<Text<'a>> {
        let (text, children) = (self.text_up_to(end), &self.stacks.children);
        (text.is_padded() && text.fits_key() && children.len() < children.capacity())
            .then_some(text)
    }
}

/// rowan copies a text of under 32 bytes one byte at a time, unless the compiler knows its length.
#[inline(never)]
fn green_token(kind: rowan::SyntaxKind, text: &str) -> GreenToken {
    fn of_length<const LEN: usize>(kind: rowan::SyntaxKind, text: &str) -> GreenToken {
        assert_eq!(text.len(), LEN);
        GreenToken::new(kind, text)
    }
    macro_rules! by_length {
        ($($len:literal)*) => {
            match text.len() {
                $($len => of_length::<$len>(kind, text),)*
                _ => GreenToken::new(kind, text),
            }
        };
    }
    by_length!(4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29 30 31)
}
