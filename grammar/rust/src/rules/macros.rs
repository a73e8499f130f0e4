//! [Macros](https://doc.rust-lang.org/reference/macros.html), whose bodies are token trees.

use regreen::{Mark, Search, token_set};

use super::{
    Parser,
    brackets::brackets,
    macro_argument::{Arguments, macro_arguments},
    name::name,
    recovery::{missing, semicolon},
    scope::{has_element, least_indentation},
    sets::{ENDS, OPENERS, Tokens},
};
use crate::Kind::{self, *};

/// An edit runs whole elements of a list again, so a long run is several.
const TOKENS_AT_ONCE: usize = 32;

/// `token_tree = OPENER (TOKEN | token_tree)* CLOSER`
pub(super) fn token_tree(p: &mut Parser) {
    if !p.at_set(OPENERS) {
        return missing(p, "`(`, `[` or `{`");
    }
    p.node(TokenTree, |p| brackets(p, tokens));
}

/// A few tokens, up to a token tree. Says whether more are due.
fn tokens(p: &mut Parser) -> bool {
    let margin = least_indentation(p);
    tokens_until(p, token_set![], margin);
    has_element(p)
}

/// A few tokens, up to a token tree. It ends before one of `stops`, or a line left of the `margin`.
#[inline(always)]
pub(super) fn tokens_until(p: &mut Parser, stops: Tokens, margin: usize) {
    const STOPS: Tokens = OPENERS.union(ENDS).union(token_set![Newline]);
    let has_tree = p.with_margin(margin, |p| {
        for _ in 0..TOKENS_AT_ONCE {
            if p.at_set(STOPS) || stops.contains(p.current()) {
                break;
            }
            p.bump();
        }
        p.at_set(OPENERS)
    });
    if has_tree {
        token_tree(p);
    }
}

/// `'!' macro_arguments`, after the path at `start`.
pub(super) fn macro_call(p: &mut Parser, start: Mark, arguments: Arguments) {
    let look = |kind| match kind {
        TypeAnchor => Search::Found,
        Path | PathSegment => Search::Enter,
        _ => Search::Skip,
    };
    if let Some((_, span)) = p.find(p.built(start), look) {
        p.report("unexpected-token", span, "the path of a macro cannot start with a type");
    }
    p.bump();
    macro_arguments(p, arguments);
    p.wrap(start, MacroCall);
}

/// `body ';'`, where braces need no `;`.
pub(super) fn item_arguments(p: &mut Parser, body: impl FnOnce(&mut Parser)) {
    let needs_semicolon = p.at(LeftParen) || p.at(LeftBracket);
    body(p);
    if needs_semicolon {
        semicolon(p);
    }
}

/// `'macro_rules' '!' NAME item_arguments`
pub(super) fn macro_rules(p: &mut Parser) -> Kind {
    p.bump_as(MacroRulesKeyword);
    p.bump();
    name(p);
    item_arguments(p, token_tree);
    MacroRules
}

/// `'macro' NAME ('(' … ')')? '{' … '}'`
pub(super) fn macro_definition(p: &mut Parser) -> Kind {
    p.bump();
    name(p);
    if p.at(LeftParen) {
        token_tree(p);
    }
    if p.at(LeftBrace) {
        token_tree(p)
    } else {
        missing(p, "`{`")
    }
    MacroDef
}
