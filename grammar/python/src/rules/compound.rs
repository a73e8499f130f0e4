//! [Compound statements](https://docs.python.org/3.14/reference/compound_stmts.html)

use regreen::{Search, SyntaxKind};

use super::{
    Parser,
    block::{at_clause, clause, is_level},
    brackets::{brackets, close, open},
    definition::{class_definition, decorated, function_definition},
    expression::{expression, named_expression, star_expressions, tuple_of},
    items::each,
    matching::match_or_simple,
    recovery::{at_line_end, kinds_past_breaks, unexpected},
    sets::{EXPRESSION_START, KEYWORDS, WORDS},
    simple::simple_statements,
    target::{target, targets},
};
use crate::Kind::{self, *};

/// `statement = compound_statement | simple_statements`
pub(super) fn statement(p: &mut Parser) {
    let keyword = if p.at(AsyncKeyword) { after_async(p) } else { p.current() };
    match keyword {
        _ if KEYWORDS.contains(keyword) && p.nth(1) == Equals => {
            p.in_line(|p| unexpected(p, "a statement", at_line_end))
        }
        IfKeyword => p.node(If, if_statement),
        WhileKeyword => p.node(While, while_statement),
        ForKeyword => p.node(For, for_statement),
        TryKeyword => p.node(Try, try_statement),
        WithKeyword => p.node(With, with_statement),
        DefKeyword => p.node(FunctionDef, function_definition),
        ClassKeyword => p.node(ClassDef, class_definition),
        At => p.node(Decorated, decorated),
        ElifKeyword | ElseKeyword | ExceptKeyword | FinallyKeyword => stray_clauses(p),
        Identifier if p.at_text("match") => p.rule(match_or_simple),
        _ => p.in_line(simple_statements),
    }
}

/// The keyword that the current `async` qualifies, or else `async` itself.
pub(super) fn after_async(p: &mut Parser) -> Kind {
    match p.in_line(|p| p.nth(1)) {
        keyword @ (DefKeyword | ForKeyword | WithKeyword) => keyword,
        _ => AsyncKeyword,
    }
}

/// `if_statement = 'if' condition ('elif' condition)* else_clause?`
fn if_statement(p: &mut Parser) {
    condition(p);
    if at_elif(p) {
        p.list(|p| {
            p.node(ElifClause, elif_clause);
            at_elif(p)
        });
    }
    else_clause(p);
}

/// Also at other languages' spellings, so that the clauses after one still belong to the `if`.
fn at_elif(p: &mut Parser) -> bool {
    let is_elif = match p.current() {
        ElseKeyword => p.nth(1) == IfKeyword,
        Identifier => {
            (p.at_text("elseif") || p.at_text("elsif")) && p.with_margin(usize::MAX, at_two_words)
        }
        kind => kind == ElifKeyword,
    };
    is_elif && is_level(p)
}

/// Whether the first name ahead is followed by an operand on its line, which no statement's is.
fn at_two_words(p: &mut Parser) -> bool {
    kinds_past_breaks(p).nth(1).is_some_and(|kind| WORDS.contains(kind))
}

fn elif_clause(p: &mut Parser) {
    if !p.at(ElifKeyword) {
        let span = p.span();
        p.report("unexpected-token", span, "Python spells this `elif`");
        p.eat(ElseKeyword);
    }
    condition(p);
}

/// `while_statement = 'while' condition else_clause?`
fn while_statement(p: &mut Parser) {
    condition(p);
    else_clause(p);
}

/// `condition = named_expression ':' suite`, after its keyword.
fn condition(p: &mut Parser) {
    let keyword = p.current();
    clause(p, keyword, |p| _ = named_expression(p));
}

/// `else_clause = 'else' ':' suite`
fn else_clause(p: &mut Parser) {
    if at_clause(p, ElseKeyword) {
        p.node(ElseClause, bare_clause);
    }
}

/// `KEYWORD ':' suite`
fn bare_clause(p: &mut Parser) {
    let keyword = p.current();
    clause(p, keyword, |_| ());
}

/// `for_statement = 'async'? 'for' targets 'in' star_expressions ':' suite else_clause?`
fn for_statement(p: &mut Parser) {
    clause(p, ForKeyword, |p| {
        targets(p);
        p.expect(InKeyword);
        star_expressions(p);
    });
    else_clause(p);
}

/// `try_statement = 'try' ':' suite (handler+ else_clause? finally_clause? | finally_clause)`
fn try_statement(p: &mut Parser) {
    let (start, keyword) = (p.mark(), p.span());
    bare_clause(p);
    if at_clause(p, ExceptKeyword) {
        let is_for_groups = p.nth(1) == Star;
        p.list_with(is_for_groups, |p, is_for_groups| {
            if (p.nth(1) == Star) != is_for_groups {
                let span = p.span();
                p.report("bad-handler", span, "one `try` cannot have both `except` and `except*`");
            }
            p.node(ExceptHandler, handler);
            at_clause(p, ExceptKeyword)
        });
    } else if !at_clause(p, FinallyKeyword) && !p.has_errors(start) {
        let (span, message) = (p.span(), "expected `except` or `finally`, level with the `try`");
        p.report("missing-handler", span, message).label(keyword, "this needs one");
    }
    else_clause(p);
    if at_clause(p, FinallyKeyword) {
        p.node(FinallyClause, bare_clause);
    }
}

/// `handler = 'except' ('*'? (expression 'as' NAME | expressions))? ':' suite`
fn handler(p: &mut Parser) {
    clause(p, ExceptKeyword, |p| {
        if !p.eat(Star) && !p.at_set(EXPRESSION_START) && !p.at(AsKeyword) {
            return;
        }
        let types = tuple_of(p, expression);
        if p.eat(AsKeyword) {
            if let Some((types, true)) = types {
                p.report(
                    "bad-handler",
                    types.span(),
                    "before `as`, several exception types need parentheses",
                );
            }
            p.expect(Identifier);
        }
    });
}

/// `with_statement = 'async'? 'with' ('(' with_items ','? ')' | with_items) ':' suite`
fn with_statement(p: &mut Parser) {
    clause(p, WithKeyword, |p| {
        // The bracket may also belong to the first item, as in `with (a or b).c():`.
        if !(p.at(LeftParen) && p.attempt(parenthesized_items)) {
            with_item(p);
            while p.eat(Comma) {
                with_item(p);
            }
        }
    });
}

/// Says whether they are the whole header, or have an `as` and so can be nothing else.
fn parenthesized_items(p: &mut Parser) -> bool {
    let start = p.mark();
    brackets(p, |p| {
        let opener = open(p);
        each(p, opener, EXPRESSION_START, with_item);
        close(p, opener)
    });
    let items = p.built(start);
    let has = |p: &Parser, wanted| {
        let look = |kind| match kind {
            _ if kind == wanted => Search::Found,
            WithItem => Search::Enter,
            _ => Search::Skip,
        };
        p.find(items, look).is_some()
    };
    has(p, AsKeyword) || has(p, WithItem) && p.at(Colon) && !p.has_errors(start)
}

/// `with_item = expression ('as' target)?`
fn with_item(p: &mut Parser) {
    let Some(value) = expression(p) else { return };
    if p.eat(AsKeyword) {
        target(p);
    }
    p.wrap(value.start(), WithItem);
}

/// Clauses that go on no statement. They keep their structure.
#[cold]
fn stray_clauses(p: &mut Parser) {
    let owner = match p.current() {
        ElifKeyword => "`if`",
        ElseKeyword => "`if`, `for`, `while` or `try`",
        _ => "`try`",
    };
    let (span, keyword) = (p.span(), p.current().describe());
    let message = format!(
        "this {keyword} goes on no {owner}; check its indentation, and the order of the clauses"
    );
    p.report("stray-clause", span, message);
    p.list(|p| {
        match p.current() {
            ElifKeyword => p.node(ElifClause, elif_clause),
            ElseKeyword => p.node(ElseClause, bare_clause),
            ExceptKeyword => p.node(ExceptHandler, handler),
            _ => p.node(FinallyClause, bare_clause),
        }
        p.at_any(&[ElifKeyword, ElseKeyword, ExceptKeyword, FinallyKeyword]) && is_level(p)
    });
}
