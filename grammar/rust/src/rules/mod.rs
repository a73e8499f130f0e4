//! Rust's productions, after [the reference](https://doc.rust-lang.org/reference/).
//!
//! Many nodes start with attributes, before their kind is known. So a rule often leaves the wrapping to
//! its caller, which has marked the start, and gives it the kind.
//!
//! The context and indentation serve recovery alone: see `scope.rs`.

mod atom;
mod attribute;
mod bound;
mod brackets;
mod closure;
mod control;
mod data;
mod function;
mod generic_argument;
mod generic_parameter;
mod habits;
mod header;
mod import;
mod item;
mod macro_argument;
mod macro_tokens;
mod macros;
mod name;
mod operator;
mod path;
mod pattern;
mod postfix;
mod qualifier;
mod recovery;
mod scope;
mod separated;
mod sets;
mod statement;
mod traits;
mod types;

pub use self::scope::Scope;
pub(crate) use self::{item::source_file, recovery::skip_nested};

type Parser<'a> = regreen::Parser<'a, crate::Rust>;
/// An element of a list, which says whether another is due.
type Element = fn(&mut Parser) -> bool;

/// Wraps all that `body` consumes, for a part that is too small to be worth reusing.
fn wrapped(p: &mut Parser, kind: crate::Kind, body: impl FnOnce(&mut Parser)) {
    let start = p.mark();
    body(p);
    p.wrap(start, kind);
}
