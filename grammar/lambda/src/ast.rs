//! Typed views of a tree. In broken text, the parts that are missing are `None` or left out.

use regreen::{AstNode, Element, Node, Snapshot, Token, ast_node};

use crate::{Kind, Lambda, Operator};

ast_node! {
    /// `let x = e` at the top level.
    pub struct Declaration: Kind::Declaration
}
ast_node! {
    /// `x` or `x : t`, where a name is introduced.
    pub struct Binder: Kind::Binder
}
ast_node! {
    /// `x`
    pub struct Variable: Kind::Variable
}
ast_node! {
    /// `42`
    pub struct Literal: Kind::Literal
}
ast_node! {
    /// `(e)`
    pub struct Paren: Kind::Paren
}
ast_node! {
    /// `λx. e`
    pub struct Abstraction: Kind::Abstraction
}
ast_node! {
    /// `if c then a else b`
    pub struct If: Kind::If
}
ast_node! {
    /// `let x = e in b`
    pub struct Let: Kind::Let
}
ast_node! {
    /// `f a b`, which means `(f a) b`.
    pub struct Application: Kind::Application
}
ast_node! {
    /// `a + b - c`, which means `(a + b) - c`.
    pub struct Sum: Kind::Sum
}
ast_node! {
    /// `t`
    pub struct NamedType: Kind::NamedType
}
ast_node! {
    /// `(t)`
    pub struct ParenType: Kind::ParenType
}
ast_node! {
    /// `a -> b -> c`, which means `a -> (b -> c)`.
    pub struct FunctionType: Kind::FunctionType
}
ast_node! {
    /// Any expression.
    #[non_exhaustive]
    pub enum Expr: Kind { Variable, Literal, Paren, Abstraction, If, Let, Application, Sum }
}
ast_node! {
    /// Any type.
    #[non_exhaustive]
    pub enum Type: Kind { NamedType, ParenType, FunctionType }
}
ast_node! {
    /// Anything at the top level.
    #[non_exhaustive]
    pub enum Item: Kind { Declaration, Expr }
}

/// The items of a document.
pub fn items(snapshot: &Snapshot<Lambda>) -> impl Iterator<Item = Item> + use<> {
    snapshot.root().children_as()
}

impl Declaration {
    /// The name declared.
    pub fn binder(&self) -> Option<Binder> {
        self.0.children_as().next()
    }

    /// Its value.
    pub fn value(&self) -> Option<Expr> {
        self.0.children_as().next()
    }
}

impl Binder {
    /// The name.
    pub fn name(&self) -> Option<Token<Kind>> {
        self.0.token(Kind::Name)
    }

    /// The type after the colon.
    pub fn annotation(&self) -> Option<Type> {
        self.0.children_as().next()
    }
}

impl Variable {
    /// The name.
    pub fn name(&self) -> Option<Token<Kind>> {
        self.0.token(Kind::Name)
    }
}

impl Literal {
    /// The integer, if it fits.
    pub fn value(&self) -> Option<u64> {
        self.0.token(Kind::Integer)?.text().parse().ok()
    }
}

impl Paren {
    /// The expression inside.
    pub fn inner(&self) -> Option<Expr> {
        self.0.children_as().next()
    }
}

impl Abstraction {
    /// The parameter.
    pub fn binder(&self) -> Option<Binder> {
        self.0.children_as().next()
    }

    /// The body.
    pub fn body(&self) -> Option<Expr> {
        self.0.children_as().next()
    }
}

impl If {
    /// The expression after `if`.
    pub fn condition(&self) -> Option<Expr> {
        expr_after(&self.0, Kind::IfKeyword)
    }

    /// The expression after `then`.
    pub fn then_branch(&self) -> Option<Expr> {
        expr_after(&self.0, Kind::ThenKeyword)
    }

    /// The expression after `else`.
    pub fn else_branch(&self) -> Option<Expr> {
        expr_after(&self.0, Kind::ElseKeyword)
    }
}

impl Let {
    /// The name bound.
    pub fn binder(&self) -> Option<Binder> {
        self.0.children_as().next()
    }

    /// The expression after `=`.
    pub fn value(&self) -> Option<Expr> {
        expr_after(&self.0, Kind::Equals)
    }

    /// The expression after `in`.
    pub fn body(&self) -> Option<Expr> {
        expr_after(&self.0, Kind::InKeyword)
    }
}

impl Application {
    /// What is applied.
    pub fn function(&self) -> Option<Expr> {
        self.0.children_as().next()
    }

    /// What it is applied to, in order.
    pub fn arguments(&self) -> impl Iterator<Item = Expr> + use<> {
        self.0.children_as().skip(1)
    }
}

impl Sum {
    /// The operand before the first operator.
    pub fn first(&self) -> Option<Expr> {
        Expr::cast(self.0.first_element()?.into_node()?)
    }

    /// Each operator, with the operand after it.
    pub fn rest(&self) -> impl Iterator<Item = (Operator, Option<Expr>)> + use<> {
        self.0.elements().filter_map(|element| {
            let operator = match element.kind() {
                Kind::Plus => Operator::Add,
                Kind::Minus => Operator::Subtract,
                _ => return None,
            };
            Some((operator, next_expr(element)))
        })
    }
}

impl NamedType {
    /// The name.
    pub fn name(&self) -> Option<Token<Kind>> {
        self.0.token(Kind::Name)
    }
}

impl ParenType {
    /// The type inside.
    pub fn inner(&self) -> Option<Type> {
        self.0.children_as().next()
    }
}

impl FunctionType {
    /// The parameters' types, and then the result's.
    pub fn types(&self) -> impl Iterator<Item = Type> + use<> {
        self.0.children_as()
    }
}

fn expr_after(node: &Node<Kind>, keyword: Kind) -> Option<Expr> {
    next_expr(node.token(keyword)?.into())
}

/// The first expression after `element`, unless the parser found it missing.
fn next_expr(element: Element<Kind>) -> Option<Expr> {
    std::iter::successors(element.next_sibling(), Element::next_sibling)
        .take_while(|next| next.kind() != Kind::Missing)
        .find_map(|next| Expr::cast(next.into_node()?))
}
