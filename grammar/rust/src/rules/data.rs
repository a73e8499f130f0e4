//! The items that define types and values:
//! [structs](https://doc.rust-lang.org/reference/items/structs.html), enums, unions, aliases and constants.

use regreen::token_set;

use super::{
    Parser,
    attribute::attributes,
    bound::bounds,
    brackets::{at_body_or_semicolon, at_item_body, body_after, brackets},
    generic_parameter::{generic_parameters, where_clause},
    name::{at_keyword_as_name, name, name_or_underscore},
    operator::{constant_expression, expression},
    qualifier::visibility,
    recovery::{expect, semicolon},
    separated::separated,
    sets::Tokens,
    types::{any_type, at_type},
};
use crate::Kind::{self, *};

const MEMBER_START: Tokens = token_set![Identifier, Pound, PubKeyword];

/// `KEYWORD NAME generic_parameters`
fn header(p: &mut Parser, keyword: Kind) {
    p.bump_as(keyword);
    name(p);
    generic_parameters(p);
}

/// `'struct' NAME generic_parameters (tuple_fields? where_clause ';' | where_clause record_fields)`
pub(super) fn structure(p: &mut Parser) -> Kind {
    header(p, StructKeyword);
    let is_tuple = p.at(LeftParen);
    if is_tuple {
        tuple_fields(p);
    }
    where_clause(p);
    if is_tuple {
        semicolon(p)
    } else if at_body_or_semicolon(p) {
        record_fields(p)
    }
    Struct
}

/// `'union' NAME generic_parameters where_clause record_fields`
pub(super) fn union(p: &mut Parser) -> Kind {
    header(p, UnionKeyword);
    where_clause(p);
    if at_item_body(p) {
        record_fields(p);
    }
    Union
}

/// `'enum' NAME generic_parameters where_clause '{' (variant ',')* '}'`
pub(super) fn enumeration(p: &mut Parser) -> Kind {
    header(p, EnumKeyword);
    where_clause(p);
    if at_item_body(p) {
        p.node(VariantList, |p| {
            let element = |p: &mut Parser| {
                separated(p, "a variant", |p| p.at_set(MEMBER_START), |p| p.node(Variant, variant))
            };
            body_after(p, |_| true, element);
        });
    }
    Enum
}

/// `variant = attribute* visibility NAME (tuple_fields | record_fields)? ('=' expression)?`
fn variant(p: &mut Parser) {
    attributes(p);
    visibility(p);
    name(p);
    match p.current() {
        LeftParen => tuple_fields(p),
        LeftBrace => record_fields(p),
        _ => {}
    }
    if p.eat(Equals) {
        constant_expression(p);
    }
}

/// `record_fields = '{' (record_field ',')* '}'`
fn record_fields(p: &mut Parser) {
    p.node(RecordFieldList, |p| {
        let element = |p: &mut Parser| {
            separated(p, "a field", at_record_field, |p| p.node(RecordField, record_field))
        };
        body_after(p, |_| true, element);
    });
}

fn at_record_field(p: &mut Parser) -> bool {
    p.at_set(MEMBER_START) || p.at(UnsafeKeyword) || at_keyword_as_name(p)
}

/// `record_field = attribute* visibility 'unsafe'? NAME ':' type ('=' expression)?`
fn record_field(p: &mut Parser) {
    attributes(p);
    visibility(p);
    p.eat(UnsafeKeyword);
    name(p);
    if expect(p, Colon) {
        any_type(p);
    }
    if p.eat(Equals) {
        constant_expression(p);
    }
}

/// `tuple_fields = '(' (attribute* visibility type ',')* ')'`
fn tuple_fields(p: &mut Parser) {
    fn field(p: &mut Parser) {
        attributes(p);
        visibility(p);
        any_type(p);
    }
    p.node(TupleFieldList, |p| {
        brackets(p, |p| {
            let starts = |p: &mut Parser| p.at_set(MEMBER_START) || at_type(p);
            separated(p, "a type", starts, |p| p.node(TupleField, field))
        });
    });
}

/// `'type' NAME generic_parameters (':' bounds)? where_clause ('=' type where_clause)? ';'`
pub(super) fn type_alias(p: &mut Parser) -> Kind {
    header(p, TypeKeyword);
    if p.eat(Colon) {
        bounds(p);
    }
    where_clause(p);
    if p.eat(Equals) {
        any_type(p);
        where_clause(p);
    }
    semicolon(p);
    TypeAlias
}

/// `'type'? 'const' (NAME | '_') generic_parameters typed_value where_clause ';'`
pub(super) fn constant(p: &mut Parser) -> Kind {
    p.eat(TypeKeyword);
    p.bump();
    name_or_underscore(p);
    generic_parameters(p);
    typed_value(p);
    where_clause(p);
    semicolon(p);
    Const
}

/// `'static' 'mut'? NAME typed_value ';'`
pub(super) fn static_item(p: &mut Parser) -> Kind {
    p.bump();
    p.eat(MutKeyword);
    name(p);
    typed_value(p);
    semicolon(p);
    Static
}

/// `typed_value = ':' type ('=' expression)?`
fn typed_value(p: &mut Parser) {
    if expect(p, Colon) {
        any_type(p);
    }
    if p.eat(Equals) {
        expression(p);
    }
}
