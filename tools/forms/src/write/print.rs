//! Tags in canonical form, with `\n` for line endings.

use crate::{
    Answer, Check, Choice, Field, Syntax, Tag,
    model::{Attributes, Json, fenced},
    read::is_word,
};

/// They lead, as in the specification's examples. The rest are in alphabetical order.
const FIRST: [&str; 3] = ["kind", "id", "role"];

pub(super) fn tag(tag: &Tag, syntax: Syntax) -> String {
    match tag {
        Tag::Form(section) => opening("form", &section.attributes, syntax),
        Tag::Group(section) => opening("group", &section.attributes, syntax),
        Tag::GroupEnd => closing("group", syntax),
        Tag::FormEnd => closing("form", syntax),
        Tag::Note(note) => {
            let name = note.kind.name();
            element(opening(name, &note.attributes, syntax), &note.body, name, syntax)
        }
        Tag::Field(field) if field.is_implicit => body(field, syntax),
        Tag::Field(field) => {
            element(field_opening(field, syntax), &body(field, syntax), "field", syntax)
        }
    }
}

/// The form's own tag sets the syntax, and may be one that no comment can hold.
pub(crate) fn syntax_for(form: &Tag, wanted: Syntax) -> Syntax {
    if tag(form, wanted).starts_with('{') { Syntax::Tags } else { wanted }
}

/// With a blank line after each but the last.
pub(super) fn tags(tags: &[Tag], syntax: Syntax) -> String {
    tags.iter().map(|it| tag(it, syntax)).collect::<Vec<_>>().join("\n\n")
}

fn element(opening: String, body: &str, name: &str, syntax: Syntax) -> String {
    let gap = if body.is_empty() { "" } else { "\n" };
    opening + gap + body + gap + &closing(name, syntax)
}

fn body(field: &Field, syntax: Syntax) -> String {
    let options =
        field.choices.iter().zip(field.checks()).map(|(it, check)| option(it, check, syntax));
    options.chain(table(field)).chain(fence(field)).collect::<Vec<_>>().join("\n")
}

pub(super) fn field_opening(field: &Field, syntax: Syntax) -> String {
    let mut attributes = field.attributes.clone();
    attributes.insert("kind".to_owned(), field.kind.name().into());
    if matches!(field.answer, Answer::Skipped(_) | Answer::Aborted(_)) {
        attributes.insert("state".to_owned(), field.answer.state().into());
    }
    opening("field", &attributes, syntax)
}

fn option(choice: &Choice, check: Check, syntax: Syntax) -> String {
    let mut attributes = choice.attributes.clone();
    let short = is_word(choice.id()).then(|| attributes.remove("id")).flatten();
    let id = short.map_or(String::new(), |_| format!("#{}", choice.id()));
    let gap = if choice.spelling.is_empty() { "" } else { " " };
    format!("- [{}] {}{gap}{}", check.mark(), choice.spelling, opening(&id, &attributes, syntax))
}

pub(super) fn table(field: &Field) -> Option<String> {
    let (header, rows) = field.grid.split_first()?;
    let rule = vec!["---".to_owned(); header.len()];
    let lines = [header, &rule].into_iter().chain(rows).map(|it| format!("| {} |", it.join(" | ")));
    Some(lines.collect::<Vec<_>>().join("\n"))
}

pub(super) fn fence(field: &Field) -> Option<String> {
    field.fence_text().map(|text| fenced(&text))
}

fn opening(name: &str, attributes: &Attributes, syntax: Syntax) -> String {
    let mut pairs: Vec<_> = attributes.iter().collect();
    pairs.sort_by_key(|&(key, _)| {
        (FIRST.iter().position(|it| it == key).unwrap_or(FIRST.len()), key)
    });
    let pairs = pairs.into_iter().map(|(key, it)| format!(" {key}={}", value(it)));
    delimited(pairs.fold(name.to_owned(), |text, pair| text + &pair).trim_start(), syntax)
}

pub(super) fn closing(name: &str, syntax: Syntax) -> String {
    delimited(&format!("/{name}"), syntax)
}

fn delimited(inside: &str, syntax: Syntax) -> String {
    // A comment has no escape for its own end.
    let (open, close) = if inside.contains("-->") { Syntax::Tags } else { syntax }.delimiters();
    format!("{open} {inside} {close}")
}

fn value(json: &Json) -> String {
    match json {
        Json::String(text) => string(text),
        Json::Array(items) => {
            format!("[{}]", items.iter().map(value).collect::<Vec<_>>().join(", "))
        }
        Json::Object(members) => {
            let mut members: Vec<_> = members.iter().collect();
            members.sort_by_key(|&(key, _)| (key != "type" && key != "id", key));
            let member = |(key, it): (&String, _)| {
                format!("{}: {}", if is_word(key) { key.clone() } else { string(key) }, value(it))
            };
            format!("{{{}}}", members.into_iter().map(member).collect::<Vec<_>>().join(", "))
        }
        // Markdoc has no exponents.
        Json::Number(number) if number.is_f64() => {
            let digits = number.as_f64().unwrap_or_default().to_string();
            if digits.contains('.') { digits } else { digits + ".0" }
        }
        other => other.to_string(),
    }
}

fn string(text: &str) -> String {
    let escapes = [("\\", r"\\"), ("\"", "\\\""), ("\n", r"\n"), ("\r", r"\r"), ("\t", r"\t")];
    format!(
        "\"{}\"",
        escapes.iter().fold(text.to_owned(), |text, (c, escape)| text.replace(c, escape))
    )
}
