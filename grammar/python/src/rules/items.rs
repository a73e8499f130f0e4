//! Items between commas, in brackets.

use super::{
    Parser,
    brackets::{Bracket, ENDS, Opener, at_statement_keyword, is_cut_short},
    recovery::{has_bad_token, unexpected},
    sets::Tokens,
};
use crate::Kind::*;

/// `(item (',' item)* ','?)?`, for a list that is never long. `item` must consume a token of `first`.
pub(super) fn each(
    p: &mut Parser,
    opener: Opener,
    first: Tokens,
    mut item: impl FnMut(&mut Parser),
) {
    let mut goes_on = has_item(p);
    while goes_on {
        item(p);
        goes_on = separator(p, opener.bracket(), first);
    }
}

/// Whether an item is due, after an opener or a comma.
pub(super) fn has_item(p: &mut Parser) -> bool {
    !p.at_set(ENDS) && !at_statement_keyword(p)
}

/// Consumes the comma after an item, and says whether another is due. `first` is what starts one.
pub(super) fn separator(p: &mut Parser, bracket: Bracket, first: Tokens) -> bool {
    if p.eat(Comma) {
        has_item(p)
    } else {
        !p.at(bracket.closer()) && recover_separator(p, bracket, first)
    }
}

#[cold]
fn recover_separator(p: &mut Parser, bracket: Bracket, first: Tokens) -> bool {
    if !bracket.at_extra_closer(p) && (is_cut_short(p) || bracket.has_lost_closer(p)) {
        return false;
    }
    if p.at_set(first) && !has_bad_token(p) {
        p.report("missing-comma", p.gap(), "expected `,`; is a comma missing here?");
        p.add_missing();
        return true;
    }
    loop {
        unexpected(p, "`,`", |p| p.at(Comma) || is_cut_short(p));
        if !bracket.at_extra_closer(p) {
            return p.eat(Comma) && has_item(p);
        }
    }
}
