//! Finds where each rule stands in a grammar file. The `ungrammar` crate keeps no positions and no comments.

use crate::Error;

/// `ungrammar` and the generator both recurse once a level.
const DEEPEST: usize = 64;

/// One rule as its author wrote it.
#[derive(Clone)]
pub(crate) struct Definition {
    pub(crate) name: String,
    line: usize,
    /// The `///` comments above it, without those slashes.
    pub(crate) docs: Vec<String>,
    pub(crate) text: String,
}

impl Definition {
    pub(crate) fn error(&self, message: impl AsRef<str>) -> Error {
        Error(format!("line {}, in the rule `{}`: {}", self.line, self.name, message.as_ref()))
    }
}

/// The rules in the order of the file.
pub(crate) fn definitions(text: &str) -> Result<Vec<Definition>, Error> {
    let words: Vec<_> = words(text).collect();
    let (mut all, mut docs, mut start) = (Vec::<Definition>::new(), Vec::new(), 0);
    let (mut line, mut depth, mut labels) = (1, 0_usize, 0);
    for (index, &(offset, word)) in words.iter().enumerate() {
        line += word.matches('\n').count();
        if !is_significant(word) {
            docs.extend(word.strip_prefix("///").map(|it| it.trim_end().to_owned()));
            continue;
        }
        let next = words[index + 1..].iter().map(|it| it.1).find(|it| is_significant(it));
        if next == Some("=") {
            start = offset;
            let (name, docs) = (word.to_owned(), docs.clone());
            all.push(Definition { name, line, docs, text: String::new() });
        }
        docs.clear();
        if let Some(last) = all.last_mut() {
            last.text += &text[start + last.text.len()..offset + word.len()];
        }
        match word {
            "(" => depth += 1,
            ")" => depth = depth.saturating_sub(1),
            ":" => labels += 1,
            _ if next != Some(":") => labels = 0,
            _ => {}
        }
        if labels > 1 {
            return Err(Error(format!("line {line}: a part has two labels; keep one")));
        }
        if depth > DEEPEST {
            return Err(Error(format!("line {line}: parentheses nest more than {DEEPEST} deep")));
        }
    }
    Ok(all)
}

fn is_significant(word: &str) -> bool {
    !word.trim().is_empty() && !word.starts_with("//")
}

/// Each name, quoted token, comment and other character, with its offset.
fn words(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let is_letter = |c: char| c.is_ascii_alphabetic() || c == '_';
    let mut offset = 0;
    std::iter::from_fn(move || {
        let (start, rest) = (offset, &text[offset..]);
        let length = match rest.chars().next()? {
            '/' if rest.starts_with("//") => rest.find('\n'),
            '\'' => {
                let mut is_escaped = false;
                let end = rest[1..].find(|c| {
                    let is_end = c == '\'' && !is_escaped;
                    is_escaped = c == '\\' && !is_escaped;
                    is_end
                });
                end.map(|it| it + 2)
            }
            c if is_letter(c) => rest.find(|c| !is_letter(c)),
            c => Some(c.len_utf8()),
        };
        offset += length.unwrap_or(rest.len());
        Some((start, &text[start..offset]))
    })
}
