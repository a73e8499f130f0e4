//! The operators of a comparison, of which two have two tokens.

use std::iter;

use regreen::{AstNode, Element, SyntaxKind};

use super::{Compare, Expression};
use crate::Kind;

/// An operator of a [`Compare`], by its name in CPython.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum CmpOp {
    /// `==`
    Eq,
    /// `!=`
    NotEq,
    /// `<`
    Lt,
    /// `<=`
    LtE,
    /// `>`
    Gt,
    /// `>=`
    GtE,
    /// `is`
    Is,
    /// `is not`
    IsNot,
    /// `in`
    In,
    /// `not in`, also where its `in` is missing.
    NotIn,
}

impl Compare {
    /// Each operator with the operand after it. Unlike a `zip` of two lists, it stays in step where an
    /// operand is missing.
    pub fn comparisons(&self) -> impl Iterator<Item = (CmpOp, Option<Expression>)> + use<> {
        let mut elements = self.syntax().elements().filter(|it| !it.kind().is_trivia()).peekable();
        iter::from_fn(move || {
            let first = elements.find_map(|it| CmpOp::starting_with(it.kind()))?;
            let mut eat = |kinds: &[Kind]| elements.next_if(|it| kinds.contains(&it.kind()));
            let operator = match first {
                CmpOp::Is if eat(&[Kind::NotKeyword]).is_some() => CmpOp::IsNot,
                _ => first,
            };
            if first == CmpOp::NotIn {
                eat(&[Kind::InKeyword, Kind::Missing]);
            }
            let operand = eat(Expression::KINDS).and_then(Element::into_node);
            Some((operator, operand.and_then(Expression::cast)))
        })
    }
}

impl CmpOp {
    fn starting_with(token: Kind) -> Option<Self> {
        Some(match token {
            Kind::DoubleEquals => Self::Eq,
            Kind::BangEquals => Self::NotEq,
            Kind::Less => Self::Lt,
            Kind::LessEquals => Self::LtE,
            Kind::Greater => Self::Gt,
            Kind::GreaterEquals => Self::GtE,
            Kind::IsKeyword => Self::Is,
            Kind::InKeyword => Self::In,
            Kind::NotKeyword => Self::NotIn,
            _ => return None,
        })
    }
}
