//! [Strings](https://docs.python.org/3.14/reference/lexical_analysis.html#string-and-bytes-literals),
//! f-strings and t-strings.

use regreen::token_set;

use super::{
    Parser,
    brackets::{brackets_with, close, open},
    expression::value,
    recovery::has_bad_token,
    sets::{STRINGS, Tokens},
};
use crate::{
    Kind::{self, *},
    lexer::Quote,
};

/// The lexer leaves the text that follows one of these in the same token.
const CARRY_TEXT: Tokens = token_set![FStringStart, TStringStart, FieldEnd, FormatColon];
/// How deep fields may lie in each other's format specs.
const DEEPEST_FIELD: u8 = 3;

/// The literals that may stand side by side.
#[derive(Clone, Copy, PartialEq)]
enum Family {
    Text,
    Bytes,
    Template,
    /// An unclosed string, which has its own error.
    Any,
}

impl From<Family> for u16 {
    fn from(family: Family) -> Self {
        family as Self
    }
}

impl Family {
    fn of(kind: Kind) -> Self {
        match kind {
            Bytes => Self::Bytes,
            TStringStart => Self::Template,
            OpenString => Self::Any,
            _ => Self::Text,
        }
    }
}

/// `strings = string+`
pub(super) fn strings(p: &mut Parser) {
    let (start, family) = (p.mark(), Family::of(p.current()));
    string(p);
    if p.at_set(STRINGS) {
        p.list_with(family, next_string);
        p.wrap(start, Concatenation);
    }
}

fn next_string(p: &mut Parser, first: Family) -> bool {
    let (start, own) = (p.mark(), Family::of(p.current()));
    string(p);
    if own != first && ![own, first].contains(&Family::Any) && !has_bad_token(p) {
        let message = match [own, first].contains(&Family::Template) {
            true => "a t-string joins only other t-strings; give them all a `t`",
            false => "cannot join bytes and text; give all the parts a `b`, or none",
        };
        p.report("mixed-strings", p.span_from(start), message);
    }
    p.at_set(STRINGS)
}

/// `string = STRING | BYTES | formatted`
fn string(p: &mut Parser) {
    match p.current() {
        FStringStart => p.node(FString, formatted),
        TStringStart => p.node(TString, formatted),
        _ => p.bump_into(Constant),
    }
}

/// Where text and fields stand.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Nest {
    /// The kind of the text, which says whether it is raw.
    text: Kind,
    /// How many fields of the same string lie around it.
    fields: u8,
}

/// `formatted = START (TEXT | field)* END`
fn formatted(p: &mut Parser) {
    let (start, kind, head) = (p.mark(), p.current(), p.text());
    let (quote, prefix) = Quote::of(head);
    p.bump_part(kind, prefix + quote.len());
    let opener = p.span_from(start);
    let text = if head[..prefix].contains(['r', 'R']) { RawStringText } else { StringText };
    text_and_fields(p, Nest { text, fields: 0 });
    if !p.eat(StringEnd) {
        let gap = p.gap();
        p.report("unclosed-string", opener, "this string is never closed")
            .label(gap, format!("add `{}` here", quote.as_str()));
        p.add_missing();
    }
}

/// `(TEXT | field)*`
fn text_and_fields(p: &mut Parser, nest: Nest) {
    loop {
        if p.at_set(CARRY_TEXT) && p.whole_text().1 > 0 {
            p.bump_as(nest.text);
        }
        if !p.at(FieldStart) {
            return;
        }
        p.nested(|p| {
            brackets_with(p, Nest { fields: nest.fields.saturating_add(1), ..nest }, field)
        });
    }
}

/// `field = '{' value '='? conversion? format_spec? '}'`
fn field(p: &mut Parser, nest: Nest) -> bool {
    let (start, span) = (p.mark(), p.span());
    if nest.fields == DEEPEST_FIELD + 1 {
        p.report("bad-field", span, "format specs are nested too deeply; compute this one before");
    }
    let opener = open(p);
    value(p);
    p.eat(Equals);
    if p.at(Bang) {
        p.node(Conversion, conversion);
    }
    if p.at(FormatColon) {
        format_spec(p, nest);
    }
    let is_closed = close(p, opener);
    p.wrap(start, Field);
    is_closed
}

/// `conversion = '!' ("s" | "r" | "a")`
fn conversion(p: &mut Parser) {
    let (start, is_joined) = (p.mark(), p.touches_next(0));
    p.bump();
    let is_known = p.at(Identifier) && ["s", "r", "a"].into_iter().any(|it| p.at_text(it));
    p.eat(Identifier);
    if !is_known || !is_joined {
        p.report(
            "bad-field",
            p.span_from(start),
            "a conversion is `!s`, `!r` or `!a`, without a space",
        );
    }
}

/// `format_spec = ':' (TEXT | field)*`
fn format_spec(p: &mut Parser, nest: Nest) {
    let start = p.mark();
    p.bump_part(FormatColon, 1);
    text_and_fields(p, nest);
    p.wrap(start, FormatSpec);
}
