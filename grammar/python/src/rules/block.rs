//! Blocks, and the [clauses](https://docs.python.org/3.14/reference/compound_stmts.html) that hold them.
//!
//! A line that is indented wrongly starts a block of its own, so the lines below it keep their nodes.

use regreen::{Span, SyntaxKind, token_set};

use super::{
    Indent, Parser,
    compound::statement,
    indent::report_tabs,
    loose_items::{loose_items, reads_as_item},
    matching::case_or_statement,
    recovery::unexpected,
    sets::{LINE_END, Tokens},
    simple::simple_statements,
};
use crate::Kind::{self, *};

/// What a line can be that has blocks of its own.
const COMPOUND: Tokens = token_set![
    If,
    While,
    For,
    Try,
    With,
    Match,
    MatchCase,
    Decorated,
    FunctionDef,
    ClassDef,
    ElifClause,
    ElseClause,
    ExceptHandler,
    FinallyClause
];

/// What a block holds.
#[derive(Clone, Copy)]
pub(super) enum Lines {
    Statements,
    Cases,
}

impl From<Lines> for u16 {
    fn from(lines: Lines) -> Self {
        lines as Self
    }
}

/// A block, as its rule needs to know it beside its own indentation.
#[derive(Clone, Copy)]
struct Body {
    lines: Lines,
    /// The least column of a line that belongs to it, though that is indented wrongly.
    floor: u16,
}

impl Body {
    /// Past this, no line is taken for a stray.
    const HIGHEST_FLOOR: u32 = 0x7FFF;
}

impl From<Body> for u16 {
    fn from(body: Body) -> Self {
        body.floor << 1 | Self::from(body.lines)
    }
}

/// `module = BOM? statement*`
pub(crate) fn module(p: &mut Parser) {
    byte_order_mark(p);
    let body = Body { lines: Lines::Statements, floor: 0 };
    p.within(Indent::default(), |p| {
        if strays(p, body, false) {
            block(p, body);
        }
    });
}

fn byte_order_mark(p: &mut Parser) {
    if p.with_margin(usize::MAX, |p| p.at(ByteOrderMark) && p.at_line_start()) {
        let is_followed_by_space = !p.touches_next(0);
        p.bump();
        if is_followed_by_space && !p.is_first_on_line() {
            report_indent(p, Indent::default(), false);
        }
    }
}

/// `block = INDENT line+ DEDENT`
fn block(p: &mut Parser, body: Body) {
    loop {
        let start = p.mark();
        p.list_with(body.lines, line);
        if !strays(p, body, COMPOUND.contains(p.last_kind(start))) {
            return;
        }
    }
}

/// A statement or a `case`, with its own blocks. Says whether the next line is level with it.
fn line(p: &mut Parser, lines: Lines) -> bool {
    let start = p.mark();
    match lines {
        Lines::Statements => statement(p),
        Lines::Cases => case_or_statement(p),
    }
    let mut next = Indent::of_next_line(p);
    if next.cmp_to(Indent::of_block(p)).is_gt() && !COMPOUND.contains(p.last_kind(start)) {
        deeper_lines(p, next, lines, p.has_errors(start));
        next = Indent::of_next_line(p);
    }
    is_level_with_block(p, next) && !p.at(Eof)
}

/// Takes the lines below a simple statement if they most likely belong to it: as its items, as the
/// rest of a broken line, or as the block of a broken header.
#[cold]
fn deeper_lines(p: &mut Parser, indent: Indent, lines: Lines, is_broken: bool) {
    if reads_as_item(p) {
        if !is_broken {
            let message = "unexpected indent; if this belongs in brackets, \
                           an opener is missing above, or a closer is one too many";
            let span = p.span();
            p.report("unexpected-indent", span, message);
        }
        loose_items(p);
    } else if is_broken {
        stray_block(p, indent, lines);
    }
}

/// Takes the lines of this block that are indented wrongly, and says whether a right one follows.
fn strays(p: &mut Parser, body: Body, mut follows_block: bool) -> bool {
    let own = Indent::of_block(p);
    loop {
        let next = Indent::of_next_line(p);
        let is_outside = next.column < body.floor.into()
            || next.cmp_to(own).is_lt() && body.floor == Body::HIGHEST_FLOOR as u16;
        if is_outside || p.at(Eof) {
            return false;
        }
        if is_level_with_block(p, next) {
            return true;
        }
        report_indent(p, next, follows_block || next.cmp_to(own).is_lt());
        stray_block(p, next, body.lines);
        follows_block = true;
    }
}

fn stray_block(p: &mut Parser, indent: Indent, lines: Lines) {
    p.within(indent, |p| p.node_with(Block, lines, |p, lines| p.list_with(lines, line)));
}

/// `clause = 'async'? KEYWORD header ':' (simple_statements | NEWLINE block)`
pub(super) fn clause(p: &mut Parser, keyword: Kind, header: impl FnOnce(&mut Parser)) {
    let (start, span) = (p.mark(), p.span());
    let is_one_line = p.in_line(|p| {
        p.eat(AsyncKeyword);
        p.bump_as(keyword);
        header(p);
        colon(p);
        let has_statements = !p.at_set(LINE_END);
        if has_statements {
            p.node(Block, simple_statements);
        }
        has_statements
    });
    if !is_one_line && !body(p, Lines::Statements) && !p.has_errors(start) {
        report_no_body(p, keyword, span);
    }
}

/// The `:` that ends a header.
pub(super) fn colon(p: &mut Parser) {
    if p.eat(Colon) {
        return;
    }
    if p.at_set(LINE_END) {
        return p.missing("`:`");
    }
    unexpected(p, "`:`", |p| p.at(Colon) || p.at_set(LINE_END));
    p.eat(Colon);
}

/// The block below a header. Says whether there is one.
pub(super) fn body(p: &mut Parser, lines: Lines) -> bool {
    let (header, inner) = (Indent::of_block(p), Indent::of_next_line(p));
    if inner.cmp_to(header).is_le() {
        return false;
    }
    inner.check_tabs(p, header);
    // A line between two levels belongs to the nearer one.
    let floor = header.column + (inner.column - header.column).div_ceil(2);
    let body = Body { lines, floor: floor.min(Body::HIGHEST_FLOOR) as u16 };
    p.within(inner, |p| p.node_with(Block, body, block));
    true
}

/// Whether the next line starts with `keyword` and is level with the current statement.
pub(super) fn at_clause(p: &mut Parser, keyword: Kind) -> bool {
    p.at(keyword) && is_level(p)
}

/// Whether the next line is level with the current statement.
pub(super) fn is_level(p: &mut Parser) -> bool {
    let next = Indent::of_next_line(p);
    is_level_with_block(p, next)
}

fn is_level_with_block(p: &mut Parser, next: Indent) -> bool {
    let own = Indent::of_block(p);
    let is_level = next.cmp_to(own).is_eq();
    if is_level {
        next.check_tabs(p, own);
    }
    is_level
}

#[cold]
pub(super) fn report_no_body(p: &mut Parser, keyword: Kind, header: Span) {
    let advice =
        if keyword == MatchKeyword { "indent each `case`" } else { "indent it, or write `pass`" };
    let message = format!("expected an indented block after {}; {advice}", keyword.describe());
    let span = p.span();
    p.report("missing-block", span, message).label(header, "this needs a block");
    p.add_missing();
}

/// For the current line, which is indented by `line`.
#[cold]
fn report_indent(p: &mut Parser, line: Indent, is_dedent: bool) {
    let own = Indent::of_block(p);
    if own.column > 0 && own.has_tabs() != line.has_tabs() {
        return report_tabs(p);
    }
    let (code, message) = match p.current() {
        _ if is_dedent => {
            ("bad-dedent", "this indentation matches no outer block; line it up with one")
        }
        Dot | AndKeyword | OrKeyword | Plus | Pipe | Percent => (
            "unexpected-indent",
            "unexpected indent; to go on with the line above, put both in parentheses",
        ),
        _ => ("unexpected-indent", "unexpected indent; line this up with the statement above"),
    };
    let span = p.span();
    p.report(code, span, message);
}
