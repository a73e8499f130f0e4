//! [Names](https://doc.rust-lang.org/reference/identifiers.html) and lifetimes.

use super::{Parser, recovery::missing};
use crate::{
    Kind::{self, *},
    lexer::is_keyword,
};

/// The name that something is given.
pub(super) fn name(p: &mut Parser) {
    identifier(p, Name);
}

/// `NAME | '_'`
pub(super) fn name_or_underscore(p: &mut Parser) {
    if !p.eat(Underscore) {
        name(p);
    }
}

/// A name in a node of `kind`.
#[inline]
pub(super) fn identifier(p: &mut Parser, kind: Kind) {
    if p.at(Identifier) { p.bump_into(kind) } else { no_identifier(p) }
}

/// A keyword that starts a line more likely starts the next statement than is meant as a name.
#[cold]
fn no_identifier(p: &mut Parser) {
    if !at_keyword_as_name(p) && (!p.current().is_strict_keyword() || p.is_first_on_line()) {
        return missing(p, "a name");
    }
    let (span, word) = (p.span(), p.text());
    let advice = match p.current() {
        SelfKeyword | SelfTypeKeyword | SuperKeyword | CrateKeyword => "choose another".to_owned(),
        _ => format!("write `r#{word}`, or choose another"),
    };
    p.report("keyword-as-name", span, format!("`{word}` is a keyword and no name; {advice}"));
    p.bump_into(Error);
}

/// Whether the current token is a keyword that is plainly meant as a name, as in `type: u8`.
pub(super) fn at_keyword_as_name(p: &mut Parser) -> bool {
    p.current().is_strict_keyword() && matches!(p.nth(1), Colon | Equals)
}

/// Consumes the current name as the `keyword` that is spelled `text`, if it is that.
pub(super) fn eat_soft(p: &mut Parser, text: &'static str, keyword: Kind) -> bool {
    let found = p.at_text(text);
    if found {
        p.bump_as(keyword);
    }
    found
}

/// A lifetime or a label.
pub(super) fn lifetime(p: &mut Parser) {
    let word = &p.text()[1..];
    if word != "static" && is_keyword(word, p.grammar().edition) {
        let span = p.span();
        p.report("keyword-as-name", span, format!("`{word}` is a keyword; choose another name"));
    }
    p.bump_into(Lifetime);
}

/// A label after `break` or `continue`, or before a `:`.
pub(super) fn label(p: &mut Parser) {
    if matches!(p.text(), "'static" | "'_") {
        let span = p.span();
        p.report("keyword-as-name", span, "this is a lifetime and no label; choose another name");
    }
    lifetime(p);
}
