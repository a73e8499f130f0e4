//! Numbers Quarto's figures, tables, sections and the like, and makes `@fig-tea` a link.

use std::collections::HashMap;

use super::markup::Markup;
use crate::tags::{Form, is_heading};

/// What the start of an identifier says that its element is.
#[rustfmt::skip]
const KINDS: [(&str, &str); 21] = [
    ("fig", "Figure"), ("tbl", "Table"), ("sec", "Section"), ("eq", "Equation"), ("lst", "Listing"),
    ("thm", "Theorem"), ("lem", "Lemma"), ("cor", "Corollary"), ("prp", "Proposition"),
    ("cnj", "Conjecture"), ("def", "Definition"), ("exm", "Example"), ("exr", "Exercise"),
    ("sol", "Solution"), ("rem", "Remark"), ("alg", "Algorithm"), ("nte", "Note"), ("tip", "Tip"),
    ("wrn", "Warning"), ("imp", "Important"), ("cau", "Caution"),
];

struct Target {
    kind: &'static str,
    number: String,
    /// The `a` of a figure's first subfigure.
    letter: Option<char>,
}

type Targets<'a> = HashMap<&'a str, Target>;

pub(super) fn resolve(markup: &mut Markup, numbers_sections: bool) {
    let sections = sections(markup);
    let (targets, mut link_end) = (targets(markup, &sections), 0);
    for (&index, number) in sections.iter().filter(|_| numbers_sections) {
        markup.add_attribute(index, "data-number", number);
    }
    for index in 0..markup.tokens.len() {
        let tag = markup.tokens[index];
        let target = |key| tag.attribute(key).and_then(|id| targets.get(id));
        if tag.name == "a" && tag.form == Form::Start {
            link_end = link_end.max(markup.end(index));
        } else if let Some(Target { kind, number, letter }) = target("data-caption-of") {
            let colon = if markup.content(index).is_empty() { "" } else { ":" };
            let label =
                letter.map_or(format!("{kind}\u{A0}{number}{colon}"), |it| format!("({it})"));
            markup.set(index, format!("{}{label} ", markup.html(index..index + 1)));
        } else if let Some(equation) = target("id").filter(|_| tag.has_class("math-display")) {
            markup.add_attribute(index, "data-number", &equation.number);
        } else if tag.has_class("citation") && tag.attribute("data-cites").is_some() {
            let content = markup.content(index);
            let is_plain = content.len() == 1 && markup.tokens[content.start].form == Form::Text;
            let links = is_plain
                .then(|| links(markup.tokens[content.start].html, &targets, index >= link_end));
            if let Some(links) = links.flatten() {
                markup.set(index, "<span>".to_owned());
                markup.set(content.start, links);
            }
        }
    }
}

/// The number of each section, by the index of its heading.
fn sections(markup: &Markup) -> HashMap<usize, String> {
    let (mut sections, mut counts, mut index) = (HashMap::new(), [0; 6], 0);
    // A heading in a callout or a tab starts no section.
    while let Some(tag) = markup.tokens.get(index) {
        if is_heading(tag.name) && !tag.has_class("unnumbered") {
            let level = usize::from(tag.name.as_bytes()[1] - b'1');
            counts[level] += 1;
            counts[level + 1..].fill(0);
            let numbers = counts[..=level].iter().skip_while(|&&it| it == 0).map(usize::to_string);
            sections.insert(index, Vec::from_iter(numbers).join("."));
        }
        index = markup.end(index);
    }
    sections
}

fn targets<'a>(markup: &Markup<'a>, sections: &HashMap<usize, String>) -> Targets<'a> {
    let (mut targets, mut counts) = (Targets::new(), HashMap::<&str, usize>::new());
    // The last numbered element's kind and end, and the letters that are left for its parts.
    let mut whole = ("", 0, 'a'..='z');
    for (index, tag) in markup.tokens.iter().enumerate() {
        let Some(id) = tag.attribute("id").filter(|id| !targets.contains_key(id)) else { continue };
        let Some(kind) = kind_of(id) else { continue };
        let count = counts.entry(kind).or_default();
        let (number, letter) = if kind == "Section" {
            (sections.get(&index).cloned().unwrap_or_else(|| "?".to_owned()), None)
        } else if kind == whole.0 && index < whole.1 {
            (count.to_string(), whole.2.next())
        } else {
            *count += 1;
            whole = (kind, markup.end(index), 'a'..='z');
            (count.to_string(), None)
        };
        targets.insert(id, Target { kind, number, letter });
    }
    targets
}

pub(super) fn kind_of(id: &str) -> Option<&'static str> {
    let (prefix, _) = id.split_once('-')?;
    KINDS.iter().find(|it| it.0 == prefix).map(|it| it.1)
}

/// For `@fig-a`, `@Fig-a`, `[-@fig-a]`, `[Fig @fig-a]` or `[@fig-a; @fig-b]`. It is `None` unless
/// each key has a target.
fn links(citation: &str, targets: &Targets, may_link: bool) -> Option<String> {
    let items = citation.strip_prefix('[').and_then(|it| it.strip_suffix(']')).unwrap_or(citation);
    let link = |item: &str| {
        let (prefix, key) = item.trim().rsplit_once('@')?;
        let (first, rest) = key.split_at_checked(1)?;
        let id = first.to_lowercase() + rest;
        let Target { kind, number, letter } = targets.get(&*id)?;
        let letter = letter.map(|it| format!("\u{A0}({it})")).unwrap_or_default();
        let text = match prefix.trim() {
            "" => format!("{kind}\u{A0}{number}{letter}"),
            "-" => format!("{number}{letter}"),
            prefix => format!("{prefix}\u{A0}{number}{letter}"),
        };
        Some(if may_link { format!("<a href=\"#{id}\">{text}</a>") } else { text })
    };
    Some(items.split(';').map(link).collect::<Option<Vec<_>>>()?.join(", "))
}
