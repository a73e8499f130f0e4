//! [Macros](https://doc.rust-lang.org/reference/macros.html), whose bodies are token trees.

use regreen::{Mark, Search, token_set};

use super::{
    Parser,
    brackets::brackets,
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
    const STOPS: Tokens = OPENERS.union(ENDS).union(token_set![Newline]);
    let margin = least_indentation(p);
    let has_tree = p.with_margin(margin, |p| {
        for _ in 0..TOKENS_AT_ONCE {
            if p.at_set(STOPS) {
                break;
            }
            p.bump();
        }
        p.at_set(OPENERS)
    });
    if has_tree {
        token_tree(p);
    }
    has_element(p)
}

/// `'!' token_tree`, after the path at `start`.
pub(super) fn macro_call(p: &mut Parser, start: Mark) {
    let look = |kind| match kind {
        TypeAnchor => Search::Found,
        Path | PathSegment => Search::Enter,
        _ => Search::Skip,
    };
    if let Some((_, span)) = p.find(p.built(start), look) {
        p.report("unexpected-token", span, "the path of a macro cannot start with a type");
    }
    p.bump();
    token_tree(p);
    p.wrap(start, MacroCall);
}

/// `token_tree ';'`, where braces need no `;`.
pub(super) fn item_arguments(p: &mut Parser) {
    let needs_semicolon = p.at(LeftParen) || p.at(LeftBracket);
    token_tree(p);
    if needs_semicolon {
        semicolon(p);
    }
}

/// `'macro_rules' '!' NAME item_arguments`
pub(super) fn macro_rules(p: &mut Parser) -> Kind {
    p.bump_as(MacroRulesKeyword);
    p.bump();
    name(p);
    item_arguments(p);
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
