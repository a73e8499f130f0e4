//! Words: raw names, suffixes and
//! [prefixes](https://doc.rust-lang.org/reference/tokens.html#reserved-prefixes).

use unicode_ident::{is_xid_continue, is_xid_start};

use super::{
    Lexer,
    keyword::kind_of,
    string::{raw_string, string},
    take_rest,
};
use crate::{Edition, Kind};

#[inline]
pub(crate) fn word(lexer: &mut Lexer) -> Kind {
    let (source, len) = (&lexer.source().as_bytes()[lexer.span().start..], lexer.span().len());
    let kind = kind_of(source, len, lexer.extras.edition);
    if matches!(source.get(len), Some(b'"' | b'\'' | b'#')) { prefix(kind, lexer) } else { kind }
}

pub(super) fn starts_word(c: char) -> bool {
    c == '_' || is_xid_start(c)
}

/// Takes the word that comes next, and says whether there is one.
pub(super) fn take_word(lexer: &mut Lexer) -> bool {
    let rest = lexer.remainder();
    let is_word = rest.starts_with(starts_word);
    if is_word {
        lexer.bump(rest.find(|c| !is_xid_continue(c)).unwrap_or(rest.len()));
    }
    is_word
}

/// For a word that touches a quote or a `#`.
#[inline(never)]
fn prefix(kind: Kind, lexer: &mut Lexer) -> Kind {
    let is_recent = lexer.extras.edition >= Edition::E2021;
    let quoted = |lexer: &mut Lexer, kind| {
        lexer.bump(1);
        string(lexer, kind)
    };
    match (lexer.slice(), lexer.remainder().as_bytes()[0]) {
        ("r", b'#') if take_raw_name(lexer) => Kind::Identifier,
        ("r", b'"' | b'#') => raw_string(lexer, Kind::String),
        ("b", b'"') => quoted(lexer, Kind::ByteString),
        ("b", b'\'') => Kind::ReservedPrefix,
        ("br", b'"' | b'#') => raw_string(lexer, Kind::ByteString),
        _ if !is_recent => kind,
        ("c", b'"') => quoted(lexer, Kind::CString),
        ("cr", b'"' | b'#') => raw_string(lexer, Kind::CString),
        _ => Kind::ReservedPrefix,
    }
}

/// Takes a `#` and the word after it, if there is one.
fn take_raw_name(lexer: &mut Lexer) -> bool {
    lexer.remainder()[1..].starts_with(starts_word) && {
        lexer.bump(1);
        take_word(lexer)
    }
}

pub(crate) fn lifetime(lexer: &mut Lexer) -> Kind {
    let is_prefix = lexer.extras.edition >= Edition::E2021 && lexer.remainder().starts_with('#');
    if !is_prefix || lexer.slice() == "'r" && take_raw_name(lexer) {
        Kind::LifetimeName
    } else if lexer.remainder() == "#" {
        take_rest(lexer, Kind::ReservedPrefix)
    } else {
        Kind::ReservedPrefix
    }
}

pub(crate) fn pound(lexer: &mut Lexer) -> Kind {
    let is_reserved =
        lexer.extras.edition >= Edition::E2024 && lexer.remainder().starts_with(['#', '"']);
    if is_reserved { Kind::ReservedPrefix } else { Kind::Pound }
}
