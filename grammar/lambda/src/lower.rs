//! From the typed AST to terms. Each node has its own function, to keep the recursion's frames small.

use crate::{Binder, Item, Term, Type, ast, ast::Expr};

pub(crate) fn item(item: &ast::Item) -> Option<Item> {
    Some(match item {
        ast::Item::Declaration(it) => Item::Declaration(binder(it.binder())?, term(&it.value()?)?),
        ast::Item::Expr(it) => Item::Term(term(it)?),
    })
}

pub(crate) fn term(expr: &Expr) -> Option<Term> {
    match expr {
        Expr::Variable(it) => it.name().map(|name| Term::Variable(name.text().into())),
        Expr::Literal(it) => it.value().map(Term::Integer),
        Expr::Paren(it) => term(&it.inner()?),
        Expr::Abstraction(it) => abstraction(it),
        Expr::If(it) => conditional(it),
        Expr::Let(it) => let_in(it),
        Expr::Application(it) => application(it),
        Expr::Sum(it) => sum(it),
    }
}

fn abstraction(it: &ast::Abstraction) -> Option<Term> {
    Some(Term::Lambda(binder(it.binder())?, boxed(it.body())?))
}

fn conditional(it: &ast::If) -> Option<Term> {
    Some(Term::If(boxed(it.condition())?, boxed(it.then_branch())?, boxed(it.else_branch())?))
}

fn let_in(it: &ast::Let) -> Option<Term> {
    Some(Term::Let(binder(it.binder())?, boxed(it.value())?, boxed(it.body())?))
}

fn application(it: &ast::Application) -> Option<Term> {
    let mut arguments = Vec::new();
    for argument in it.arguments() {
        arguments.push(term(&argument)?);
    }
    Some(Term::Apply(boxed(it.function())?, arguments))
}

fn sum(it: &ast::Sum) -> Option<Term> {
    let mut rest = Vec::new();
    for (operator, operand) in it.rest() {
        rest.push((operator, term(&operand?)?));
    }
    Some(Term::Sum(boxed(it.first())?, rest))
}

fn boxed(expr: Option<Expr>) -> Option<Box<Term>> {
    term(&expr?).map(Box::new)
}

fn binder(binder: Option<ast::Binder>) -> Option<Binder> {
    let binder = binder?;
    let annotation = match binder.annotation() {
        Some(annotation) => Some(type_of(annotation)?),
        None => None,
    };
    Some(Binder::new(binder.name()?.text(), annotation))
}

fn type_of(syntax: ast::Type) -> Option<Type> {
    match syntax {
        ast::Type::NamedType(it) => Some(Type::Named(it.name()?.text().into())),
        ast::Type::ParenType(it) => type_of(it.inner()?),
        ast::Type::FunctionType(it) => {
            let mut types = Vec::new();
            for part in it.types() {
                types.push(type_of(part)?);
            }
            Some(Type::Function(types))
        }
    }
}
