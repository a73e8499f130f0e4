//! The kinds of a language's tokens and nodes.

use std::{fmt::Debug, hash::Hash};

use logos::{Lexer, Logos};

use crate::{Token, comments::Placement};

/// The kinds of one language's tokens and nodes, and its lexer. [`kinds!`](crate::kinds)
/// implements it.
///
/// The engine learns from logos how far each token's patterns looked. It cannot see into a
/// callback, and lexes a window at a time. So a callback may look at nothing before its token. It
/// may look ahead, but if it meets the end of `remainder()` there, it must take all of that: the
/// engine then calls it again with more text, if there is any.
///
/// Declare white space as trivia, and not with logos's `skip`: skipped text joins the next token.
pub trait SyntaxKind:
    Copy
    + Eq
    + Hash
    + Debug
    + Send
    + Sync
    + 'static
    + for<'s> Logos<'s, Source = str, Extras = Self::LexerState>
{
    /// The lexer's `extras`: all that it carries from one token to the next.
    type LexerState: Clone + Default + Eq + Send + Sync;

    /// What the parser sees past the last token. It is never in a tree.
    const EOF: Self;
    /// A token that no pattern matches.
    const UNKNOWN: Self;
    /// A node around text that the grammar has no place for.
    const ERROR: Self;
    /// An empty token where something is missing.
    const MISSING: Self;

    /// Up to four pairs of an opener and its closer, for
    /// [`Parser::has_closers`](crate::Parser::has_closers).
    const BRACKETS: &[[Self; 2]] = &[];

    /// The number that stands for this kind in a green tree. It may change with the grammar's
    /// version, so it is not for storing.
    fn to_raw(self) -> u16;
    /// The inverse of [`to_raw`](Self::to_raw); [`UNKNOWN`](Self::UNKNOWN) for any other number.
    fn from_raw(raw: u16) -> Self;
    /// Whether rules pass over this token, as they do over white space and comments.
    fn is_trivia(self) -> bool;
    /// How messages name this kind: "`:`" or "a name".
    fn describe(self) -> &'static str;

    /// The kinds of an operator's first byte and of its rest, for
    /// [`Parser::eat_first`](crate::Parser::eat_first).
    #[inline]
    fn split(self) -> Option<(Self, Self)> {
        None
    }

    /// A callback for every token, after that of its pattern. It gives the final kind.
    #[inline]
    fn revise(self, _lexer: &mut Lexer<'_, Self>) -> Self {
        self
    }

    /// Whether a token of this kind and text is a [comment](crate::comments). By default that is any
    /// trivia but white space, a byte-order mark, a `\` that continues a line, and a comma.
    #[inline]
    fn is_comment(self, text: &str) -> bool {
        self.is_trivia()
            && text.contains(|c: char| !crate::comments::is_space(c) && !matches!(c, '\\' | ','))
    }

    /// Whether a node of this kind is a run of indented lines without brackets, as in Python. The
    /// [comments](crate::comments) at its edges belong to its items, though they lie outside it.
    #[inline]
    fn is_block(self) -> bool {
        false
    }

    /// The placement of a comment whose spelling decides it, such as a doc comment. With `None`, the
    /// [usual rule](crate::comments) decides.
    fn place_comment(_comment: &Token<Self>) -> Option<Placement> {
        None
    }
}

/// Declares a language's kinds: one enum of its tokens, with their logos patterns, and its nodes.
///
/// `=> "…"` gives a kind's name in messages. The macro adds the variants `Eof`, `Unknown`, `Error`
/// and `Missing`, which [`SyntaxKind`] describes.
///
/// ```
/// regreen::kinds! {
///     #[derive(logos::Logos)]
///     pub enum Kind {
///         #[regex(r"\s+")] Whitespace,
///         #[regex("[a-z]+")] Word => "a word",
///         Sentence,
///     }
///     trivia = [Whitespace];
/// }
/// ```
///
/// These may follow `trivia`, in this order:
///
/// | Clause | It gives |
/// |---|---|
/// | `brackets = [[LeftParen, RightParen]];` | [`SyntaxKind::BRACKETS`] |
/// | `splits = [ShiftRight => Greater Greater];` | [`SyntaxKind::split`] |
/// | `revise = function;` | [`SyntaxKind::revise`] |
/// | `comments = [Comment];` | [`SyntaxKind::is_comment`] |
/// | `blocks = [Block];` | [`SyntaxKind::is_block`] |
/// | `place_comment = function;` | [`SyntaxKind::place_comment`] |
#[macro_export]
macro_rules! kinds {
    (
        $(#[$($attribute:tt)*])*
        $visibility:vis enum $name:ident {
            $($(#[$($pattern:tt)*])* $variant:ident $(=> $description:literal)?),* $(,)?
        }
        trivia = [$($trivia:ident),* $(,)?];
        $(brackets = [$([$opener:ident, $closer:ident]),* $(,)?];)?
        $(splits = [$($whole:ident => $first:ident $rest:ident),* $(,)?];)?
        $(revise = $revise:path;)?
        $(comments = [$($comment:ident),* $(,)?];)?
        $(blocks = [$($block:ident),* $(,)?];)?
        $(place_comment = $place_comment:path;)?
    ) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        $(#[$($attribute)*])*
        $visibility enum $name {
            $(
                $(#[$($pattern)*])*
                $(#[doc = concat!("Messages call it ", $description, ".")])?
                $variant,
            )*
            /// What the parser sees past the last token.
            Eof,
            /// A token that no pattern matches.
            Unknown,
            /// A node around text that the grammar has no place for.
            Error,
            /// An empty token where something is missing.
            Missing,
        }

        impl $crate::SyntaxKind for $name {
            type LexerState = <Self as ::logos::Logos<'static>>::Extras;

            const EOF: Self = Self::Eof;
            const UNKNOWN: Self = Self::Unknown;
            const ERROR: Self = Self::Error;
            const MISSING: Self = Self::Missing;
            $(const BRACKETS: &[[Self; 2]] = &[$([Self::$opener, Self::$closer]),*];)?

            #[inline]
            fn to_raw(self) -> u16 {
                self as u16
            }

            #[inline]
            fn from_raw(raw: u16) -> Self {
                const ALL: &[$name] =
                    &[$($name::$variant,)* $name::Eof, $name::Unknown, $name::Error, $name::Missing];
                ALL.get(usize::from(raw)).copied().unwrap_or(Self::Unknown)
            }

            #[inline]
            fn is_trivia(self) -> bool {
                false $(|| matches!(self, Self::$trivia))*
            }

            fn describe(self) -> &'static str {
                match self {
                    $(Self::$variant => [$($description,)? stringify!($variant)][0],)*
                    Self::Eof => "the end of the text",
                    Self::Unknown => "an unknown character",
                    Self::Error => "an error",
                    Self::Missing => "nothing",
                }
            }

            $(
                #[inline]
                fn split(self) -> Option<(Self, Self)> {
                    match self {
                        $(Self::$whole => Some((Self::$first, Self::$rest)),)*
                        _ => None,
                    }
                }
            )?

            $(
                #[inline]
                fn revise(self, lexer: &mut ::logos::Lexer<'_, Self>) -> Self {
                    $revise(self, lexer)
                }
            )?

            $(
                #[inline]
                fn is_comment(self, _: &str) -> bool {
                    false $(|| matches!(self, Self::$comment))*
                }
            )?

            $(
                #[inline]
                fn is_block(self) -> bool {
                    false $(|| matches!(self, Self::$block))*
                }
            )?

            $(
                fn place_comment(
                    comment: &$crate::Token<Self>,
                ) -> ::core::option::Option<$crate::comments::Placement> {
                    $place_comment(comment)
                }
            )?
        }
    };
}
