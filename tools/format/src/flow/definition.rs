//! Keeps a paragraph's start from becoming a link's definition.

use std::iter;

use regreen::{Node, TextSize};
use regreen_markdown::Kind;

use super::{Flow, Rule};

/// `[a]: b c` is a definition once a line ends after `b`, and `"b" c` below one is then its title.
/// Says whether it found a way.
pub(super) fn prevent(flow: &mut Flow, paragraph: &Node<Kind>, is_quarto: bool) -> bool {
    let text = &flow.text[flow.content];
    if text.starts_with(['"', '\'', '(']) {
        return iter::successors(paragraph.previous_sibling(), |it| it.previous_sibling())
            .find(|it| it.kind() != Kind::Prefix)
            .is_none_or(|it| it.kind() != Kind::Definition);
    }
    let Some(rest) = after_label(text) else { return true };
    // A plain word that stays on the line of the destination is no title. To Pandoc it is more of the
    // destination.
    let destination = rest.trim_start_matches(' ');
    let after = destination.trim_start_matches(|c: char| !c.is_whitespace());
    let is_plain = after.trim_start_matches(' ').starts_with(char::is_alphanumeric);
    let gap = flow.gap_at(flow.content.end() - TextSize::of(after));
    let Some(last) = gap.filter(|_| is_plain && !is_quarto && !destination.starts_with('<')) else {
        return false;
    };
    flow.gaps[..=last].iter_mut().for_each(|gap| gap.rule = Rule::Kept);
    true
}

/// What follows a `[label]:` at the start of `text`.
fn after_label(text: &str) -> Option<&str> {
    let mut closers = text.strip_prefix('[').map(|_| text.match_indices(']'))?;
    let (at, _) =
        closers.find(|&(at, _)| !text[..at].ends_with('\\') || text[at..].starts_with("]:"))?;
    text[at..].strip_prefix("]:")
}
