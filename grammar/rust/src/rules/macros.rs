//! [Macros](https://doc.rust-lang.org/reference/macros.html), whose bodies are token trees.

use regreen::Mark;

use super::{
    Parser,
    brackets::brackets,
    name::name,
    recovery::{missing, semicolon},
    scope::has_element,
    sets::OPENERS,
};
use crate::Kind::{self, *};

/// `token_tree = OPENER (TOKEN | token_tree)* CLOSER`
pub(super) fn token_tree(p: &mut Parser) {
    if !p.at_set(OPENERS) {
        return missing(p, "`(`, `[` or `{`");
    }
    p.node(TokenTree, |p| {
        brackets(p, |p| {
            if p.at_set(OPENERS) {
                token_tree(p)
            } else {
                p.bump()
            }
            has_element(p)
        });
    });
}

/// `'!' token_tree`, after the path at `start`.
pub(super) fn macro_call(p: &mut Parser, start: Mark) {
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
