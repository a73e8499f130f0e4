//! What may stand before a file's code: a byte-order mark, a
//! [shebang](https://doc.rust-lang.org/reference/input-format.html#shebang-removal) and
//! [frontmatter](https://doc.rust-lang.org/unstable-book/language-features/frontmatter.html).

use logos::Logos;

use super::{
    Lexer, Stage,
    conflict::{START, conflict_or},
    run_of, take_line, take_rest,
};
use crate::Kind;

const SHORTEST_FENCE: usize = 3;

pub(crate) fn byte_order_mark(lexer: &mut Lexer) -> Kind {
    if lexer.extras.stage == Stage::Start { Kind::ByteOrderMark } else { Kind::Unknown }
}

#[cold]
pub(super) fn revise(kind: Kind, lexer: &mut Lexer) -> Kind {
    let kind = match (kind, lexer.extras.stage) {
        (Kind::Pound, Stage::Start | Stage::AfterMark) => shebang(lexer),
        (Kind::Minus, Stage::Start | Stage::AfterMark | Stage::NewLine) => frontmatter(lexer),
        (Kind::LeftShift, Stage::Start | Stage::AfterMark) => conflict_or(kind, &START[2..], lexer),
        _ => kind,
    };
    lexer.extras.stage = match kind {
        Kind::ByteOrderMark => Stage::AfterMark,
        Kind::Newline if lexer.slice().ends_with('\n') => Stage::NewLine,
        Kind::Newline | Kind::Whitespace | Kind::Shebang => Stage::InLine,
        Kind::Conflict => Stage::Conflict,
        _ => Stage::Code,
    };
    kind
}

/// A `#!` starts an attribute if the next token is a `[`.
fn shebang(lexer: &mut Lexer) -> Kind {
    let Some(rest) = lexer.remainder().strip_prefix('!') else { return Kind::Pound };
    let is_blank = |kind| matches!(kind, Ok(Kind::Whitespace | Kind::Newline | Kind::Comment));
    match Kind::lexer(rest).spanned().find(|&(kind, _)| !is_blank(kind)) {
        Some((Ok(Kind::LeftBracket), _)) => Kind::Pound,
        // More text could turn a last `/` or `///` into a plain comment.
        Some((_, span)) if span.end < rest.len() || !rest[span.start..].starts_with('/') => {
            take_line(lexer);
            Kind::Shebang
        }
        _ => take_rest(lexer, Kind::Shebang),
    }
}

/// After the first `-`. It ends with the next line that starts with as many.
fn frontmatter(lexer: &mut Lexer) -> Kind {
    let rest = lexer.remainder();
    let fence = 1 + run_of(b'-', rest);
    if fence < SHORTEST_FENCE {
        return if rest == "-" { take_rest(lexer, Kind::Unknown) } else { Kind::Minus };
    }
    let Some(at) = rest.find(&format!("\n{}", "-".repeat(fence))) else {
        return take_rest(lexer, Kind::Frontmatter);
    };
    lexer.bump(at + 1);
    take_line(lexer);
    Kind::Frontmatter
}

/// What is wrong with frontmatter.
pub(super) fn fault_in_frontmatter(text: &str) -> Option<&'static str> {
    let fence = &text[..run_of(b'-', text)];
    let mut lines = text[fence.len()..].lines();
    let (info, last) = (lines.next().unwrap_or_default().trim(), lines.next_back());
    let is_word = info.chars().all(|c| c.is_alphanumeric() || "_-.".contains(c))
        && !info.starts_with(|c: char| c.is_numeric() || "-.".contains(c));
    if last.is_none_or(|line| line.trim_end() != fence) {
        Some("this frontmatter is not closed; end it with a line of as many `-` and nothing else")
    } else {
        (!is_word).then_some("only one word, such as `cargo`, may follow the dashes of frontmatter")
    }
}
