//! The heading that metadata gives a page.

use saphyr_parser::{Event, Parser};

/// The keys that lead to a person's name, or to a part of it, below `author`.
const NAME_KEYS: [&str; 4] = ["name", "given", "family", "literal"];

/// A scalar, and the way to it.
struct Value {
    keys: Vec<String>,
    /// Which item it is in, of the outermost list.
    item: usize,
    text: String,
}

/// Empty unless the YAML has a title, a subtitle, an author, a date or an abstract. `inline` renders a value.
pub(super) fn header(yaml: &str, inline: impl Fn(&str) -> String) -> String {
    let values = values(yaml);
    let plain = |key: &str| Some(inline(&values.iter().find(|it| it.keys == [key])?.text));
    let is_name = |value: &&Value| {
        value.keys.split_first().is_some_and(|(first, rest)| {
            matches!(&**first, "author" | "authors")
                && rest.iter().all(|key| NAME_KEYS.contains(&&**key))
        })
    };
    let parts = Vec::from_iter(values.iter().filter(is_name));
    let people = parts.chunk_by(|a, b| a.item == b.item).map(|parts| {
        let mut parts = parts.to_vec();
        parts.sort_by_key(|it| it.keys.last().is_some_and(|key| key == "family"));
        inline(&Vec::from_iter(parts.iter().map(|it| &*it.text)).join(" "))
    });
    let authors = Some(Vec::from_iter(people).join(", ")).filter(|it| !it.is_empty());

    let lines = [
        ("h1", "document-title", plain("title")),
        ("div", "subtitle", plain("subtitle")),
        ("div", "author", authors),
        ("div", "date", plain("date")),
        ("div", "abstract", plain("abstract")),
    ];
    let line = |(tag, class, html): (&str, &str, Option<String>)| {
        Some(format!("<{tag} class=\"{class}\">{}</{tag}>\n", html?))
    };
    match String::from_iter(lines.into_iter().filter_map(line)) {
        lines if lines.is_empty() => lines,
        lines => format!("<header class=\"title-block\">\n{lines}</header>\n"),
    }
}

pub(super) fn numbers_sections(yaml: &str) -> bool {
    let is_key = |keys: &[String]| {
        keys == ["number-sections"] || keys == ["format", "html", "number-sections"]
    };
    values(yaml).iter().any(|it| is_key(&it.keys) && it.text == "true")
}

/// A mapping or a list that has not ended.
enum Open {
    /// With the key whose value comes next.
    Mapping(Option<String>),
    /// With the number of its items so far.
    List(usize),
}

/// Those that are not empty, up to any error.
fn values(yaml: &str) -> Vec<Value> {
    let (mut values, mut open) = (Vec::new(), Vec::new());
    for (event, _) in Parser::new_from_str(yaml).map_while(Result::ok) {
        let mut text = String::new();
        match event {
            Event::MappingStart(..) => {
                open.push(Open::Mapping(None));
                continue;
            }
            Event::SequenceStart(..) => {
                open.push(Open::List(0));
                continue;
            }
            Event::MappingEnd | Event::SequenceEnd => drop(open.pop()),
            Event::Scalar(scalar, ..) => text = scalar.into_owned(),
            Event::Alias(_) => {}
            _ => continue,
        }
        let is_key = matches!(open.last(), Some(Open::Mapping(None)));
        // No name lies deeper.
        if !is_key && open.len() <= 4 && !matches!(&*text, "" | "~") {
            let (mut keys, mut item) = (Vec::new(), None);
            for it in &open {
                match it {
                    Open::Mapping(key) => keys.push(key.clone().unwrap_or_default()),
                    Open::List(count) => item = item.or(Some(*count)),
                }
            }
            values.push(Value { keys, item: item.unwrap_or(0), text: text.clone() });
        }
        match open.last_mut() {
            Some(Open::Mapping(key)) => *key = is_key.then_some(text),
            Some(Open::List(count)) => *count += 1,
            None => {}
        }
    }
    values
}
