//! The lexer's callback, which keeps one stray quote from turning the rest of a line inside out.

use logos::Lexer;

use crate::Kind;

/// For a string of `kind` that is closed. In `{"a: 1, "b": 2}` it ends as if a value were due, and text
/// follows it directly. Its last quote then most likely opens the next string, so the token takes that too.
#[inline]
pub(crate) fn closed_string(lexer: &mut Lexer<Kind>, kind: Kind) -> Kind {
    match lexer.remainder().as_bytes() {
        [] | [b',' | b':' | b']' | b'}' | b' ' | b'\t' | b'\r' | b'\n' | b'"', ..] => kind,
        [b'/', b'/' | b'*', ..] => kind,
        _ => with_next_string(lexer).unwrap_or(kind),
    }
}

#[cold]
fn with_next_string(lexer: &mut Lexer<Kind>) -> Option<Kind> {
    lexer.slice().strip_suffix('"')?.trim_end().strip_suffix(['{', '[', ',', ':'])?;
    let (rest, mut len) = (lexer.remainder().as_bytes(), 0);
    loop {
        len += match rest[len..] {
            [] => break,
            [b'\r' | b'\n', ..] | [b'\\', b'\r' | b'\n', ..] => return None,
            [b'\\', b'"' | b'\\', ..] => 2,
            [b'"', ..] => {
                len += 1;
                break;
            }
            _ => 1,
        };
    }
    lexer.bump(len);
    Some(Kind::BadString)
}
