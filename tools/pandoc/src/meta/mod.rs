//! YAML metadata, as Pandoc reads it.

mod collection;
mod print;
mod revise;
mod yaml;

use regreen::{AstNode, ColumnUnit, Document, LineColumn};
use regreen_markdown::{Markdown, ast::Metadata};
use saphyr_parser::ScalarStyle;

pub(crate) use self::revise::revise;
use self::yaml::{Content, Fault, Value};
use crate::{
    Error, Pandoc,
    ast::{Block, Inline, Meta, MetaValue},
    read::Reader,
    walk::Nodes,
};

/// The keys of all `blocks`. A later value replaces an earlier one.
pub(crate) fn read(reader: &Reader<'_>, blocks: &[Metadata]) -> Result<Meta, Error> {
    let mut meta = Meta::new();
    for block in blocks {
        let first_line =
            reader.document.lines().position(block.syntax().range().start(), ColumnUnit::CodePoint);
        let locate = |fault| match fault {
            // The YAML scanner reads brackets ahead, and meets its own limit before we meet ours.
            Fault::Syntax { message, .. } if message.contains("recursion limit") => Error::TooDeep,
            Fault::Syntax { line, column, message } => {
                let line = first_line.map_or(0, |it| it.line) + line;
                Error::Yaml { position: LineColumn { line, column }, message }
            }
            Fault::Limit(error) => error,
        };
        meta.extend(keys(yaml::parse(&block.text()).map_err(locate)?.as_ref(), reader.dialect())?);
    }
    Ok(meta)
}

fn keys(root: Option<&Value>, dialect: Markdown) -> Result<Meta, Error> {
    Ok(match root.map(|root| meaning(root, dialect)).transpose()? {
        Some(MetaValue::MetaMap(map)) => map,
        _ => Meta::new(),
    })
}

fn normal(value: MetaValue, dialect: Markdown) -> MetaValue {
    let mut document = Pandoc { meta: [(String::new(), value)].into(), blocks: Vec::new() };
    document.normalize(dialect);
    document.meta.into_values().next().expect("normalizing keeps the keys")
}

/// Pandoc skips a key that ends with `_`.
pub(crate) fn is_hidden(key: &str) -> bool {
    key.ends_with('_')
}

fn meaning(value: &Value, dialect: Markdown) -> Result<MetaValue, Error> {
    Ok(match &value.content {
        Content::Scalar(text, style) => {
            match typed(text).filter(|_| *style == ScalarStyle::Plain) {
                Some(typed) => typed,
                None => markdown(text, dialect)?,
            }
        }
        Content::List(items) => MetaValue::MetaList(
            items.iter().map(|it| meaning(it, dialect)).collect::<Result<_, _>>()?,
        ),
        Content::Map(entries) => {
            let (mut map, mut merged) = (Meta::new(), Vec::new());
            for entry in entries.iter().filter(|entry| !is_hidden(&entry.key)) {
                match (entry.key.as_str(), meaning(&entry.value, dialect)?) {
                    ("<<", MetaValue::MetaList(maps)) => merged.extend(maps),
                    ("<<", value @ MetaValue::MetaMap(_)) => merged.push(value),
                    (key, value) => drop(map.insert(key.to_owned(), value)),
                }
            }
            for other in merged {
                let MetaValue::MetaMap(other) = other else { continue };
                for (key, value) in other {
                    map.entry(key).or_insert(value);
                }
            }
            MetaValue::MetaMap(map)
        }
    })
}

/// What a scalar without quotes is, unless it is a string.
fn typed(text: &str) -> Option<MetaValue> {
    let is_among = |words: &[&str]| {
        let (first, rest) = text.split_at_checked(1).unwrap_or_default();
        let is_cased = text == text.to_uppercase() || rest == rest.to_lowercase();
        is_cased
            && words.contains(&(first.to_lowercase() + &rest.to_lowercase()).as_str())
            && !first.is_empty()
    };
    if text.is_empty() || is_among(&["~", "null"]) {
        Some(MetaValue::MetaString(String::new()))
    } else if is_among(&["true", "yes", "on", "y"]) {
        Some(MetaValue::MetaBool(true))
    } else if is_among(&["false", "no", "off", "n"]) {
        Some(MetaValue::MetaBool(false))
    } else {
        number(text).map(|number| MetaValue::MetaInlines(vec![Inline::Str(number)]))
    }
}

/// A number as Pandoc shows it.
fn number(text: &str) -> Option<String> {
    let radix = |prefix, radix| i64::from_str_radix(text.strip_prefix(prefix)?, radix).ok();
    if let Some(whole) = text.parse().ok().or_else(|| radix("0x", 16)).or_else(|| radix("0o", 8)) {
        return Some(i64::to_string(&whole));
    }
    let digits = text.strip_prefix(['+', '-']).unwrap_or(text);
    let real = text
        .parse::<f64>()
        .ok()
        .filter(|it| it.is_finite() && digits.starts_with(|c: char| c.is_ascii_digit()))?;
    if real.fract() == 0.0 && real.abs() < i64::MAX as f64 {
        return Some((real as i64).to_string());
    }
    if (0.1..1e7).contains(&real.abs()) {
        return Some(real.to_string());
    }
    let scientific = format!("{real:e}");
    Some(if scientific.contains('.') { scientific } else { scientific.replace('e', ".0e") })
}

/// A string is blocks if it ends with a line break, and else their inlines.
fn markdown(text: &str, dialect: Markdown) -> Result<MetaValue, Error> {
    let document = Document::new(dialect, text).map_err(|_| Error::TooLarge)?;
    let reader = Reader::new(&document);
    let blocks = reader.finish(reader.blocks(&document.root(), false))?;
    if text.trim_end_matches([' ', '\t']).ends_with('\n') {
        return Ok(MetaValue::MetaBlocks(blocks));
    }
    let mut inlines = Vec::new();
    flatten(Nodes::Blocks(&blocks), &mut inlines);
    Ok(MetaValue::MetaInlines(inlines))
}

fn flatten(nodes: Nodes<'_>, out: &mut Vec<Inline>) {
    let mut add = |inlines: &[Inline]| {
        out.extend((!out.is_empty()).then_some(Inline::LineBreak));
        out.extend_from_slice(inlines);
    };
    match nodes {
        Nodes::Inlines(inlines) => add(inlines),
        Nodes::Blocks([Block::CodeBlock(attr, text)]) => {
            add(&[Inline::Code(Box::new(attr.clone()), text.clone())])
        }
        Nodes::Blocks([Block::RawBlock(format, text)]) => {
            add(&[Inline::RawInline(format.clone(), text.clone())])
        }
        Nodes::Blocks([Block::Figure(_, _, body)]) => flatten(Nodes::Blocks(body), out),
        Nodes::Blocks([block]) => block.children(&mut |nodes| flatten(nodes, out)),
        Nodes::Blocks(blocks) => blocks.chunks(1).for_each(|one| flatten(Nodes::Blocks(one), out)),
    }
}
