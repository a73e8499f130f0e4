//! What raw HTML means for the tags in it.

use regreen::{TextRange, TextSize, Token};
use regreen_markdown::Kind;

use super::span;

/// Whether `token` is in an HTML block that only a blank line ends, where a fence would be none.
pub(crate) fn runs_to_a_blank_line(token: &Token<Kind>) -> bool {
    const ENDED_BY_A_TAG: [&str; 6] = ["<!", "<?", "<pre", "<script", "<style", "<textarea"];
    token.parent().is_some_and(|it| it.kind() == Kind::HtmlBlock)
        && !ENDED_BY_A_TAG.iter().any(|it| opens_with(token, it))
}

/// The parts of a line of HTML that are in comments. Only a comment that opens the HTML may run over
/// lines, so that no other line has to be read.
pub(super) fn comments(token: &Token<Kind>) -> Vec<TextRange> {
    let (mut comments, mut start, is_open) =
        (Vec::new(), token.range().start(), opens_with(token, "<!--"));
    let text = if opens_with(token, "<") { token.text() } else { "" };
    for (index, part) in text.split_inclusive("-->").enumerate() {
        let own = || part.find("<!--").filter(|_| part.ends_with("-->"));
        if let Some(at) = (is_open && index == 0).then_some(0).or_else(own) {
            comments.push(span(start + TextSize::of(&part[..at]), part.len() - at));
        }
        start += TextSize::of(part);
    }
    comments
}

/// Whether `token` is in HTML whose first line starts with `opener`, in any letter case.
fn opens_with(token: &Token<Kind>, opener: &str) -> bool {
    let html = token.parent().filter(|it| matches!(it.kind(), Kind::HtmlBlock | Kind::InlineHtml));
    html.and_then(|it| it.token(Kind::Text)).is_some_and(|first| {
        let start = first.text().trim_start().get(..opener.len());
        start.is_some_and(|it| it.eq_ignore_ascii_case(opener))
    })
}
