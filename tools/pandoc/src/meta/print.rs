//! Metadata values as YAML.

use regreen::Document;
use regreen_markdown::Markdown;
use saphyr_parser::ScalarStyle;

use super::{
    markdown, normal, typed,
    yaml::{self, Content, Value},
};
use crate::{
    Error, Pandoc,
    ast::{Block, Inline, Meta, MetaValue},
    read::{as_figure, is_quarto},
    walk::Nodes,
    write::write,
};

pub(super) const INDENT: usize = 2;

/// A line for each of `entries`, with their keys at `column`.
pub(super) fn entries<'a>(
    entries: impl IntoIterator<Item = (&'a String, &'a MetaValue)>,
    column: usize,
    dialect: Markdown,
) -> Result<String, Error> {
    let mut text = String::new();
    for (key, value) in entries {
        let value =
            self::value(value, None, column, dialect).map_err(|error| in_key(key, error))?;
        text += &format!("{:column$}{}:{value}\n", "", self::key(key));
    }
    Ok(text)
}

pub(super) fn in_key(key: &str, error: Error) -> Error {
    match error {
        Error::Inexpressible { node, reason } => {
            Error::Inexpressible { node: format!("meta[{key:?}] > {node}"), reason }
        }
        other => other,
    }
}

/// The line of one item of a list, with its dash at `column`.
pub(super) fn item(item: &MetaValue, column: usize, dialect: Markdown) -> Result<String, Error> {
    let value = value(item, None, column, dialect)?;
    let space = if value.is_empty() { "" } else { " " };
    Ok(format!("{:column$}-{space}{}\n", "", value.trim_start_matches([' ', '\n'])))
}

/// What follows the colon of a key at `column`, in the style of the `old` value.
pub(super) fn value(
    value: &MetaValue,
    old: Option<&Value>,
    column: usize,
    dialect: Markdown,
) -> Result<String, Error> {
    let was_flow = old.is_some_and(|old| old.is_flow);
    let lines = match value {
        MetaValue::MetaMap(map) if !was_flow && !map.is_empty() => {
            entries(map, column + INDENT, dialect)?
        }
        MetaValue::MetaList(list) if !was_flow && !list.is_empty() => {
            list.iter().map(|it| item(it, column + INDENT, dialect)).collect::<Result<_, _>>()?
        }
        MetaValue::MetaString(text) if text.is_empty() => return Ok(String::new()),
        MetaValue::MetaBlocks(blocks) => {
            let text = source(blocks.clone(), old, true, dialect)?;
            let is_literal = !text.starts_with([' ', '\t', '\n'])
                && !text.ends_with("\n\n")
                && !text.contains(|c| needs_escape(c) && c != '\n' && c != '\t');
            let indented = |line: &str| match line {
                "" => "\n".to_owned(),
                _ => format!("\n{:1$}{line}", "", column + INDENT),
            };
            return Ok(match is_literal {
                true => [" |".to_owned()].into_iter().chain(text.lines().map(indented)).collect(),
                false => format!(" {}", double_quoted(&text)),
            });
        }
        _ => return Ok(format!(" {}", flow(value, old, false, dialect)?)),
    };
    Ok(format!("\n{}", lines.strip_suffix('\n').unwrap_or(&lines)))
}

/// A value on one line.
pub(super) fn flow(
    value: &MetaValue,
    old: Option<&Value>,
    is_nested: bool,
    dialect: Markdown,
) -> Result<String, Error> {
    Ok(match value {
        MetaValue::MetaMap(map) => {
            format!(
                "{{{}}}",
                map.iter()
                    .map(|entry| flow_entry(entry, dialect))
                    .collect::<Result<Vec<_>, Error>>()?
                    .join(", ")
            )
        }
        MetaValue::MetaList(list) => {
            let items = list.iter().map(|item| flow(item, None, true, dialect));
            format!("[{}]", items.collect::<Result<Vec<_>, _>>()?.join(", "))
        }
        MetaValue::MetaBool(value) => value.to_string(),
        MetaValue::MetaString(_) => "null".to_owned(),
        MetaValue::MetaBlocks(blocks) => {
            double_quoted(&source(blocks.clone(), old, true, dialect)?)
        }
        MetaValue::MetaInlines(inlines) => {
            let text = inline_source(value, inlines, old, dialect)?;
            let is_string = typed(&text).is_none_or(|typed| typed == *value);
            match old.map(|old| &old.content) {
                Some(Content::Scalar(_, ScalarStyle::DoubleQuoted)) => double_quoted(&text),
                Some(Content::Scalar(_, ScalarStyle::SingleQuoted))
                    if !text.contains(needs_escape) =>
                {
                    format!("'{}'", text.replace('\'', "''"))
                }
                _ if is_string && is_plain(&text, is_nested) => text,
                _ => double_quoted(&text),
            }
        }
    })
}

pub(super) fn flow_entry(
    (key, value): (&String, &MetaValue),
    dialect: Markdown,
) -> Result<String, Error> {
    let value = flow(value, None, true, dialect).map_err(|error| in_key(key, error))?;
    Ok(format!("{}: {value}", self::key(key)))
}

/// The string that reads as `value`, if that is Markdown.
pub(super) fn string(
    value: &MetaValue,
    old: Option<&Value>,
    dialect: Markdown,
) -> Result<Option<String>, Error> {
    match value {
        MetaValue::MetaInlines(inlines) => inline_source(value, inlines, old, dialect).map(Some),
        MetaValue::MetaBlocks(blocks) => source(blocks.clone(), old, true, dialect).map(Some),
        _ => Ok(None),
    }
}

/// Other programs read metadata as plain text, so a value is escaped only where it must be.
fn inline_source(
    value: &MetaValue,
    inlines: &[Inline],
    old: Option<&Value>,
    dialect: Markdown,
) -> Result<String, Error> {
    let plain = Nodes::Inlines(inlines).text();
    if markdown(&plain, dialect).is_ok_and(|read| normal(read, dialect) == *value) {
        return Ok(plain);
    }
    let mut paragraph = Block::Para(inlines.to_vec());
    if is_quarto(dialect) {
        as_figure(&mut paragraph);
    }
    source(vec![paragraph], old, false, dialect)
}

/// The Markdown of `blocks`, which keeps what it can of the `old` string.
fn source(
    blocks: Vec<Block>,
    old: Option<&Value>,
    ends_line: bool,
    dialect: Markdown,
) -> Result<String, Error> {
    let old = match old.map(|old| &old.content) {
        Some(Content::Scalar(text, _)) => text.as_str(),
        _ => "",
    };
    let document = Document::new(dialect, old).map_err(|_| Error::TooLarge)?;
    let text = write(&document, &Pandoc { meta: Meta::new(), blocks })?.0.text();
    Ok([text.trim_end_matches('\n'), if ends_line { "\n" } else { "" }].concat())
}

pub(super) fn key(key: &str) -> String {
    let is_word = key.starts_with(char::is_alphanumeric) && is_plain(key, true);
    if is_word { key.to_owned() } else { double_quoted(key) }
}

/// Whether YAML reads `text` as itself without quotes.
fn is_plain(text: &str, is_nested: bool) -> bool {
    let read = yaml::parse(&format!("- {text}\n")).ok().flatten().map(|list| list.content);
    let Some(Content::List(items)) = read else { return false };
    matches!(&items[..], [Value { content: Content::Scalar(read, ScalarStyle::Plain), .. }] if read == text)
        && !(text.is_empty()
            || text.contains(needs_escape)
            || is_nested && text.contains([',', '[', ']', '{', '}', ':', '?']))
}

fn needs_escape(c: char) -> bool {
    c.is_control() || matches!(c, '\u{2028}' | '\u{2029}' | '\u{FEFF}' | '\u{FFFE}' | '\u{FFFF}')
}

fn double_quoted(text: &str) -> String {
    let mut quoted = String::from('"');
    for c in text.chars() {
        match c {
            '"' | '\\' => quoted.extend(['\\', c]),
            '\n' => quoted += "\\n",
            _ if needs_escape(c) => quoted += &format!("\\u{:04X}", u32::from(c)),
            _ => quoted.push(c),
        }
    }
    quoted + "\""
}
