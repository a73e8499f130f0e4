//! The tokens that start and end things.

use regreen::{TokenSet, token_set};

use crate::Kind::{self, *};

pub(super) type Tokens = TokenSet<Kind>;

pub(super) const LINE_END: Tokens = token_set![Newline, Eof];
pub(super) const OPENERS: Tokens = token_set![LeftParen, LeftBracket, LeftBrace, FieldStart];
pub(super) const CLOSERS: Tokens = token_set![RightParen, RightBracket, RightBrace, FieldEnd];

pub(super) const NUMBERS: Tokens = token_set![Integer, Float, Imaginary, BadNumber];
pub(super) const STRINGS: Tokens =
    token_set![String, Bytes, OpenString, FStringStart, TStringStart];
pub(super) const SINGLETONS: Tokens = token_set![NoneKeyword, TrueKeyword, FalseKeyword];
/// The operands that cannot go on another: after a name, each is a mistake or shows a soft keyword.
pub(super) const WORDS: Tokens = NUMBERS.union(STRINGS).union(SINGLETONS).union(token_set![
    Identifier,
    Ellipsis,
    LeftBrace,
    Tilde,
    AwaitKeyword,
    LambdaKeyword,
]);
/// With `*`, `yield` and unknown characters, which get a better message where they do not fit.
pub(super) const EXPRESSION_START: Tokens = WORDS.union(token_set![
    LeftParen,
    LeftBracket,
    Plus,
    Minus,
    NotKeyword,
    Star,
    YieldKeyword,
    Unknown,
]);

/// The keywords that no expression holds.
pub(super) const STATEMENT_KEYWORDS: Tokens = token_set![
    AssertKeyword,
    BreakKeyword,
    ClassKeyword,
    ContinueKeyword,
    DefKeyword,
    DelKeyword,
    ElifKeyword,
    ExceptKeyword,
    FinallyKeyword,
    GlobalKeyword,
    ImportKeyword,
    NonlocalKeyword,
    PassKeyword,
    RaiseKeyword,
    ReturnKeyword,
    TryKeyword,
    WhileKeyword,
    WithKeyword,
];
/// Those that people try as names.
pub(super) const KEYWORDS: Tokens = STATEMENT_KEYWORDS.union(token_set![
    AsKeyword,
    AsyncKeyword,
    AwaitKeyword,
    ElseKeyword,
    ForKeyword,
    FromKeyword,
    IfKeyword,
    InKeyword,
    IsKeyword,
    LambdaKeyword
]);
