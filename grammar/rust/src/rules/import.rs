//! [Imports](https://doc.rust-lang.org/reference/items/use-declarations.html)

use regreen::token_set;

use super::{
    Parser,
    brackets::brackets,
    name::{identifier, name_or_underscore},
    path::{Style, path},
    recovery::{missing, semicolon},
    separated::separated,
    sets::{SIMPLE_PATH_START, Tokens},
    wrapped,
};
use crate::Kind::{self, *};

const TREE_START: Tokens = SIMPLE_PATH_START.union(token_set![Star, LeftBrace]);

/// `'use' tree ';'`
pub(super) fn import(p: &mut Parser) -> Kind {
    p.bump();
    if p.at_set(TREE_START) {
        tree(p)
    } else {
        missing(p, "a path")
    }
    semicolon(p);
    Use
}

/// `'extern' 'crate' (NAME | 'self') rename ';'`
pub(super) fn extern_crate(p: &mut Parser) -> Kind {
    p.bump();
    p.bump();
    if p.at(SelfKeyword) {
        p.bump_into(NameRef)
    } else {
        identifier(p, NameRef)
    }
    rename(p);
    semicolon(p);
    ExternCrate
}

/// `tree = (path? '::')? ('*' | '{' (tree ',')* '}') | path rename`
fn tree(p: &mut Parser) {
    wrapped(p, UseTree, |p| {
        let first = usize::from(p.at(DoubleColon));
        let has_path = !matches!(p.nth(first), Star | LeftBrace);
        if has_path {
            path(p, Style::Simple);
        }
        if !p.eat(DoubleColon) && has_path {
            rename(p);
        } else if !p.eat(Star) {
            p.node(UseTreeList, trees);
        }
    });
}

fn trees(p: &mut Parser) {
    brackets(p, |p| separated(p, "a path", |p| p.at_set(TREE_START), tree));
}

/// `rename = ('as' (NAME | '_'))?`
fn rename(p: &mut Parser) {
    if p.at(AsKeyword) {
        wrapped(p, Rename, |p| {
            p.bump();
            name_or_underscore(p);
        });
    }
}
