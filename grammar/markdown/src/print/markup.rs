//! The text of what is written whole: code, math, destinations, attributes, shortcodes. Without an
//! `old` node to copy the style from, two nodes get the same text only if they mean the same.

use std::collections::{HashMap, HashSet};

use regreen::{AstNode, Element, Node};

use crate::{
    Kind,
    ast::{
        self,
        parts::{decoded, name, source},
    },
    inline::{is_email, is_uri, key_len, name_end},
    text::character_reference,
};

/// Backslashes before the `special` characters, and references for what a line cannot hold.
fn escaped(text: &str, special: &[char]) -> String {
    let mut out = String::with_capacity(text.len());
    for (at, c) in text.char_indices() {
        match c {
            '\n' | '\r' | '\t' => out += &reference(c),
            '&' if character_reference(&text[at..]).is_some() => out += "&amp;",
            _ if c == '\\' || special.contains(&c) => out.extend(['\\', c]),
            _ => out.push(c),
        }
    }
    out
}

pub(super) fn reference(c: char) -> String {
    format!("&#{};", u32::from(c))
}

fn first_marker(node: Option<&Node<Kind>>) -> Option<String> {
    name(node?, Kind::Marker, 0)
}

pub(super) fn info(text: &str) -> String {
    escaped(text, &[])
}

pub(super) fn code(text: &str) -> String {
    let runs = text.split(|c| c != '`').map(str::len);
    let ticks = "`".repeat(runs.max().unwrap_or(0) + 1);
    let loses_spaces = text.starts_with(' ') && text.ends_with(' ') && text.contains(|c| c != ' ');
    let pad = if loses_spaces || text.starts_with('`') || text.ends_with('`') { " " } else { "" };
    [&ticks, pad, text, pad, &ticks].concat()
}

/// The content of a code span. Only a parsed one has padding.
pub(super) fn code_text(node: &Node<Kind>) -> String {
    let text = decoded(node).replace('\n', " ");
    if first_marker(Some(node)).is_some() { ast::inline::unpadded(text) } else { text }
}

pub(super) fn inline_math(text: &str, old: Option<&Node<Kind>>) -> String {
    let had_backticks = first_marker(old).is_some_and(|marker| marker.len() > 1);
    let is_padded = text.starts_with(char::is_whitespace) || text.ends_with(char::is_whitespace);
    if had_backticks || is_padded { format!("$`{text}`$") } else { format!("${text}$") }
}

pub(super) fn destination(url: &str, old: Option<&Node<Kind>>) -> String {
    if first_marker(old).is_some() || url.is_empty() || url.contains(|c| c <= ' ' || c == '\x7F') {
        return format!("<{}>", escaped(url, &['<', '>']));
    }
    let parentheses: String = url.matches(['(', ')']).collect();
    let is_balanced = parentheses.replace("()", "").is_empty();
    escaped(url, if is_balanced { &['<'] } else { &['<', '(', ')'] })
}

/// Text in double quotes, or in the single ones that `old` has.
pub(super) fn quoted(text: &str, old: Option<&Node<Kind>>) -> String {
    let quote = if first_marker(old).as_deref() == Some("'") { '\'' } else { '"' };
    format!("{quote}{}{quote}", escaped(text, &[quote]))
}

pub(super) fn definition(node: &Node<Kind>) -> String {
    let text = |kind| node.children().find(|child| child.kind() == kind).map(|it| decoded(&it));
    let label = text(Kind::Label).unwrap_or_default();
    let url = destination(&text(Kind::Destination).unwrap_or_default(), None);
    let title = text(Kind::Title).map(|title| format!(" {}", quoted(&title, None)));
    format!("[{label}]: {url}{}", title.unwrap_or_default())
}

/// A link that shows its own URL, less any `mailto:` or `http://`.
pub(super) fn autolink(text: &str, url: &str) -> String {
    let is_plain = !text.contains(|c| c <= ' ' || matches!(c, '<' | '>' | '\x7F'));
    if is_plain && (text == url && is_uri(text) || url.starts_with("mailto:") && is_email(text)) {
        return format!("<{text}>");
    }
    let special = ['[', ']', '*', '_', '`', '<', '~', '$', '^', '@', '{'];
    format!("[{}]({})", escaped(text, &special), destination(url, None))
}

pub(super) fn citation(citation: &ast::Citation) -> String {
    let (dash, key) = (if citation.suppresses_author() { "-" } else { "" }, citation.key());
    if key_len(&key) == key.len() { format!("{dash}@{key}") } else { format!("{dash}@{{{key}}}") }
}

pub(super) fn attributes(node: &Node<Kind>, old: Option<&Node<Kind>>) -> String {
    if let Some(format) = name(node, Kind::Format, 0) {
        return format!("{{{format}}}");
    }
    let mut items = attribute_items(node);
    // What stays keeps its spelling and, where that means the same, its place.
    let mut spellings = HashMap::new();
    let is_item =
        |it: &Element<Kind>| matches!(it.kind(), Kind::Identifier | Kind::Class | Kind::Pair);
    let mut bare_keys = HashSet::new();
    for element in old.iter().flat_map(|old| old.elements()).filter(is_item) {
        let meaning = match element.clone().into_node().and_then(ast::Pair::cast) {
            Some(pair) => {
                bare_keys.extend((!element.text().ends_with(['"', '\''])).then(|| pair.key()));
                format!("{}={}", pair.key(), quoted(&pair.value(), None))
            }
            None if element.text() == "-" => ".unnumbered".to_owned(),
            None => element.text(),
        };
        spellings.insert(meaning, source([element].into_iter()).replace('\n', " "));
    }
    let id = old
        .into_iter()
        .flat_map(|old| old.elements())
        .filter(is_item)
        .position(|it| it.kind() == Kind::Identifier);
    if let Some(place) = id.filter(|_| items.first().is_some_and(|it| it.starts_with('#'))) {
        let end = place.min(items.len() - 1);
        items[..=end].rotate_left(1);
    }
    let spelled = items.into_iter().map(|item| {
        let bare = item.split_once('=').filter(|(key, _)| bare_keys.contains(*key));
        let bare = bare
            .map(|(key, value)| format!("{key}={}", word(&value[1..value.len() - 1])))
            .filter(|it| !it.contains('"'));
        spellings.get(&item).cloned().or(bare).unwrap_or(item)
    });
    let spelled: Vec<_> = spelled.collect();
    let refilled = old
        .filter(|old| old.token(Kind::Engine).is_none())
        .and_then(|old| refilled(old, is_item, &spelled));
    refilled.unwrap_or_else(|| format!("{{{}}}", spelled.join(" ")))
}

/// The text of `old` with `items` for its own, if they are as many.
fn refilled(
    old: &Node<Kind>,
    is_item: fn(&Element<Kind>) -> bool,
    items: &[String],
) -> Option<String> {
    let (mut text, mut items) = (String::new(), items.iter());
    for element in old.elements() {
        match element.kind() {
            _ if is_item(&element) => text += items.next()?,
            Kind::Prefix => {}
            Kind::Newline => text.push('\n'),
            _ => text += &element.text(),
        }
    }
    items.next().is_none().then_some(text)
}

fn attribute_items(node: &Node<Kind>) -> Vec<String> {
    let Some(view) = ast::Attributes::cast(node.clone()) else { return Vec::new() };
    let is_name = |text: &String| name_end(text, 0) == Some(text.len());
    let options = name(node, Kind::Text, 0).unwrap_or_default();
    let mut items: Vec<_> =
        name(node, Kind::Engine, 0).map(|it| it + &options).into_iter().collect();
    items.extend(view.identifier().map(|id| match is_name(&id) {
        true => format!("#{id}"),
        false => format!("id={}", quoted(&id, None)),
    }));
    let classes: Vec<_> = view.classes().collect();
    let (dotted, listed) = classes.split_at(classes.iter().take_while(|it| is_name(it)).count());
    items.extend(dotted.iter().map(|class| format!(".{class}")));
    if !listed.is_empty() {
        items.push(format!("class={}", quoted(&listed.join(" "), None)));
    }
    items.extend(view.pairs().map(|it| format!("{}={}", it.key(), quoted(&it.value(), None))));
    items
}

pub(super) fn shortcode(node: &Node<Kind>, old: Option<&Node<Kind>>) -> String {
    if let Some(escaped) = ast::Shortcode::cast(node.clone()).filter(ast::Shortcode::is_escaped) {
        return format!("{{{}}}", escaped.text());
    }
    let mut olds = old.into_iter().flat_map(Node::children);
    let arguments: Vec<_> = node.children().map(|it| argument(&it, olds.next().as_ref())).collect();
    let refilled =
        old.and_then(|old| refilled(old, |it| matches!(it, Element::Node(_)), &arguments));
    refilled.unwrap_or_else(|| format!("{{{{< {} >}}}}", arguments.join(" ")))
}

fn argument(node: &Node<Kind>, old: Option<&Node<Kind>>) -> String {
    let old = old.filter(|old| old.kind() == node.kind());
    match node.kind() {
        Kind::Shortcode => shortcode(node, old),
        Kind::Pair => {
            let old = old.and_then(|old| old.children().next());
            let value = node.children().next().map(|value| argument(&value, old.as_ref()));
            format!(
                "{}={}",
                name(node, Kind::Name, 0).unwrap_or_default(),
                value.unwrap_or_default()
            )
        }
        _ => match old {
            Some(old) if decoded(old) == decoded(node) => source(old.elements()),
            _ if first_marker(old).is_some() => quoted(&decoded(node), old),
            _ => word(&decoded(node)),
        },
    }
}

fn word(text: &str) -> String {
    let is_plain = |c: char| c.is_alphanumeric() || "-_.:/?#%+@".contains(c);
    if !text.is_empty() && text.chars().all(is_plain) {
        text.to_owned()
    } else {
        quoted(text, None)
    }
}
