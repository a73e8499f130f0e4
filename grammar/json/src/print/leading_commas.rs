//! Splices containers whose commas start their lines.

use regreen::{Element, Node, Step, TextEdit, TextRange};

use super::{
    style::{Style, indent_of, is_item, own_indent},
    value,
};
use crate::{Json, Kind};

/// Gives `None` unless `container` is in that style, has no comments, and keeps an item.
pub(super) fn splice(container: &Node<Kind>, steps: &[Step<'_, Json>]) -> Option<Vec<TextEdit>> {
    let first = container.elements().find(is_item)?;
    let between: Vec<_> = container
        .elements()
        .skip_while(|it| *it != first)
        .skip(1)
        .take_while(|it| !is_item(it))
        .collect();
    own_indent(between.iter().find(|it| it.kind() == Kind::Comma)?)?;
    let is_plain =
        container.token(Kind::Comment).is_none() && between.last()?.next_sibling().is_some();
    if !is_plain || !steps.iter().any(|step| matches!(step, Step::Keep(_))) {
        return None;
    }

    let separator: String = between.iter().map(Element::text).collect();
    let (style, indent) = (Style::around(&first), indent_of(&first));
    let (mut edits, mut leading) = (Vec::new(), String::new());
    // The end of the last old item, once one has been kept.
    let mut end = None;
    for step in steps {
        match (step, end) {
            (Step::Insert(draft), None) => {
                leading += &(value::print(draft, &style, &indent, false) + &separator)
            }
            (Step::Insert(draft), Some(end)) => {
                edits.push(TextEdit::insert(
                    end,
                    separator.clone() + &value::print(draft, &style, &indent, false),
                ));
            }
            (Step::Remove(_), None) => {}
            (Step::Remove(item), Some(start)) => {
                edits.push(TextEdit::delete(TextRange::new(start, item.range().end())));
                end = Some(item.range().end());
            }
            (Step::Keep(item), _) => {
                if end.replace(item.range().end()).is_none() {
                    let range = TextRange::new(first.range().start(), item.range().start());
                    edits.push(TextEdit::replace(range, leading.as_str()));
                }
            }
        }
    }
    Some(edits)
}
