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

/// The holes of `text`, or the range and the reason of one that is misspelt. A `$X` in a string or a
/// comment is text.
pub fn find<G: Patterns>(grammar: &G, text: &str) -> Result<Vec<Hole>, (TextRange, String)> {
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

    let mut holes = Vec::new();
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
        }
    }
    Ok(holes)
}

/// What to say of a fault at `offset`, if a `$` there was meant to be a hole.
pub fn misspelling(text: &str, holes: &[Hole], offset: TextSize) -> Option<(TextRange, String)> {
    let range = candidates(text).into_iter().find(|it| it.contains(offset))?;
    holes.iter().all(|hole| hole.range != range).then(|| {
        let advice = "write `$NAME` or `$$$NAME` in capitals, or `$_` or `$$$`";
        (range, format!("`{}` is no hole; {advice}", &text[range]))
    })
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
