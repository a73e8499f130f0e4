//! [The `import` statement](https://docs.python.org/3.14/reference/simple_stmts.html#the-import-statement)

use regreen::token_set;

use super::{
    Parser,
    brackets::{Bracket, brackets_with, close, open},
    items::separator,
    sets::LINE_END,
};
use crate::Kind::*;

/// What `__future__` offers.
const FEATURES: [&str; 10] = [
    "absolute_import",
    "annotations",
    "barry_as_FLUFL",
    "division",
    "generator_stop",
    "generators",
    "nested_scopes",
    "print_function",
    "unicode_literals",
    "with_statement",
];

/// `import = 'import' dotted_name ('as' NAME)? (',' dotted_name ('as' NAME)?)*`
pub(super) fn import(p: &mut Parser) {
    p.bump();
    p.list(|p| {
        alias(p, dotted_name);
        p.eat(Comma)
    });
    if p.at(FromKeyword) {
        let span = p.span();
        p.report("bad-import", span, "the module comes first: write `from module import name`");
    }
}

/// `from_import = 'from' ('.'* dotted_name | '.'+) 'import' ('*' | '(' names ','? ')' | names)`
pub(super) fn from_import(p: &mut Parser) {
    p.bump();
    let (is_relative, is_future) =
        (p.at_any(&[Dot, Ellipsis]), p.at_text("__future__") && p.nth(1) != Dot);
    while p.eat(Dot) || p.eat(Ellipsis) {}
    if p.at(Identifier) {
        dotted_name(p);
    } else if !is_relative {
        p.missing("a module's name");
    }
    p.expect(ImportKeyword);
    match p.current() {
        Star => {
            check_feature(p, is_future);
            p.bump_into(Alias);
        }
        LeftParen => brackets_with(p, is_future, parenthesized_names),
        _ => p.list_with(is_future, name_on_line),
    }
}

fn parenthesized_names(p: &mut Parser, is_future: bool) -> bool {
    let opener = open(p);
    p.list_with(is_future, |p, is_future| {
        imported_name(p, is_future);
        separator(p, Bracket::Round, token_set![Identifier])
    });
    close(p, opener)
}

fn name_on_line(p: &mut Parser, is_future: bool) -> bool {
    imported_name(p, is_future);
    let comma = p.span();
    let has_comma = p.eat(Comma);
    if has_comma && p.at_set(LINE_END) {
        p.report("bad-import", comma, "a trailing comma needs parentheses round the names");
        return false;
    }
    has_comma
}

/// `imported_name = NAME ('as' NAME)?`
fn imported_name(p: &mut Parser, is_future: bool) {
    check_feature(p, is_future);
    alias(p, |p| p.bump());
}

fn check_feature(p: &mut Parser, is_future: bool) {
    if is_future && p.at_any(&[Identifier, Star]) && !FEATURES.iter().any(|it| p.at_text(it)) {
        let span = p.span();
        p.report(
            "bad-import",
            span,
            "`__future__` has no such feature; the only one still of use is `annotations`",
        );
    }
}

/// `alias = name ('as' NAME)?`
fn alias(p: &mut Parser, name: fn(&mut Parser)) {
    if !p.at(Identifier) {
        return p.missing("a name");
    }
    let start = p.mark();
    name(p);
    if p.eat(AsKeyword) {
        p.expect(Identifier);
    }
    p.wrap(start, Alias);
}

/// `dotted_name = NAME ('.' NAME)*`
fn dotted_name(p: &mut Parser) {
    let start = p.mark();
    p.bump();
    while p.eat(Dot) {
        p.expect(Identifier);
    }
    p.wrap(start, DottedName);
}
