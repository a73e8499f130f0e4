//! The comments that move with an item, and those that stay when it goes.

use regreen::{Draft, Element};

use super::{pieces::own_comments, style::own_indent};
use crate::{Json, Kind};

/// The comments that come before and after a moved item. It may have been a member and now be an
/// element, or the reverse.
pub(super) fn moving_with(draft: &Draft<Json>) -> (String, String) {
    let value = || draft.parts().get(1).filter(|_| draft.kind() == Kind::Member)?.source();
    let Some((source, parent)) =
        draft.source().or_else(value).and_then(|it| Some((it, it.parent()?)))
    else {
        return Default::default();
    };
    match parent.kind() {
        Kind::Object | Kind::Array => own_comments(source),
        Kind::Member => {
            let (mut before, mut after) = own_comments(&parent.clone().into());
            for comment in
                parent.elements().filter(|it| it.kind() == Kind::Comment && !has_own_line(it))
            {
                match comment.text() {
                    text if text.starts_with("//") => after += &format!(" {text}"),
                    text => before += &format!("{text} "),
                }
            }
            (before, after)
        }
        _ => Default::default(),
    }
}

/// The comments on lines of their own between a member's key and its value.
pub(super) fn on_own_lines_in(item: &Element<Kind>) -> Vec<String> {
    let member = item.clone().into_node().filter(|it| it.kind() == Kind::Member);
    let elements = member.into_iter().flat_map(|member| member.elements());
    elements
        .filter(|it| it.kind() == Kind::Comment && has_own_line(it))
        .map(|it| it.text())
        .collect()
}

fn has_own_line(comment: &Element<Kind>) -> bool {
    let ends_line =
        |next: Element<Kind>| next.kind() == Kind::Whitespace && next.text().contains(['\n', '\r']);
    own_indent(comment).is_some() && comment.next_sibling().is_some_and(ends_line)
}
