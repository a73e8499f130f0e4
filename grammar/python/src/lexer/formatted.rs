//! F-strings and t-strings, whose fields are code.
//!
//! logos has one set of patterns, which is for code. So a token after which text starts takes that text
//! with it: `f"text`, `}text` and `:spec`. The rules split it off again.

use std::sync::Arc;

use super::{
    Lexer,
    quoted::{Quote, escaped_len},
};
use crate::Kind;

/// The lexer's state: the f-strings and t-strings that are open.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Strings(Option<Arc<Open>>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Open {
    quote: Quote,
    is_raw: bool,
    /// How many of its fields are open. All but the innermost are in their format spec.
    fields: u32,
    /// `None` in text.
    code: Option<Code>,
    /// How many strings are open, this one included.
    depth: usize,
    outer: Strings,
}

/// The expression of a field, so far.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
struct Code {
    brackets: u32,
    braces: u32,
    /// It may be meant so, or the `}` may be yet to be typed. Then the lexer leaves the string at the
    /// first token that no field could hold.
    has_line_break: bool,
}

/// Why a run of text ended.
#[derive(PartialEq)]
enum Stop {
    Brace,
    Quote,
    LineBreak,
    EndOfInput,
}

impl Strings {
    pub(super) fn quote(&self) -> Option<Quote> {
        self.0.as_ref().map(|open| open.quote)
    }

    /// The quote that would end the innermost string, if the lexer is in its text.
    pub(super) fn awaited_quote(&self) -> Option<Quote> {
        self.0.as_ref().filter(|open| open.code.is_none()).map(|open| open.quote)
    }

    pub(super) fn close(&mut self) {
        *self = self.0.as_ref().map(|open| open.outer.clone()).unwrap_or_default();
    }

    /// After a mistake, leaves the strings that are not triple-quoted.
    pub(super) fn abandon_line(&mut self) {
        while self.quote().is_some_and(|quote| !quote.is_triple) {
            self.close();
        }
    }

    fn innermost(&mut self) -> Option<&mut Open> {
        self.0.as_mut().map(Arc::make_mut)
    }

    fn code(&self) -> Option<Code> {
        self.0.as_ref()?.code
    }

    #[inline]
    fn update_code(&mut self, update: impl FnOnce(&mut Code)) {
        if let Some(Open { code: Some(code), .. }) = self.innermost() {
            update(code);
        }
    }
}

pub(crate) fn formatted_start(lexer: &mut Lexer, kind: Kind) -> Kind {
    let depth = lexer.extras.0.as_ref().map_or(1, |outer| outer.depth + 1);
    if depth > regreen::MAX_NESTING {
        // The rules have given up by now, and a state is dropped by recursion.
        return Kind::OpenString;
    }
    let (quote, is_raw) = (Quote::of(lexer.slice()).0, lexer.slice().contains(['r', 'R']));
    let outer = std::mem::take(&mut lexer.extras);
    lexer.extras.0 = Some(Arc::new(Open { quote, is_raw, fields: 0, code: None, depth, outer }));
    take_text(lexer);
    kind
}

pub(crate) fn left_brace(lexer: &mut Lexer) -> Kind {
    match lexer.extras.innermost() {
        Some(Open { code: Some(code), .. }) => code.braces += 1,
        Some(open) => {
            (open.fields, open.code) = (open.fields + 1, Some(Code::default()));
            return Kind::FieldStart;
        }
        None => {}
    }
    Kind::LeftBrace
}

pub(crate) fn right_brace(lexer: &mut Lexer) -> Kind {
    match lexer.extras.innermost() {
        Some(Open { code: Some(code), .. }) if code.braces > 0 => code.braces -= 1,
        Some(open) => {
            (open.fields, open.code) = (open.fields - 1, None);
            take_text(lexer);
            return Kind::FieldEnd;
        }
        None => {}
    }
    Kind::RightBrace
}

/// For `:` and `:=`, which outside a field's brackets start its format spec.
pub(crate) fn colon(lexer: &mut Lexer, kind: Kind) -> Kind {
    let Some(open) = &lexer.extras.0 else { return kind };
    let Some(Code { brackets: 0, braces: 0, has_line_break }) = open.code else { return kind };
    let (_, stop) = text_len(open, lexer.remainder().as_bytes());
    if has_line_break && !open.quote.is_triple && matches!(stop, Stop::Quote | Stop::LineBreak) {
        lexer.extras.abandon_line();
        return kind;
    }
    if let Some(open) = lexer.extras.innermost() {
        open.code = None;
    }
    take_text(lexer);
    Kind::FormatColon
}

pub(crate) fn open_bracket(lexer: &mut Lexer) {
    lexer.extras.update_code(|code| code.brackets += 1);
}

/// One that a field has no opener for must not close a bracket round the string.
pub(crate) fn close_bracket(lexer: &mut Lexer, kind: Kind) -> Kind {
    match lexer.extras.code() {
        Some(Code { brackets: 1.., .. }) => lexer.extras.update_code(|code| code.brackets -= 1),
        Some(Code { has_line_break: true, .. }) => lexer.extras.abandon_line(),
        Some(_) => return Kind::Unknown,
        None => {}
    }
    kind
}

pub(crate) fn newline(lexer: &mut Lexer) {
    if lexer.extras.code().is_some_and(|code| !code.has_line_break) {
        lexer.extras.update_code(|code| code.has_line_break = true);
    }
}

pub(crate) fn statement_keyword(lexer: &mut Lexer) {
    if lexer.extras.code().is_some_and(|code| code.has_line_break) {
        lexer.extras.abandon_line();
    }
}

fn take_text(lexer: &mut Lexer) {
    let Some(open) = &lexer.extras.0 else { return };
    let (len, stop) = text_len(open, lexer.remainder().as_bytes());
    lexer.bump(len);
    if stop == Stop::LineBreak {
        lexer.extras.abandon_line();
    }
}

/// How much of `rest` is text of the string, or of a format spec if a field is open.
fn text_len(open: &Open, rest: &[u8]) -> (usize, Stop) {
    let (is_spec, mut at, mut is_in_name) = (open.fields > 0, 0, false);
    loop {
        at += match rest[at..] {
            [] => return (at, Stop::EndOfInput),
            [b'\\', b'N', b'{', ..] if !open.is_raw => {
                is_in_name = true;
                3
            }
            [b'\\', ..] => escaped_len(&rest[at..]),
            [b'}', ..] if std::mem::take(&mut is_in_name) => 1,
            [b'{', b'{', ..] if !is_spec => 2,
            // More input might double it.
            [b'{'] if !is_spec => 1,
            [b'{', ..] => return (at, Stop::Brace),
            [b'}', ..] if is_spec => return (at, Stop::Brace),
            [b'\n' | b'\r', ..] if !open.quote.is_triple => return (at, Stop::LineBreak),
            [b'"' | b'\'', ..] if open.quote.starts(&rest[at..]) => return (at, Stop::Quote),
            _ => 1,
        };
    }
}
