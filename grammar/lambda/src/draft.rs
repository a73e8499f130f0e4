//! From terms to drafts for the writer, without recursion: a term built in code may have any depth.

use regreen::SmolStr;

use crate::{Binder, Item, Kind, Lambda, Operator, Program, Term, Type};

type Draft = regreen::Draft<Lambda>;

pub(crate) fn program(program: &Program) -> Draft {
    build(Part::Node(Kind::Program, program.items.iter().map(item).collect()))
}

pub(crate) fn term(term: &Term) -> Draft {
    build(Part::Term(term))
}

/// A draft of which only the top is worked out.
enum Part<'a> {
    Term(&'a Term),
    Type(&'a Type),
    Token(Kind, SmolStr),
    Node(Kind, Vec<Self>),
}

fn build(root: Part<'_>) -> Draft {
    let mut open = Vec::new();
    let (mut kind, mut parts, mut drafts) = (Kind::Program, vec![root].into_iter(), Vec::new());
    loop {
        match parts.next().map(expand) {
            Some(Part::Token(kind, text)) => drafts.push(Draft::token(kind, text)),
            Some(Part::Node(inner, inner_parts)) => {
                open.push((kind, parts, drafts));
                (kind, parts, drafts) = (inner, inner_parts.into_iter(), Vec::new());
            }
            _ => {
                let Some(outer) = open.pop() else { return drafts.remove(0) };
                let node = Draft::node(kind, drafts);
                (kind, parts, drafts) = outer;
                drafts.push(node);
            }
        }
    }
}

/// Gives a token or a node. A chain of one is just that one.
fn expand(mut part: Part<'_>) -> Part<'_> {
    loop {
        part = match part {
            Part::Term(term) => expand_term(term),
            Part::Type(Type::Named(name)) => named(Kind::NamedType, name),
            Part::Type(Type::Function(types)) => {
                Part::Node(Kind::FunctionType, types.iter().map(Part::Type).collect())
            }
            Part::Node(Kind::Application | Kind::Sum | Kind::FunctionType, mut parts)
                if parts.len() == 1 =>
            {
                parts.remove(0)
            }
            done => return done,
        };
    }
}

fn expand_term(term: &Term) -> Part<'_> {
    let (kind, parts) = match term {
        Term::Variable(name) => return named(Kind::Variable, name),
        Term::Integer(value) => {
            (Kind::Literal, vec![Part::Token(Kind::Integer, value.to_string().into())])
        }
        Term::Lambda(name, body) => (Kind::Abstraction, vec![binder(name), Part::Term(body)]),
        Term::If(a, b, c) => (Kind::If, vec![Part::Term(a), Part::Term(b), Part::Term(c)]),
        Term::Let(name, value, body) => {
            (Kind::Let, vec![binder(name), Part::Term(value), Part::Term(body)])
        }
        Term::Apply(function, arguments) => (
            Kind::Application,
            [&**function].into_iter().chain(arguments).map(Part::Term).collect(),
        ),
        Term::Sum(first, rest) => {
            let rest =
                rest.iter().flat_map(|(sign, operand)| [operator(*sign), Part::Term(operand)]);
            (Kind::Sum, [Part::Term(first)].into_iter().chain(rest).collect())
        }
    };
    Part::Node(kind, parts)
}

fn item(item: &Item) -> Part<'_> {
    match item {
        Item::Declaration(name, value) => {
            Part::Node(Kind::Declaration, vec![binder(name), Part::Term(value)])
        }
        Item::Term(term) => Part::Term(term),
    }
}

fn binder(binder: &Binder) -> Part<'_> {
    let name = Part::Token(Kind::Name, binder.name.clone());
    Part::Node(
        Kind::Binder,
        [name].into_iter().chain(binder.annotation.iter().map(Part::Type)).collect(),
    )
}

fn named<'a>(kind: Kind, name: &SmolStr) -> Part<'a> {
    Part::Node(kind, vec![Part::Token(Kind::Name, name.clone())])
}

fn operator<'a>(operator: Operator) -> Part<'a> {
    match operator {
        Operator::Add => Part::Token(Kind::Plus, "+".into()),
        Operator::Subtract => Part::Token(Kind::Minus, "-".into()),
    }
}
