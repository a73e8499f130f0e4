//! [The `match` statement](https://docs.python.org/3.14/reference/compound_stmts.html#the-match-statement)

use super::{
    Parser,
    block::{Lines, body, clause, colon, report_no_body},
    compound::statement,
    expression::{named_expression, star_named_expression, tuple_of},
    pattern::patterns,
    recovery::end_of_line,
    sets::{EXPRESSION_START, LINE_END, WORDS},
    simple::simple_statements,
};
use crate::Kind::*;

/// `match_statement = "match" subject ':' NEWLINE INDENT case+ DEDENT`, or else `match` is a name.
pub(super) fn match_or_simple(p: &mut Parser) {
    let (start, keyword) = (p.mark(), p.span());
    if !p.in_line(|p| EXPRESSION_START.contains(p.nth(1)) && p.attempt(header)) {
        return p.in_line(simple_statements);
    }
    if !body(p, Lines::Cases) && !p.has_errors(start) {
        report_no_body(p, MatchKeyword, keyword);
    }
    p.wrap(start, Match);
}

/// Says whether it is one. `match (a).b` and `match [a]: T = b` start alike, but only a header ends
/// its line with a `:`.
fn header(p: &mut Parser) -> bool {
    p.bump_as(MatchKeyword);
    let is_certain = p.at_set(WORDS);
    subject(p);
    let is_header = is_certain || p.at(Colon) && LINE_END.contains(p.nth(1));
    if is_header {
        colon(p);
        end_of_line(p);
    }
    is_header
}

/// `subject = named_expression | star_named_expression ',' star_named_expressions?`
fn subject(p: &mut Parser) {
    if let Some((subject, _)) = tuple_of(p, star_named_expression)
        && subject.kind() == Starred
    {
        p.report(
            "bad-star",
            subject.span(),
            "cannot unpack with `*` here; for a tuple, add a comma",
        );
    }
}

/// A line of a `match`.
pub(super) fn case_or_statement(p: &mut Parser) {
    if p.at_text("case") {
        return p.node(MatchCase, case);
    }
    let span = p.span();
    p.report("missing-case", span, "expected `case`; a `match` holds nothing else");
    statement(p);
}

/// `case = "case" patterns ('if' named_expression)? ':' suite`
fn case(p: &mut Parser) {
    clause(p, CaseKeyword, |p| {
        patterns(p);
        if p.eat(IfKeyword) {
            named_expression(p);
        }
    });
}
