//! Blocks, and the [clauses](https://docs.python.org/3.14/reference/compound_stmts.html) that hold them.
//!
//! A line that is indented wrongly starts a block of its own, so the lines below it keep their nodes.

use std::cmp::Ordering;

use regreen::{Span, SyntaxKind};

use super::{
    Indent, Parser, compound::statement, matching::case_or_statement, recovery::unexpected,
    sets::LINE_END, simple::simple_statements,
};
use crate::Kind::{self, *};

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

/// `module = BOM? statement*`
pub(crate) fn module(p: &mut Parser) {
    byte_order_mark(p);
    p.within(Indent::default(), |p| {
        if has_next_line(p, Lines::Statements, false) {
            p.list_with(Lines::Statements, line);
        }
    });
}

fn byte_order_mark(p: &mut Parser) {
    if p.with_margin(usize::MAX, |p| p.at(ByteOrderMark) && p.at_line_start()) {
        let is_followed_by_space = !p.touches_next(0);
        p.bump();
        if is_followed_by_space && !p.is_first_on_line() {
            report_indent(p, false);
        }
    }
}

/// A statement or a `case`, with its own blocks. Says whether the block has another.
fn line(p: &mut Parser, lines: Lines) -> bool {
    let has_block = match lines {
        Lines::Statements => statement(p),
        Lines::Cases => case_or_statement(p),
    };
    has_next_line(p, lines, has_block)
}

/// Takes any lines that are indented too deeply, and says whether one of this block follows.
fn has_next_line(p: &mut Parser, lines: Lines, mut follows_block: bool) -> bool {
    let own = Indent::of_block(p);
    loop {
        let next = Indent::of_next_line(p);
        match next.cmp_to(own) {
            Ordering::Less => return false,
            Ordering::Equal if p.at(Eof) => return false,
            Ordering::Equal => {
                next.check_tabs(p, own);
                return true;
            }
            Ordering::Greater => {
                report_indent(p, std::mem::replace(&mut follows_block, true));
                block(p, next, lines);
            }
        }
    }
}

/// `block = INDENT line+ DEDENT`
fn block(p: &mut Parser, indent: Indent, lines: Lines) {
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
    let (header, mut inner) = (Indent::of_block(p), Indent::of_next_line(p));
    if inner.cmp_to(header).is_le() {
        return false;
    }
    inner.check_tabs(p, header);
    loop {
        block(p, inner, lines);
        // A line between two levels belongs to the nearer one.
        let next = Indent::of_next_line(p);
        if next.column.saturating_sub(header.column) < (inner.column - header.column).div_ceil(2) {
            return true;
        }
        report_indent(p, true);
        inner = next;
    }
}

/// Whether the next line starts with `keyword` and is level with the current statement.
pub(super) fn at_clause(p: &mut Parser, keyword: Kind) -> bool {
    p.at(keyword) && is_level(p)
}

/// Whether the next line is level with the current statement.
pub(super) fn is_level(p: &mut Parser) -> bool {
    let (own, next) = (Indent::of_block(p), Indent::of_next_line(p));
    let is_level = next.cmp_to(own).is_eq();
    if is_level {
        next.check_tabs(p, own);
    }
    is_level
}

#[cold]
pub(super) fn report_no_body(p: &mut Parser, keyword: Kind, header: Span) {
    let message = format!(
        "expected an indented block after {}; indent it, or write `pass`",
        keyword.describe()
    );
    let span = p.span();
    p.report("missing-block", span, message).label(header, "this needs a block");
    p.add_missing();
}

#[cold]
fn report_indent(p: &mut Parser, follows_block: bool) {
    let (code, message) = match follows_block {
        true => ("bad-dedent", "this indentation matches no outer block; line it up with one"),
        false => ("unexpected-indent", "unexpected indent; line this up with the statement above"),
    };
    let span = p.span();
    p.report(code, span, message);
}
