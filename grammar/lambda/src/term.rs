//! What a program means: no positions, comments or parentheses.

use std::fmt;

use regreen::{SmolStr, Snapshot, WriteError, Written};

use crate::{Lambda, ast, draft, lower, print};

/// A whole program. It displays as source text.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Program {
    /// Its items, in order.
    pub items: Vec<Item>,
}

/// Something at the top level.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Item {
    /// `let x = e`
    Declaration(Binder, Term),
    /// An expression.
    Term(Term),
}

/// An expression. It displays as source text.
///
/// Chains are lists, so a term is only as deep as its text nests.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Term {
    /// `x`
    Variable(SmolStr),
    /// `42`
    Integer(u64),
    /// `λx. e`
    Lambda(Binder, Box<Term>),
    /// `f a b`: a function applied to each of its arguments in turn.
    Apply(Box<Term>, Vec<Term>),
    /// `a + b - c`, worked out from the left.
    Sum(Box<Term>, Vec<(Operator, Term)>),
    /// `if c then a else b`
    If(Box<Term>, Box<Term>, Box<Term>),
    /// `let x = e in b`
    Let(Binder, Box<Term>, Box<Term>),
}

/// An operator of a sum.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Operator {
    /// `+`
    Add,
    /// `-`
    Subtract,
}

/// A name where it is introduced.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Binder {
    /// The name.
    pub name: SmolStr,
    /// Its type, if the text gives one.
    pub annotation: Option<Type>,
}

impl Binder {
    /// `name`, or `name : annotation`.
    pub fn new(name: impl Into<SmolStr>, annotation: Option<Type>) -> Self {
        Self { name: name.into(), annotation }
    }
}

/// A type.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Type {
    /// `t`
    Named(SmolStr),
    /// `a -> b -> c`: the parameters' types, and then the result's.
    Function(Vec<Type>),
}

impl Program {
    /// The meaning of a document, or `None` if it has syntax errors.
    pub fn of(snapshot: &Snapshot<Lambda>) -> Option<Self> {
        let items = ast::items(snapshot).map(|item| lower::item(&item));
        snapshot
            .diagnostics_up_to(1)
            .is_empty()
            .then(|| Some(Self { items: items.collect::<Option<_>>()? }))?
    }

    /// Finds the smallest edits that make `snapshot` mean this program.
    pub fn write(&self, snapshot: &Snapshot<Lambda>) -> Result<Written<Lambda>, WriteError> {
        snapshot.write(snapshot.root(), &draft::program(self))
    }
}

impl Term {
    /// The meaning of an expression, or `None` if a part of it is missing.
    pub fn of(expr: &ast::Expr) -> Option<Self> {
        lower::term(expr)
    }
}

impl fmt::Display for Program {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&print::fresh(&draft::program(self)))
    }
}

impl fmt::Display for Term {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&print::fresh(&draft::term(self)))
    }
}
