//! The comments that are about the file, and not about its first statement.

use std::iter;

use regreen::{LineIndex, Token, comments::Placement};

use crate::Kind;

/// A `#!` line and an [encoding declaration] count only at the top, so no statement may take them away.
///
/// [encoding declaration]: https://docs.python.org/3.14/reference/lexical_analysis.html#encoding-declarations
pub(crate) fn place(comment: &Token<Kind>) -> Option<Placement> {
    let text = comment.text();
    let lines_allowed_above = match text.starts_with("#!") {
        true => 0,
        false if text.contains("coding:") || text.contains("coding=") => 1,
        false => return None,
    };
    let mut lines_above = 0;
    for token in iter::successors(comment.previous_token(), Token::previous_token) {
        lines_above += match token.kind() {
            Kind::Newline => token.text().matches(LineIndex::ending_in(token.text(), 0)?).count(),
            Kind::Whitespace | Kind::Comment | Kind::ByteOrderMark => 0,
            _ => return None,
        };
        if lines_above > lines_allowed_above {
            return None;
        }
    }
    Some(Placement::Dangling)
}
