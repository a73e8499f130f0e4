//! A small lambda calculus: Regreen's teaching grammar.
//!
//! ```
//! use regreen::Document;
//! use regreen_lambda::{Item, Lambda, Program, Term};
//!
//! let doc = Document::new(Lambda::default(), "let two = succ  1 -- the first prime\n")?;
//! let mut program = Program::of(&doc).unwrap();
//! if let Item::Declaration(_, Term::Apply(_, arguments)) = &mut program.items[0] {
//!     arguments[0] = Term::Apply(Box::new(Term::Variable("succ".into())), vec![Term::Integer(0)]);
//! }
//! assert_eq!(program.write(&doc)?.text(), "let two = succ  (succ 0) -- the first prime\n");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! ```text
//! program     = (item ';'?)*             an item also ends before a token in column 0
//! item        = 'let' binder '=' expr | expr
//! expr        = application (('+' | '-') application)*
//! application = atom atom*
//! atom        = NAME | INTEGER | '(' expr ')' | ('λ' | '\') binder '.' expr
//!             | 'if' expr 'then' expr 'else' expr | 'let' binder '=' expr 'in' expr
//! binder      = NAME (':' type)?
//! type        = type_atom ('->' type_atom)*
//! type_atom   = NAME | '(' type ')'
//! ```
//!
//! `--` starts a comment. Integers fit in 64 bits without a sign.

pub mod ast;
mod draft;
mod editor_support;
mod kind;
mod lower;
mod patterns;
mod print;
mod rules;
mod term;

use regreen::{Grammar, Parser, SmolStr};

pub use crate::{
    kind::Kind,
    term::{Binder, Item, Operator, Program, Term, Type},
};

/// The grammar. [`Lambda::default`] makes it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Lambda;

impl Grammar for Lambda {
    type Kind = Kind;
    type Context = ();

    const ROOT: Kind = Kind::Program;

    fn parse(p: &mut Parser<Self>) {
        rules::program(p);
    }

    fn check_token(&self, kind: Kind, text: &str) -> Option<SmolStr> {
        (kind == Kind::Integer && text.parse::<u64>().is_err())
            .then(|| SmolStr::new_static("this integer does not fit in 64 bits"))
    }

    fn nests(kind: Kind) -> bool {
        !matches!(kind, Kind::Variable | Kind::Literal | Kind::Binder | Kind::NamedType)
    }

    fn skip_nested(p: &mut Parser<Self>) {
        rules::skip_expression(p);
    }
}
