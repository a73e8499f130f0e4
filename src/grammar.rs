//! What a language gives the engine.

use smol_str::SmolStr;
use text_size::{TextRange, TextSize};

use crate::{Diagnostic, Parser, SyntaxKind};

/// A language: its kinds and its rules. A value of this type holds the options, such as a dialect,
/// that stay fixed for a document's life.
///
/// Rules must be pure: what they do may depend only on what the [`Parser`] tells them.
pub trait Grammar: Sized + Send + Sync + 'static {
    /// The kinds of tokens and nodes, from [`kinds!`](crate::kinds).
    type Kind: SyntaxKind;
    /// What a rule tells the rules below it through [`Parser::within`]; `()` if nothing.
    type Context: Clone + Eq + Send + Sync;

    /// The kind of the root node.
    const ROOT: Self::Kind;

    /// The kind of trivia that ends a line, in a language where lines matter. Rules can then see it
    /// where they choose, with [`Parser::in_line`] and [`Parser::with_margin`].
    ///
    /// If there is one, a CR or an LF in other trivia, as after a `\`, starts no new line for
    /// [`Parser::indentation`].
    const LINE_BREAK: Option<Self::Kind> = None;

    /// Parses the root's children. Tokens that it leaves over become an error node.
    fn parse(p: &mut Parser<Self>);

    /// The lexer's state at the start of the text. With it a lexer learns of options, such as the
    /// version of the language, and that a `#!` stands first.
    fn first_state(&self) -> <Self::Kind as SyntaxKind>::LexerState {
        Default::default()
    }

    /// Says what is wrong with a token, such as a bad escape in a string. The message becomes a
    /// diagnostic, and the token keeps its place in the tree. Trivia are checked too. The text is
    /// never empty.
    fn check_token(&self, _kind: Self::Kind, _text: &str) -> Option<SmolStr> {
        None
    }

    /// [`check_token`](Self::check_token) in more detail: with a code, a severity, labels, and ranges
    /// that count from the token's start. A grammar implements one of the two.
    #[inline(always)]
    fn diagnose_token(&self, kind: Self::Kind, text: &str) -> Option<Diagnostic> {
        let message = self.check_token(kind, text)?;
        Some(Diagnostic::new(Diagnostic::SYNTAX, TextRange::up_to(TextSize::of(text)), message))
    }

    /// Whether a [`Parser::node`] of this kind counts towards [`MAX_NESTING`](crate::MAX_NESTING).
    /// Every cycle of rules must pass through one that does, or through [`Parser::nested`]: that is
    /// what bounds the stack. Error nodes never count.
    fn nests(_kind: Self::Kind) -> bool {
        true
    }

    /// The length in bytes from which a first parse prepares a node of this kind for reuse. A shorter node
    /// is parsed again when an edit first comes near it, and is reused from then on. Equal ones of a few bytes
    /// share their memory.
    ///
    /// Most nodes of code are short. With a value from 32 to 1,024 for those kinds, a first parse takes less
    /// time and memory, and only the first keystroke at each place takes longer. From 512 to 1,024, the
    /// value for [`ROOT`](Self::ROOT) also makes the groups of a list's items that long.
    #[inline]
    fn shortest_reused(_kind: Self::Kind) -> u32 {
        0
    }

    /// Consumes, without building nodes, the construct that starts here and is nested too deeply.
    /// The default takes the rest of the text.
    fn skip_nested(p: &mut Parser<Self>) {
        while !p.at(Self::Kind::EOF) {
            p.bump();
        }
    }
}
