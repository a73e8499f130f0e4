//! Reads a file's habits from the text around an element.

use std::iter;

use regreen::{Element, LineIndex, Node, Printer};

use crate::{Json, Kind};

/// How many elements are read for a habit, so that a large file costs no more than a small one.
const SAMPLE: usize = 256;

pub(super) struct Style {
    pub(super) line_end: &'static str,
    /// One level of indentation.
    pub(super) indent: String,
    /// A colon with the spaces around it.
    pub(super) colon: String,
    /// The spaces after a comma within a line.
    pub(super) after_comma: String,
    /// The spaces inside the braces of an object on one line.
    pub(super) inside_braces: String,
    /// Whether containers that spread over lines end in a comma.
    pub(super) trailing_comma: bool,
}

impl Style {
    /// Each habit comes from the nearest node that shows it: `element`, its ancestors, and then
    /// the nodes at the start of the file.
    pub(super) fn around(element: &Element<Kind>) -> Self {
        let mut nodes: Vec<_> =
            self_and_ancestors(element).filter_map(Element::into_node).collect();
        let near = nodes.len();
        for index in [0, near.saturating_sub(2), near.saturating_sub(1)] {
            let below = nodes.get(index).into_iter().flat_map(|node| node.walk().take(SAMPLE));
            nodes.extend(below.filter_map(|(_, it)| it.into_node()).collect::<Vec<_>>());
        }
        let colon = nodes.iter().find_map(colon);
        let after_comma = nodes.iter().find_map(after_comma);
        let is_compact =
            colon.as_deref() == Some(":") || colon.is_none() && after_comma.as_deref() == Some("");
        let space = if is_compact { "" } else { " " };
        Self {
            line_end: nodes.iter().find_map(line_end).unwrap_or("\n"),
            indent: nodes.iter().find_map(indent_step).unwrap_or_else(|| "  ".to_owned()),
            colon: colon.unwrap_or_else(|| format!(":{space}")),
            after_comma: after_comma.unwrap_or_else(|| space.to_owned()),
            inside_braces: nodes.iter().find_map(inside_braces).unwrap_or_default(),
            trailing_comma: nodes.iter().find(|node| is_spread(node)).is_some_and(ends_in_comma),
        }
    }
}

/// The indentation of the line on which `element` starts, or else its nearest ancestor.
pub(super) fn indent_of(element: &Element<Kind>) -> String {
    self_and_ancestors(element).find_map(|it| own_indent(&it)).unwrap_or_default()
}

/// Whether a container in place of `element` should have a line for each item.
pub(super) fn spreads(element: &Element<Kind>) -> bool {
    if let Some(spreads) = own_spread(element) {
        return spreads;
    }
    match element.ancestors().find(is_container) {
        Some(parent) => is_spread(&parent),
        // A file that holds just `{}` and a line end is a configuration waiting to be filled.
        None => {
            element.kind() == Kind::Object && element.parent().as_ref().and_then(line_end).is_some()
        }
    }
}

/// Whether `element` has a line for its first item, if it is a container that has one.
pub(super) fn own_spread(element: &Element<Kind>) -> Option<bool> {
    let container = element.clone().into_node().filter(is_container)?;
    Some(own_indent(&first_item(&container)?).is_some())
}

fn ends_in_comma(container: &Node<Kind>) -> bool {
    let mut backwards = iter::successors(container.last_element(), Element::previous_sibling);
    backwards.find(|it| it.kind() == Kind::Comma || is_item(it)).is_some_and(|it| !is_item(&it))
}

/// The indentation before `element`, if only comments or a comma are before it on its line.
pub(super) fn own_indent(element: &Element<Kind>) -> Option<String> {
    let before = iter::successors(element.previous_sibling(), Element::previous_sibling);
    let mut layout =
        before.take_while(|it| matches!(it.kind(), Kind::Whitespace | Kind::Comment | Kind::Comma));
    layout.find_map(|it| Some(whitespace(Some(it))?.rsplit_once(['\n', '\r'])?.1.to_owned()))
}

pub(super) fn is_item(element: &Element<Kind>) -> bool {
    !Json::is_layout(element.kind())
}

fn self_and_ancestors(element: &Element<Kind>) -> impl Iterator<Item = Element<Kind>> {
    iter::once(element.clone()).chain(element.ancestors().map(Element::Node))
}

fn is_container(node: &Node<Kind>) -> bool {
    matches!(node.kind(), Kind::Object | Kind::Array)
}

fn first_item(container: &Node<Kind>) -> Option<Element<Kind>> {
    container.elements().find(is_item)
}

fn is_spread(node: &Node<Kind>) -> bool {
    is_container(node) && first_item(node).is_some_and(|item| own_indent(&item).is_some())
}

fn whitespace(element: Option<Element<Kind>>) -> Option<String> {
    element.filter(|it| it.kind() == Kind::Whitespace).map(|it| it.text())
}

/// The text of `element` if it is white space, nothing if it is not, and `None` at a line break or
/// a comment, which tell nothing of spacing within a line.
fn spaces(element: Option<Element<Kind>>) -> Option<String> {
    let element = element.filter(|it| it.kind() != Kind::Comment)?;
    let after = element.next_sibling().map(|it| it.kind());
    match whitespace(Some(element)) {
        Some(text) if text.contains(['\n', '\r']) || after == Some(Kind::Comment) => None,
        text => Some(text.unwrap_or_default()),
    }
}

fn line_end(node: &Node<Kind>) -> Option<&'static str> {
    node.elements().take(SAMPLE).find_map(|it| LineIndex::ending_in(&whitespace(Some(it))?, 0))
}

fn indent_step(node: &Node<Kind>) -> Option<String> {
    let inner = own_indent(&first_item(node).filter(|_| is_container(node))?)?;
    inner.strip_prefix(&indent_of(&node.clone().into())).map(str::to_owned)
}

/// More than one space is there to align values, and is not copied.
fn colon(node: &Node<Kind>) -> Option<String> {
    let member = if node.kind() == Kind::Object { node.children().next()? } else { node.clone() };
    let colon = Some(member).filter(|it| it.kind() == Kind::Member)?.token(Kind::Colon)?;
    let (before, after) = (spaces(colon.previous_sibling())?, spaces(colon.next_sibling())?);
    Some(format!("{}:{}", before.get(..1).unwrap_or_default(), after.get(..1).unwrap_or_default()))
}

fn after_comma(node: &Node<Kind>) -> Option<String> {
    let after = node.elements().take(SAMPLE).find(|it| it.kind() == Kind::Comma)?.next_sibling();
    after.as_ref()?.next_sibling()?;
    spaces(after)
}

fn inside_braces(node: &Node<Kind>) -> Option<String> {
    first_item(node).filter(|_| node.kind() == Kind::Object)?;
    spaces(node.first_element()?.next_sibling())
}
