//! The arguments of a macro or an attribute, which only [`Rust::with_macro_arguments`] takes apart.
//!
//! Any tokens are valid there, so an expression is an attempt. The tokens that replace a failed one
//! hold plain token trees. That keeps the cost of nested macros to one reading for each level.
//!
//! [`Rust::with_macro_arguments`]: crate::Rust::with_macro_arguments

use super::{
    Parser,
    brackets::brackets,
    control::guarded_pattern,
    macro_tokens::{SEPARATORS, ends_in_generics, macro_tokens},
    macros::token_tree,
    operator::{at_expression, expression},
    pattern::at_pattern,
    scope::has_element,
    sets::{CLOSERS, OPENERS},
};
use crate::Kind::*;

/// What the arguments may be read as.
#[derive(Clone, Copy)]
pub(super) enum Arguments {
    Code,
    /// Those of `matches!`: an expression, and then a pattern with its guard.
    Matching,
    /// Those of an attribute and of `cfg!`, and those that `stringify!` turns into a string.
    Tokens,
}

impl Arguments {
    /// Those of a macro whose name is the current token.
    ///
    /// It is asked of every name in a path. Looking ahead for the text of the last would make each
    /// keystroke in any name run rules.
    #[inline]
    pub(super) fn of_name(p: &mut Parser) -> Self {
        if !p.grammar().has_macro_arguments {
            Self::Code
        } else if p.at_text("stringify") || p.at_text("cfg") {
            Self::Tokens
        } else if p.at_text("matches") {
            Self::Matching
        } else {
            Self::Code
        }
    }
}

/// `macro_arguments = OPENER (argument? (',' | ';'))* argument? CLOSER`, or without the option a
/// `token_tree`.
pub(super) fn macro_arguments(p: &mut Parser, arguments: Arguments) {
    if !p.grammar().has_macro_arguments || !p.at_set(OPENERS) {
        return token_tree(p);
    }
    match arguments {
        Arguments::Code => p.node(MacroArgs, |p| brackets(p, code_in_list)),
        Arguments::Matching => p.node(MacroArgs, |p| brackets(p, code_and_pattern)),
        Arguments::Tokens => p.node(MacroArgs, |p| brackets(p, tokens_in_list)),
    }
}

/// `(expression | macro_tokens)? (',' | ';')?`. Says whether another is due.
fn code_in_list(p: &mut Parser) -> bool {
    if at_expression(p) && p.attempt(whole_expression) { separator(p) } else { tokens_in_list(p) }
}

/// The same, and then `(pattern guard? | macro_tokens)? (',' | ';')?`.
fn code_and_pattern(p: &mut Parser) -> bool {
    code_in_list(p)
        && if at_pattern(p) && p.attempt(whole_pattern) { separator(p) } else { tokens_in_list(p) }
}

fn whole_pattern(p: &mut Parser) -> bool {
    let start = p.mark();
    guarded_pattern(p);
    p.at_set(SEPARATORS.union(CLOSERS)) && !p.has_errors(start)
}

/// An expression, which must have no error and be all of its argument.
fn whole_expression(p: &mut Parser) -> bool {
    let start = p.mark();
    expression(p);
    p.at_set(SEPARATORS.union(CLOSERS)) && !p.has_errors(start) && !ends_in_generics(p, start)
}

/// `macro_tokens? (',' | ';')?`. Says whether another is due.
fn tokens_in_list(p: &mut Parser) -> bool {
    if !p.at_set(SEPARATORS) {
        p.node(MacroTokens, macro_tokens);
    }
    separator(p)
}

fn separator(p: &mut Parser) -> bool {
    if p.at_set(SEPARATORS) {
        p.bump();
    }
    has_element(p)
}
