//! One line ending after the last block.

use std::iter;

use regreen::{Element, TextEdit, TextRange, TextSize};
use regreen_markdown::Kind;

use crate::{
    line,
    options::Single,
    planner::{Planner, unless},
};

pub(super) fn plan(planner: &mut Planner, _: Single) {
    let (text, root) = (planner.text, planner.root());
    let end = TextSize::of(text);
    let from_end = iter::successors(root.last_element(), Element::previous_sibling);
    if let Some(blank) = from_end.take_while(|it| it.kind() == Kind::BlankLine).last() {
        planner.offer_space(TextEdit::delete(TextRange::new(blank.range().start(), end)), Ok(()));
    } else if root.children().next().is_some() && !text.ends_with(['\n', '\r']) {
        let last = &text[line::start(text, text.len())..];
        let is_code = line::is_blank(last);
        let hazard = unless(is_code, "its last line could become a line of code");
        planner.offer_space(TextEdit::insert(end, line::ending(text, text.len())), hazard);
    }
}
