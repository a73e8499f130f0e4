//! [Traits](https://doc.rust-lang.org/reference/items/traits.html) and their
//! [implementations](https://doc.rust-lang.org/reference/items/implementations.html).

use super::{
    Parser,
    bound::bounds,
    brackets::{at_item_body, body},
    function::Names,
    generic_parameter::{generic_parameters, is_before_parameters, where_clause},
    item::member,
    name::name,
    recovery::{missing, semicolon},
    types::{any_type, at_type},
};
use crate::{
    Edition,
    Kind::{self, *},
};

/// `'trait' NAME generic_parameters ((':' bounds)? where_clause members | '=' bounds where_clause ';')`
pub(super) fn trait_item(p: &mut Parser) -> Kind {
    p.bump();
    name(p);
    generic_parameters(p);
    let is_alias = p.eat(Equals);
    if is_alias || p.eat(Colon) {
        bounds(p);
    }
    where_clause(p);
    if is_alias {
        semicolon(p);
    } else if p.grammar().edition == Edition::E2015 {
        members(p, |p| body(p, |p| associated_item(p, Names::Any)));
    } else {
        members(p, named_members);
    }
    Trait
}

/// `'impl' generic_parameters 'const'? '!'? (trait_path 'for')? type where_clause members`
pub(super) fn implementation(p: &mut Parser) -> Kind {
    let has_parameters = is_before_parameters(p);
    p.bump();
    if has_parameters {
        generic_parameters(p);
    }
    p.eat(ConstKeyword);
    if p.at(Bang) && !matches!(p.nth(1), LeftBrace | WhereKeyword) {
        p.bump();
    }
    let lacks_trait = p.at(ForKeyword) && p.nth(1) != Less;
    let first = (!lacks_trait && at_type(p)).then(|| p.mark());
    if lacks_trait {
        missing(p, "a trait")
    } else {
        any_type(p)
    }
    if p.at(ForKeyword) {
        if let Some(first) = first.map(|it| p.built(it)).filter(|it| it.kind() != PathType) {
            p.report("bad-trait", first.span(), "expected a trait before `for`, found a type");
        }
        p.bump();
        any_type(p);
    }
    where_clause(p);
    members(p, named_members);
    Impl
}

/// `members = '{' inner_attribute* associated_item* '}'`
fn members(p: &mut Parser, rule: fn(&mut Parser)) {
    if at_item_body(p) {
        p.node(AssocItemList, rule);
    }
}

fn named_members(p: &mut Parser) {
    body(p, |p| associated_item(p, Names::All));
}

fn associated_item(p: &mut Parser, names: Names) -> bool {
    let fits = |kind| matches!(kind, Fn | Const | TypeAlias | MacroCall);
    member(p, names, "a trait or an `impl`", fits)
}
