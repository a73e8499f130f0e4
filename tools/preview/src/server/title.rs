//! The heading that metadata gives a page.

use saphyr_parser::{Event, Parser};

use super::page::escaped;

const KEYS: [(&str, &str); 4] =
    [("title", "h1"), ("subtitle", "p"), ("author", "p"), ("date", "p")];

/// Empty unless the YAML has one of the keys, with text for its value.
pub(super) fn header(yaml: &str) -> String {
    let parts = top_level(yaml);
    let line = |(key, tag): (&str, &str)| {
        let pair = parts.chunks_exact(2).find(|pair| pair[0].as_deref() == Some(key))?;
        let text = pair[1].as_deref().filter(|text| !matches!(*text, "" | "~"))?;
        Some(format!("<{tag} class=\"{key}\">{}</{tag}>\n", escaped(text)))
    };
    let lines: String = KEYS.into_iter().filter_map(line).collect();
    if lines.is_empty() { lines } else { format!("<header>\n{lines}</header>\n") }
}

/// The keys and values in turn, up to any error. Only scalars have text.
fn top_level(yaml: &str) -> Vec<Option<String>> {
    let (mut parts, mut depth) = (Vec::new(), 0);
    for (event, _) in Parser::new_from_str(yaml).map_while(Result::ok) {
        match event {
            Event::Scalar(text, ..) if depth == 1 => parts.push(Some(text.into_owned())),
            Event::Alias(_) if depth == 1 => parts.push(None),
            Event::MappingStart(..) | Event::SequenceStart(..) => {
                parts.extend((depth == 1).then_some(None));
                depth += 1;
            }
            Event::MappingEnd | Event::SequenceEnd => depth -= 1,
            _ => {}
        }
    }
    parts
}
