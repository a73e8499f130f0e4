//! [Items](https://doc.rust-lang.org/reference/items.html), and the file and the modules that hold them.

use regreen::{Built, SyntaxKind};

use super::{
    Parser,
    attribute::{attributes, inner_attributes},
    brackets::{at_body_or_semicolon, body, stray_closer},
    closure::at_closure,
    data::{constant, enumeration, static_item, structure, type_alias, union},
    function::{Names, function},
    habits::report_no_item,
    import::{extern_crate, import},
    macro_argument::macro_arguments,
    macros::{item_arguments, macro_definition, macro_rules},
    name::name,
    path::{Style, macro_path},
    qualifier::{Qualifiers, current_qualifier, visibility},
    recovery::{Until, missing, skip, unexpected},
    scope::{ends_at_mistake, has_element},
    sets::{CLOSERS, ITEM_KEYWORDS, OPENERS, SEGMENTS, SIMPLE_PATH_START},
    traits::{implementation, trait_item},
};
use crate::Kind::{self, *};

/// `source_file = inner_attribute* item*`
pub(crate) fn source_file(p: &mut Parser) {
    inner_attributes(p);
    p.list(|p| {
        match p.current() {
            Eof => {}
            kind if CLOSERS.contains(kind) => stray_closer(p),
            _ => _ = item(p, Names::All),
        }
        !p.at(Eof)
    });
}

/// An item in braces, which `fits` there or else is no `member`. Says whether another is due.
pub(super) fn member(p: &mut Parser, names: Names, owner: &str, fits: fn(Kind) -> bool) -> bool {
    if !at_any_item(p) && ends_at_mistake(p) {
        return false;
    }
    if let Some(item) = item(p, names)
        && !fits(item.kind())
        && item.kind() != Error
    {
        let message = format!("{owner} cannot hold {}; move it out", item.kind().describe());
        p.report("misplaced-item", item.span(), message);
    }
    has_element(p)
}

/// `item = attribute* (macro_item | declaration)`
fn item(p: &mut Parser, names: Names) -> Option<Built<Kind>> {
    if !at_any_item(p) {
        report_no_item(p);
        skip(p, Until::Item);
        return None;
    }
    Some(p.rule_with(names, |p, names| {
        let start = p.mark();
        attributes(p);
        let kind = if !at_item(p) && at_macro(p) { macro_item(p) } else { declaration(p, names) };
        p.wrap(start, kind);
    }))
}

fn at_any_item(p: &mut Parser) -> bool {
    p.at(Pound) || at_item(p) || at_macro(p)
}

/// Whether a [`declaration`] starts here, where an expression could too.
#[inline]
pub(super) fn at_item(p: &mut Parser) -> bool {
    match p.current() {
        ConstKeyword | StaticKeyword | UnsafeKeyword => p.nth(1) != LeftBrace && !at_closure(p),
        AsyncKeyword | GenKeyword => {
            let next = p.kinds_ahead().take(3).find(|it| !matches!(it, AsyncKeyword | GenKeyword));
            matches!(
                next,
                Some(FnKeyword | UnsafeKeyword | ExternKeyword | ConstKeyword | Identifier)
            )
        }
        Identifier => match p.nth(1) {
            Identifier => p.at_text("union"),
            Bang => p.at_text("macro_rules") && !OPENERS.contains(p.nth(2)),
            next => next.is_strict_keyword() && current_qualifier(p).is_some(),
        },
        kind => ITEM_KEYWORDS.contains(kind),
    }
}

fn at_macro(p: &mut Parser) -> bool {
    p.at_set(SIMPLE_PATH_START)
        && (p.at(DoubleColon) || matches!(p.nth(1), Bang | DoubleColon) && p.at_set(SEGMENTS))
}

/// `path '!' item_arguments`
fn macro_item(p: &mut Parser) -> Kind {
    let arguments = macro_path(p, Style::Simple);
    if !p.eat(Bang) {
        missing(p, "`!`");
        return Error;
    }
    item_arguments(p, |p| macro_arguments(p, arguments));
    MacroCall
}

/// `declaration = visibility qualifiers (function | structure | …)`
pub(super) fn declaration(p: &mut Parser, names: Names) -> Kind {
    let is_public = visibility(p);
    let qualifiers = Qualifiers::read(p);
    let kind = match p.current() {
        FnKeyword => function(p, names),
        StructKeyword => structure(p),
        EnumKeyword => enumeration(p),
        TraitKeyword => trait_item(p),
        ImplKeyword => implementation(p),
        ConstKeyword => constant(p),
        StaticKeyword => static_item(p),
        TypeKeyword if p.nth(1) == ConstKeyword => constant(p),
        TypeKeyword => type_alias(p),
        ModKeyword => module(p),
        UseKeyword => import(p),
        ExternKeyword => extern_crate(p),
        MacroKeyword => macro_definition(p),
        LeftBrace if qualifiers.has(ExternKeyword) => extern_block(p),
        Identifier if at_item(p) && p.nth(1) == Identifier => union(p),
        Identifier if at_item(p) && !is_public => macro_rules(p),
        _ => no_item(p, &qualifiers),
    };
    qualifiers.check(p, kind);
    kind
}

#[cold]
fn no_item(p: &mut Parser, qualifiers: &Qualifiers) -> Kind {
    let expected = if qualifiers.is_empty() { "an item" } else { "`fn` or another item" };
    if Until::Statement.is_reached(p) {
        missing(p, expected);
    } else {
        unexpected(p, expected, Until::Statement);
    }
    Error
}

/// `'mod' NAME (';' | '{' inner_attribute* item* '}')`
fn module(p: &mut Parser) -> Kind {
    p.bump();
    name(p);
    if at_body_or_semicolon(p) {
        p.node(ItemList, |p| body(p, |p| member(p, Names::All, "a module", |_| true)));
    }
    Module
}

/// `'{' inner_attribute* item* '}'`, after `extern`.
fn extern_block(p: &mut Parser) -> Kind {
    p.node(ExternItemList, |p| {
        body(p, |p| {
            let fits = |kind| matches!(kind, Fn | Static | TypeAlias | MacroCall);
            member(p, Names::All, "an `extern` block", fits)
        });
    });
    ExternBlock
}
