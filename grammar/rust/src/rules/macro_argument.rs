//! The arguments of a macro or an attribute, which only [`Rust::with_macro_arguments`] takes apart.
//!
//! Any tokens are valid there, so an expression is an attempt. The tokens that replace a failed one
//! hold plain token trees. That keeps the cost of nested macros to one reading for each level.
//!
//! [`Rust::with_macro_arguments`]: crate::Rust::with_macro_arguments

use regreen::token_set;

use super::{
    Parser,
    brackets::brackets,
    control::guarded_pattern,
    macros::{token_tree, tokens_until},
    operator::{at_expression, expression},
    pattern::at_pattern,
    scope::{has_element, is_outdented, is_unclosed, least_indentation},
    sets::{ANGLES, CLOSERS, ENDS, LITERALS, OPENERS, Tokens},
};
use crate::Kind::*;

const SEPARATORS: Tokens = token_set![Comma, Semicolon];
const ARGUMENT_ENDS: Tokens = ENDS.union(SEPARATORS);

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
    p.at_set(SEPARATORS.union(CLOSERS)) && !p.has_errors(start)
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

/// `macro_tokens = (TOKEN | token_tree | enclosed)+`, up to a separator.
fn macro_tokens(p: &mut Parser) {
    p.list(|p| {
        let margin = least_indentation(p);
        some_tokens(p, margin);
        !p.at_set(ARGUMENT_ENDS) && !is_outdented(p)
    });
    // In brackets that are closed, a line that is indented too little still belongs to the argument.
    if !p.at_set(ARGUMENT_ENDS) && !is_unclosed(p) {
        p.list(|p| {
            some_tokens(p, 0);
            !p.at_set(ARGUMENT_ENDS)
        });
    }
}

/// A few tokens, and all of any generics or closure parameters that follow them.
fn some_tokens(p: &mut Parser, margin: usize) {
    const ENCLOSERS: Tokens = ANGLES.union(token_set![Pipe]);
    let start = p.mark();
    tokens_until(p, SEPARATORS.union(ENCLOSERS), margin);
    if !p.with_margin(margin, |p| p.at_set(ENCLOSERS)) {
        return;
    }
    let last = p.last_token(start);
    if LITERALS.union(CLOSERS).contains(last) || p.at(Pipe) && last == Identifier {
        p.bump();
    } else {
        enclosed(p, margin);
    }
}

/// `enclosed = '<' … '>' | '|' … '|'`, in which a comma parts no arguments. Otherwise the end of
/// `k => Map::<K, V>::new()` would read as the comparison `V > ::new()`.
///
/// An opener that was an operator after all ends at a token that no such list holds.
fn enclosed(p: &mut Parser, margin: usize) {
    const LIMITS: Tokens = ENDS.union(token_set![Semicolon, FatArrow, Newline]);
    let (is_closure, mut depth) = (p.at(Pipe), 0_i32);
    loop {
        let kind = p.with_margin(margin, |p| p.current());
        depth += match kind {
            _ if LIMITS.contains(kind) => return,
            Pipe if is_closure && depth == 0 => 1,
            Pipe if is_closure => -1,
            _ if is_closure => 0,
            Less => 1,
            LeftShift => 2,
            Greater | GreaterEquals => -1,
            RightShift | RightShiftEquals => -2,
            _ => 0,
        };
        if OPENERS.contains(kind) {
            token_tree(p);
        } else {
            p.bump();
        }
        if depth <= 0 {
            return;
        }
    }
}
