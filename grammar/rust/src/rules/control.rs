//! [Blocks](https://doc.rust-lang.org/reference/expressions/block-expr.html), branches, loops and jumps.

use super::{
    Parser,
    attribute::attributes,
    brackets::{at_body, body, body_after},
    header::{at_arms, header},
    name::{eat_soft, label},
    operator::{
        Ending, Position, Restrictions, at_expression, expression, leading_expression, restricted,
    },
    pattern::{at_pattern, pattern},
    recovery::{Until, expect, missing, unexpected},
    scope::{ends_at_mistake, has_element, has_lost_block, is_cut_short},
    separated::{report_missing_comma, skip_element},
    statement::statement_in_list,
    types::any_type,
    wrapped,
};
use crate::Kind::{self, *};

/// `block = '{' inner_attribute* statement* '}'`
pub(super) fn block(p: &mut Parser) {
    if at_body(p) {
        wrapped(p, BlockExpr, statements);
    }
}

/// The braces of a block.
pub(super) fn statements(p: &mut Parser) {
    p.node(StmtList, |p| body(p, statement_in_list));
}

/// The same without inner attributes, as after `if` and `else`.
pub(super) fn bare_block(p: &mut Parser) {
    if at_body(p) {
        wrapped(p, BlockExpr, |p| p.node(StmtList, |p| body_after(p, |_| true, statement_in_list)));
    }
}

/// `('unsafe' | 'const' | 'async'? 'gen'? 'move'? | 'try' ('bikeshed' type)?) block`
pub(super) fn block_expression(p: &mut Parser) -> Kind {
    match p.current() {
        UnsafeKeyword | ConstKeyword => p.bump(),
        TryKeyword => wrapped(p, TryBlockModifier, |p| {
            p.bump();
            if eat_soft(p, "bikeshed", BikeshedKeyword) {
                any_type(p);
            }
        }),
        _ => _ = [AsyncKeyword, GenKeyword, MoveKeyword].map(|kind| p.eat(kind)),
    }
    if at_body(p) {
        statements(p);
    }
    BlockExpr
}

/// `'if' condition block ('else' (if_expression | block))?`
///
/// Each `else if` nests in the one before. A loop builds those, since a chain may be long.
pub(super) fn if_expression(p: &mut Parser) -> Kind {
    let mut inner = Vec::new();
    loop {
        p.bump();
        if header(p, Restrictions::CONDITION) {
            bare_block(p);
        }
        if !p.eat(ElseKeyword) {
            break;
        }
        if !p.at(IfKeyword) {
            bare_block(p);
            break;
        }
        inner.push(p.mark());
    }
    inner.into_iter().rev().for_each(|start| p.wrap(start, IfExpr));
    IfExpr
}

/// `label ':' (loop_expression | block)`
pub(super) fn labelled(p: &mut Parser) -> Kind {
    wrapped(p, Label, |p| {
        label(p);
        expect(p, Colon);
    });
    match p.current() {
        LoopKeyword | WhileKeyword | ForKeyword => loop_expression(p),
        LeftBrace => block_expression(p),
        _ => {
            missing(p, "a loop or a block");
            Error
        }
    }
}

/// `('loop' | 'while' condition | 'for' pattern 'in' expression) block`
pub(super) fn loop_expression(p: &mut Parser) -> Kind {
    let keyword = p.current();
    p.bump();
    let (kind, is_block_due) = match keyword {
        LoopKeyword => (LoopExpr, true),
        WhileKeyword => (WhileExpr, header(p, Restrictions::CONDITION)),
        _ => {
            pattern(p);
            (ForExpr, !expect(p, InKeyword) || header(p, Restrictions::BEFORE_BLOCK))
        }
    };
    if is_block_due {
        block(p);
    }
    kind
}

/// `'match' expression '{' inner_attribute* arm* '}'`
pub(super) fn match_expression(p: &mut Parser) -> Kind {
    p.bump();
    if p.at(LeftBrace) && at_arms(p) {
        missing(p, "an expression");
    } else {
        restricted(p, Restrictions::BEFORE_BLOCK);
    }
    if at_body(p) {
        p.node(MatchArmList, |p| body(p, arm_in_list));
    }
    MatchExpr
}

fn at_arm(p: &mut Parser) -> bool {
    at_pattern(p) || p.at(Pipe) || p.at(Pound)
}

fn arm_in_list(p: &mut Parser) -> bool {
    if !at_arm(p) {
        return skip_element(p, "a pattern");
    }
    p.node(MatchArm, arm);
    has_element(p)
}

/// `guarded_pattern = pattern ('if' condition)?`
pub(super) fn guarded_pattern(p: &mut Parser) {
    pattern(p);
    if p.at(IfKeyword) {
        wrapped(p, MatchGuard, |p| {
            p.bump();
            restricted(p, Restrictions::GUARD);
        });
    }
}

/// `arm = attribute* guarded_pattern '=>' expression ','?`
fn arm(p: &mut Parser) {
    attributes(p);
    guarded_pattern(p);
    if !p.eat(FatArrow) && !find_arrow(p) {
        p.eat(Comma);
        return;
    }
    let ending = if has_lost_block(p) {
        block(p);
        Ending::Block
    } else if at_expression(p) {
        let start = p.mark();
        attributes(p);
        leading_expression(p, start, Position::Arm)
    } else {
        missing(p, "an expression");
        Ending::Open
    };
    if !p.eat(Comma) && ending == Ending::Open && !p.at(RightBrace) {
        find_comma(p);
    }
}

/// Says whether it has consumed a `=>`.
#[cold]
fn find_arrow(p: &mut Parser) -> bool {
    if Until::Arrow.is_reached(p) {
        missing(p, "`=>`");
    } else {
        unexpected(p, "`=>`", Until::Arrow);
    }
    p.eat(FatArrow)
}

#[cold]
fn find_comma(p: &mut Parser) {
    if at_arm(p) && !ends_at_mistake(p) {
        report_missing_comma(p);
    } else {
        skip_element(p, "`,`");
    }
}

/// `('break' label? | 'return' | 'yield' | 'do' 'yeet') expression? | 'continue' label? | 'become' expression`
pub(super) fn jump(p: &mut Parser, restrictions: Restrictions) -> Kind {
    let kind = match p.current() {
        BreakKeyword => BreakExpr,
        ContinueKeyword => ContinueExpr,
        ReturnKeyword => ReturnExpr,
        BecomeKeyword => BecomeExpr,
        YieldKeyword => YieldExpr,
        _ => YeetExpr,
    };
    p.bump();
    match kind {
        BreakExpr | ContinueExpr if p.at(LifetimeName) => label(p),
        YeetExpr if !eat_soft(p, "yeet", YeetKeyword) => missing(p, "`yeet`"),
        _ => {}
    }
    let has_value = match kind {
        ContinueExpr => false,
        BecomeExpr => true,
        BreakExpr if p.at(LeftBrace) => restrictions.allows_struct,
        _ => at_expression(p) && !is_cut_short(p),
    };
    if has_value {
        expression(p);
    }
    kind
}
