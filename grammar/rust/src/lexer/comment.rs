//! [Comments](https://doc.rust-lang.org/reference/comments.html)

use super::{Lexer, take_line, take_rest};
use crate::Kind;

pub(crate) fn line_comment(lexer: &mut Lexer) -> Kind {
    take_line(lexer);
    kind_of(lexer.slice())
}

/// They nest.
pub(crate) fn block_comment(lexer: &mut Lexer) -> Kind {
    let (rest, mut end, mut depth) = (lexer.remainder().as_bytes(), 0, 1_usize);
    while depth > 0 {
        let Some(next) = memchr::memchr2(b'*', b'/', &rest[end..]) else {
            return take_rest(lexer, Kind::OpenComment);
        };
        end += next;
        (end, depth) = match rest[end..] {
            [b'/', b'*', ..] => (end + 2, depth + 1),
            [b'*', b'/', ..] => (end + 2, depth - 1),
            _ => (end + 1, depth),
        };
    }
    lexer.bump(end);
    kind_of(lexer.slice())
}

fn kind_of(comment: &str) -> Kind {
    match comment.as_bytes()[1..] {
        [b'/', b'/', b'/', ..] | [b'*', b'*', b'*' | b'/', ..] => Kind::Comment,
        [b'/', b'/', ..] | [b'*', b'*', ..] => Kind::OuterDocComment,
        [_, b'!', ..] => Kind::InnerDocComment,
        _ => Kind::Comment,
    }
}
