//! JSON's productions.
//!
//! Only recovery reads the context, so a valid node can be reused wherever an edit moves it.

use regreen::SyntaxKind;

use crate::{
    Json, Kind,
    Kind::*,
    brackets::{has_surplus, lost_left_brace, surplus},
};

type Parser<'a> = regreen::Parser<'a, Json>;

/// `root = BOM? value`, where JSONC may leave out the value
pub(crate) fn root(p: &mut Parser) {
    if p.at(ByteOrderMark) && p.at_line_start() {
        p.bump();
    }
    if p.grammar().is_jsonc && p.at(Eof) {
        return;
    }
    p.recover("expected a value", |p| starts_value(p.current()));
    if at_member(p) {
        p.node(Object, object);
    } else {
        value(p);
    }
    if !p.at(Eof) {
        let is_value = starts_value(p.current()) && !p.at_any(&[Word, BadString]) && !at_member(p);
        let message = if is_value && p.at_line_start() {
            "a second value starts on this line, as in JSON Lines; JSON has only one"
        } else {
            "unexpected text after the value; a bracket before it is missing or extra"
        };
        p.error_node(message, |p| p.within(Array, |p| p.within(Object, |p| p.list(leftover))));
    }
}

/// `value = object | array | scalar`
fn value(p: &mut Parser) {
    match p.current() {
        LeftBrace => p.node(Object, object),
        LeftBracket => p.node(Array, array),
        kind if is_scalar(kind) && !at_member(p) => p.bump(),
        String if has_surplus(p) => p.node(Object, object),
        _ => p.missing("a value"),
    }
}

/// `object = '{' (member (',' member)*)? '}'`
fn object(p: &mut Parser) {
    p.expect(LeftBrace);
    p.within(Object, |p| p.list(object_item));
    close(p, RightBrace);
}

fn object_item(p: &mut Parser) -> bool {
    match p.current() {
        RightBrace | Eof => return false,
        RightBracket if ends_list(p, Array) => return false,
        // An element of the array around this object, which must have lost its `}`.
        LeftBrace | LeftBracket if p.context().ends_with(&[Array, Object]) => return false,
        LeftBrace | LeftBracket => keyless_values(p),
        kind if is_scalar(kind) => match p.nth(1) {
            Comma | RightBracket if kind != BadString => keyless_values(p),
            _ => p.node(Member, member),
        },
        Colon => p.node(Member, member),
        _ => return stray(p, "a member"),
    }
    separator(p, RightBrace)
}

/// `member = STRING ':' value`
fn member(p: &mut Parser) {
    match p.current() {
        String | BadString | Word => p.bump(),
        Colon => p.missing("a key"),
        _ => p.error_node("a key must be a string; put it in double quotes", |p| p.bump()),
    }
    if p.at(Unknown) && p.nth(1) != Colon {
        let message = format!("expected `:`, found `{}`", p.text().escape_debug());
        p.error_node(message, |p| p.bump());
    } else {
        p.expect(Colon);
    }
    if p.at_any(&[Colon, Unknown, ByteOrderMark]) {
        p.recover("expected a value", |p| !p.at_any(&[Colon, Unknown, ByteOrderMark]));
    }
    value(p);
}

/// `array = '[' (value (',' value)*)? ']'`
fn array(p: &mut Parser) {
    p.expect(LeftBracket);
    p.within(Array, |p| p.list(array_item));
    close(p, RightBracket);
}

fn array_item(p: &mut Parser) -> bool {
    match p.current() {
        RightBracket | Eof => return false,
        RightBrace if ends_list(p, Object) => return false,
        String if p.nth(1) == Colon => {
            if p.context().ends_with(&[Object, Array]) && !lost_left_brace(p) {
                return false;
            }
            p.node(Object, object);
        }
        LeftBrace => p.node(Object, object),
        LeftBracket => p.node(Array, array),
        kind if is_scalar(kind) => p.bump(),
        _ => return stray(p, "a value"),
    }
    separator(p, RightBracket)
}

#[inline]
fn close(p: &mut Parser, closer: Kind) {
    if p.eat(closer) {
        return;
    }
    // The container has left the context, so a closer that stands for its own is the one surplus.
    if p.at_any(&[RightBrace, RightBracket]) && surplus(p) == Some(1) {
        let message = format!("expected {}, found {}", closer.describe(), p.current().describe());
        p.error_node(message, |p| p.bump());
    } else {
        p.missing(closer.describe());
    }
}

/// Whether the closer of an `other` kind of container ends this list, or is just stray.
#[cold]
fn ends_list(p: &mut Parser, other: Kind) -> bool {
    match surplus(p) {
        Some(0) => true,
        Some(1..) => false,
        _ => p.context().contains(&other),
    }
}

/// What follows an item. Says whether the list may go on.
#[inline]
fn separator(p: &mut Parser, closer: Kind) -> bool {
    match p.current() {
        Comma => {
            let comma = p.mark();
            p.bump();
            if !p.grammar().is_jsonc && p.at(closer) {
                p.error(comma, "JSON has no trailing commas; only JSONC files do");
            }
        }
        kind if kind == closer => return false,
        RightBrace | RightBracket | Eof => {}
        kind if starts_value(kind) => p.missing("`,`"),
        _ => return stray(p, "`,`"),
    }
    true
}

/// Skips a token that cannot start an item, and whatever else comes before the next that can.
#[cold]
fn stray(p: &mut Parser, expected: &str) -> bool {
    let message = format!("expected {expected}, found {}", p.current().describe());
    p.error_node(message, |p| {
        p.bump();
        p.list(|p| p.eat(Comma) || p.eat(Colon) || p.eat(Unknown) || p.eat(ByteOrderMark));
    });
    true
}

/// Values where a member should be. They are read as an array that lost its `[`.
#[cold]
fn keyless_values(p: &mut Parser) {
    p.error_node("expected a member, such as `\"key\": 1`, but this has no key", |p| {
        p.within(Array, |p| p.list(array_item));
        p.eat(RightBracket);
    });
}

/// Text after the root's value. It keeps its structure, since a lost bracket may be all that is
/// wrong.
fn leftover(p: &mut Parser) -> bool {
    if at_member(p) {
        p.list(object_item);
    } else if starts_value(p.current()) {
        value(p);
    } else if p.eat(Comma) && !at_member(p) {
        p.within(Array, |p| p.list(array_item));
    } else if !at_member(p) {
        p.bump();
    }
    !p.at(Eof)
}

#[inline]
fn at_member(p: &mut Parser) -> bool {
    p.at(String) && p.nth(1) == Colon
}

fn starts_value(kind: Kind) -> bool {
    is_scalar(kind) || matches!(kind, LeftBrace | LeftBracket)
}

fn is_scalar(kind: Kind) -> bool {
    matches!(kind, Null | True | False | Number | String | BadString | Word)
}
