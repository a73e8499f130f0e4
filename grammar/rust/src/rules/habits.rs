//! What is no Rust of this edition, but plainly that of a later one or another language.

use super::{Parser, control::statements, recovery::report_found};
use crate::{
    Edition,
    Kind::{self, *},
};

/// Words that start an item elsewhere, each with Rust's own.
const FOREIGN_ITEMS: [(&str, &str); 7] = [
    ("function", "fn"),
    ("func", "fn"),
    ("def", "fn"),
    ("class", "struct"),
    ("interface", "trait"),
    ("public", "pub"),
    ("import", "use"),
];

/// Reports that the current token starts no item.
#[cold]
pub(super) fn report_no_item(p: &mut Parser) {
    if let Some((word, own)) = FOREIGN_ITEMS.into_iter().find(|(word, _)| p.at_text(word)) {
        let span = p.span();
        p.report("unexpected-token", span, format!("Rust has no `{word}`; write `{own}`"));
    } else if p.at(Identifier) && p.at_text("async") {
        report_edition(p, "`async`", Edition::E2018);
    } else {
        report_found(p, "an item");
    }
}

/// Takes an `async move` block or a C string in an edition without those, and gives its kind.
#[inline]
pub(super) fn later_expression(p: &mut Parser) -> Option<Kind> {
    if p.grammar().edition >= Edition::E2021 || !p.at(Identifier) {
        return None;
    }
    match p.nth(1) {
        MoveKeyword if p.at_text("async") && p.nth(2) == LeftBrace => {
            report_edition(p, "`async`", Edition::E2018);
            p.bump();
            p.bump();
            statements(p);
            Some(BlockExpr)
        }
        String if (p.at_text("c") || p.at_text("cr")) && p.touches_next(0) => {
            report_edition(p, "a C string", Edition::E2021);
            p.bump();
            p.bump();
            Some(Literal)
        }
        _ => None,
    }
}

/// Reports and consumes a `++`, and says whether there is one.
#[inline]
pub(super) fn skip_increment(p: &mut Parser) -> bool {
    let is_increment = p.at(Plus) && p.nth(1) == Plus && p.touches_next(0);
    if is_increment {
        let start = p.mark();
        p.bump();
        p.bump();
        p.report("unexpected-token", p.span_from(start), "Rust has no `++`; write `+= 1`");
        p.add_missing();
    }
    is_increment
}

#[cold]
fn report_edition(p: &mut Parser, what: &str, since: Edition) {
    let (span, own) = (p.span(), p.grammar().edition);
    p.report("wrong-edition", span, format!("{what} needs the {since} edition, and this is {own}"));
}
