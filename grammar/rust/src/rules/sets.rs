//! The tokens that start and end things.

use regreen::{TokenSet, token_set};

use crate::Kind::{self, *};

pub(super) type Tokens = TokenSet<Kind, 5>;

pub(super) const OPENERS: Tokens = token_set![LeftParen, LeftBracket, LeftBrace];
pub(super) const CLOSERS: Tokens = token_set![RightParen, RightBracket, RightBrace];
/// No element of a list holds one of these, outside brackets of its own.
pub(super) const ENDS: Tokens = CLOSERS.union(token_set![Eof]);
/// Each has an error of its own.
pub(super) const BAD_TOKENS: Tokens =
    token_set![Unknown, Quote, ReservedPrefix, OpenString, OpenComment];

pub(super) const LITERALS: Tokens = token_set![
    Integer,
    Float,
    Char,
    Byte,
    String,
    ByteString,
    CString,
    OpenString,
    TrueKeyword,
    FalseKeyword,
];
pub(super) const SEGMENTS: Tokens =
    token_set![Identifier, SelfKeyword, SelfTypeKeyword, SuperKeyword, CrateKeyword];
pub(super) const SIMPLE_PATH_START: Tokens = SEGMENTS.union(token_set![DoubleColon]);
pub(super) const ANGLES: Tokens = token_set![Less, LeftShift];
pub(super) const PATH_START: Tokens = SIMPLE_PATH_START.union(ANGLES);
pub(super) const PIPES: Tokens = token_set![Pipe, DoublePipe];
pub(super) const RANGES: Tokens = token_set![DoubleDot, DoubleDotEquals, Ellipsis];

/// The keywords that start an item wherever a statement may start.
pub(super) const ITEM_KEYWORDS: Tokens = token_set![
    PubKeyword,
    FnKeyword,
    StructKeyword,
    EnumKeyword,
    TraitKeyword,
    ImplKeyword,
    TypeKeyword,
    ModKeyword,
    UseKeyword,
    ExternKeyword,
    MacroKeyword,
];
