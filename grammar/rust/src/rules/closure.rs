//! [Closures](https://doc.rust-lang.org/reference/expressions/closure-expr.html)

use super::{
    Parser,
    attribute::attributes,
    control::block,
    generic_parameter::{binder, is_before_parameters},
    operator::{Restrictions, restricted},
    pattern::{at_pattern, single_pattern},
    recovery::{expect_first, missing},
    scope::has_lost_block,
    sets::PIPES,
    types::{Sum, any_type, return_type},
    wrapped,
};
use crate::Kind::{self, *};

/// In the order in which they go.
const QUALIFIERS: [Kind; 5] = [ConstKeyword, StaticKeyword, AsyncKeyword, GenKeyword, MoveKeyword];

pub(super) fn at_closure(p: &mut Parser) -> bool {
    match p.current() {
        Pipe | DoublePipe | MoveKeyword => true,
        ForKeyword => is_before_parameters(p),
        _ => {
            let mut ahead = p.kinds_ahead().take(QUALIFIERS.len() + 1);
            ahead.find(|it| !QUALIFIERS.contains(it)).is_some_and(|it| PIPES.contains(it))
        }
    }
}

/// `closure = binder? QUALIFIER* parameters (return_type block | expression)`
pub(super) fn closure(p: &mut Parser, restrictions: Restrictions) -> Kind {
    if p.at(ForKeyword) {
        binder(p);
    }
    for qualifier in QUALIFIERS {
        p.eat(qualifier);
    }
    if !p.at_set(PIPES) {
        missing(p, "`|`");
        return ClosureExpr;
    }
    wrapped(p, ParamList, parameters);
    if p.at(Arrow) || has_lost_block(p) {
        return_type(p, Sum::Continues);
        block(p);
    } else {
        restricted(p, restrictions.loosest());
    }
    ClosureExpr
}

/// `parameters = '|' (attribute* pattern (':' type)? ',')* '|'`
fn parameters(p: &mut Parser) {
    p.eat_first(Pipe);
    while p.at(Pound) || at_pattern(p) {
        wrapped(p, Param, |p| {
            attributes(p);
            single_pattern(p);
            if p.eat(Colon) {
                any_type(p);
            }
        });
        if !p.eat(Comma) {
            break;
        }
    }
    expect_first(p, Pipe);
}
