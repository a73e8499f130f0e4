//! Finds the holes in the text of a pattern.

use regreen::{Document, Patterns, TextRange, TextSize};

/// A `$X`, `$_`, `$$$X` or `$$$`.
#[derive(Clone)]
pub struct Hole {
    pub range: TextRange,
    /// `None` if it captures nothing.
    pub name: Option<String>,
    pub is_run: bool,
}

/// The holes of `text`, and the first `$` in its code that starts none. A `$X` in a string or a comment is text.
pub fn find<G: Patterns>(
    grammar: &G,
    text: &str,
) -> Result<(Vec<Hole>, Option<TextRange>), (TextRange, String)> {
    let candidates = candidates(text);
    let mut named = text.to_owned();
    for range in &candidates {
        named.replace_range(
            usize::from(range.start())..range.end().into(),
            &"x".repeat(range.len().into()),
        );
    }
    let open = |text| {
        Document::new(grammar.clone(), text).map_err(|it| (TextRange::default(), it.to_string()))
    };
    let name_kind =
        open("xx")?.view().tokens().find(|it| !it.text().is_empty()).map(|it| it.kind());
    let named = open(&named)?;

    let (mut holes, mut misspelt) = (Vec::new(), None);
    for range in candidates {
        let mut tokens = named.view().walk().within(range).filter_map(|it| it.into_token());
        let token = tokens.find(|it| !it.text().is_empty() && Some(it.kind()) == name_kind);
        let Some(token) = token else { continue };
        let spelling = &text[range];
        let name = spelling.trim_start_matches('$');
        let is_run = spelling.len() - name.len() == 3;
        let is_name = name.starts_with(|c: char| c.is_ascii_uppercase() || c == '_')
            && !name.contains(|c: char| c.is_ascii_lowercase());
        if token.range() != range {
            return Err((
                range,
                format!("`{spelling}` is part of a word, but a hole stands for a whole node"),
            ));
        } else if is_name && (is_run || spelling.len() - name.len() == 1) || spelling == "$$$" {
            let name = (!name.is_empty() && !name.starts_with('_')).then(|| name.to_owned());
            holes.push(Hole { range, name, is_run });
        } else {
            misspelt.get_or_insert(range);
        }
    }
    Ok((holes, misspelt))
}

/// Each run of `$` with the word after it.
fn candidates(text: &str) -> Vec<TextRange> {
    let (mut ranges, mut rest) = (Vec::new(), text);
    while let Some(at) = rest.find('$') {
        let start = TextSize::of(text) - TextSize::of(&rest[at..]);
        rest = rest[at..].trim_start_matches('$');
        rest = rest.trim_start_matches(|c: char| c.is_ascii_alphanumeric() || c == '_');
        ranges.push(TextRange::new(start, TextSize::of(text) - TextSize::of(rest)));
    }
    ranges
}
