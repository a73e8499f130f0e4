//! Changes YAML to mean other metadata, and leaves the other values and the comments alone.

use std::ops::Range;

use regreen_markdown::Markdown;

use super::{
    keys, meaning, normal, print,
    yaml::{self, Content, Value},
};
use crate::{
    Error,
    ast::{Meta, MetaValue},
    matching::equal_ends,
};

/// The YAML `text`, made to mean `wanted` of what it meant.
pub(crate) fn revise(
    text: &str,
    dialect: Markdown,
    wanted: impl FnOnce(&Meta) -> Meta,
) -> Result<String, Error> {
    let (root, old) = read(text, dialect).unwrap_or_default();
    let new = wanted(&old);
    if new == old {
        return Ok(text.to_owned());
    }
    // A changed anchor changes its aliases, so the second try writes those out. The third replaces
    // the values of top-level keys whole.
    for (expands_aliases, descends) in [(false, true), (true, true), (true, false)] {
        let mut reviser = Reviser { text, dialect, expands_aliases, descends, edits: Vec::new() };
        match &root {
            Some(map @ Value { content: Content::Map(entries), .. }) => {
                reviser.map(map, entries, &new)?
            }
            _ => reviser.edits.push((text.len()..text.len(), print::entries(&new, 0, dialect)?)),
        }
        let is_right = |text: &String| read(text, dialect).is_some_and(|it| it.1 == new);
        if let Some(revised) = reviser.apply().filter(is_right) {
            return Ok(revised);
        }
    }
    let mut keys = new.keys().chain(old.keys());
    let key = keys.find(|key| new.get(*key) != old.get(*key)).cloned().unwrap_or_default();
    let reason =
        "no YAML was found that reads back as it, and leaves the other keys alone".to_owned();
    Err(Error::of_key(&key, reason))
}

/// The value of a text, and its normalized keys.
fn read(text: &str, dialect: Markdown) -> Option<(Option<Value>, Meta)> {
    let root = yaml::parse(text).ok()?;
    match normal(MetaValue::MetaMap(keys(root.as_ref(), dialect).ok()?), dialect) {
        MetaValue::MetaMap(meta) => Some((root, meta)),
        _ => None,
    }
}

pub(super) struct Reviser<'a> {
    pub(super) text: &'a str,
    pub(super) dialect: Markdown,
    pub(super) edits: Vec<(Range<usize>, String)>,
    expands_aliases: bool,
    descends: bool,
}

impl Reviser<'_> {
    fn apply(mut self) -> Option<String> {
        self.edits.sort_by_key(|(range, _)| (range.start, range.end));
        let (mut revised, mut copied) = (String::new(), 0);
        for (range, new) in &self.edits {
            revised.extend([self.text.get(copied..range.start)?, new]);
            copied = range.end;
        }
        Some(revised + self.text.get(copied..)?)
    }

    pub(super) fn line_start(&self, offset: usize) -> usize {
        self.text[..offset].rfind('\n').map_or(0, |at| at + 1)
    }

    /// Before the line ending.
    fn line_end(&self, offset: usize) -> usize {
        self.text[offset..].find('\n').map_or(self.text.len(), |len| offset + len)
    }

    /// The whole lines that `range` touches.
    pub(super) fn lines(&self, range: Range<usize>) -> Range<usize> {
        self.line_start(range.start)..(self.line_end(range.end) + 1).min(self.text.len())
    }

    pub(super) fn column(&self, offset: usize) -> usize {
        offset - self.line_start(offset)
    }

    pub(super) fn meaning(&self, value: &Value) -> Result<MetaValue, Error> {
        Ok(normal(meaning(value, self.dialect)?, self.dialect))
    }

    /// Changes the value that follows the colon or the dash at `start`, whose key or dash is at
    /// `column`, unless it is in brackets.
    pub(super) fn value(
        &mut self,
        old: &Value,
        new: &MetaValue,
        start: usize,
        column: Option<usize>,
    ) -> Result<(), Error> {
        if !(self.expands_aliases && old.has_alias) && self.meaning(old)? == *new {
            return Ok(());
        }
        let empty = match (&old.content, new) {
            _ if old.is_alias || !self.descends => None,
            // A first key that shares its line with a dash cannot go without it.
            (Content::Map(entries), MetaValue::MetaMap(new))
                if old.is_flow
                    || new.contains_key(&entries[0].key)
                    || self.starts_line(entries[0].key_range.start) =>
            {
                self.map(old, entries, new)?;
                Some(if new.is_empty() { " {}" } else { "" })
            }
            (Content::List(items), MetaValue::MetaList(new))
                if items.iter().all(|it| {
                    if old.is_flow { !it.range.is_empty() } else { self.dash(it).is_some() }
                }) =>
            {
                self.list(old, items, new)?;
                Some(if new.is_empty() { " []" } else { "" })
            }
            _ => None,
        };
        let edit = match (empty, column) {
            (Some(empty), _) => (start..start, if old.is_flow { "" } else { empty }.to_owned()),
            (None, Some(column)) => match self.reworded(old, new, start, column)? {
                Some(edit) => edit,
                None => {
                    self.replaced(old, print::value(new, Some(old), column, self.dialect)?, start)
                }
            },
            (None, None) => {
                let text = print::flow(new, Some(old), true, self.dialect)?;
                if old.range.is_empty() {
                    (start..start, format!(" {text}"))
                } else {
                    (old.range.clone(), text)
                }
            }
        };
        self.edits.push(edit);
        Ok(())
    }

    /// Changes the words that differ in a string of several lines, if that reads right.
    fn reworded(
        &self,
        old: &Value,
        new: &MetaValue,
        start: usize,
        column: usize,
    ) -> Result<Option<(Range<usize>, String)>, Error> {
        let end = old.range.end.max(start);
        let (Content::Scalar(was, _), true) =
            (&old.content, !old.is_alias && self.text[start..end].contains('\n'))
        else {
            return Ok(None);
        };
        let Some(string) = print::string(new, Some(old), self.dialect)? else { return Ok(None) };
        let [old_words, new_words] =
            [was, &string].map(|it| it.split_whitespace().collect::<Vec<_>>());
        let (head, tail) = equal_ends(&old_words, &new_words);
        let (lost, gained) =
            (&old_words[head..old_words.len() - tail], &new_words[head..new_words.len() - tail]);

        // The words are sought from the end, since a comment may precede them.
        let (mut at, mut places) = (end, Vec::new());
        for word in old_words.iter().rev() {
            let Some(found) = self.text[start..at].rfind(word) else { return Ok(None) };
            at = start + found;
            places.push(at..at + word.len());
        }
        places.reverse();
        let mut edits = Vec::new();
        match (lost.len(), places.get(head.saturating_sub(1))) {
            (_, None) => return Ok(None),
            (count, _) if count == gained.len() => edits.extend(
                places[head..].iter().cloned().zip(gained.iter().map(|it| (*it).to_owned())),
            ),
            (0, Some(first)) if head == 0 => {
                edits.push((first.start..first.start, gained.join(" ") + " "))
            }
            (count, Some(before)) => {
                let from = if head == 0 || !gained.is_empty() && count > 0 {
                    places[head].start
                } else {
                    before.end
                };
                let space = if from == before.end && !gained.is_empty() { " " } else { "" };
                edits.push((
                    from..places[head + count - 1].end,
                    [space, &gained.join(" ")].concat(),
                ));
            }
        }
        let mut text = self.text[start..end].to_owned();
        for (range, word) in edits.iter().rev() {
            text.replace_range(range.start - start..range.end - start, word);
        }
        let alone = read(&format!("{:column$}k:{text}\n", ""), self.dialect);
        Ok(alone.is_some_and(|(_, keys)| keys.get("k") == Some(new)).then_some((start..end, text)))
    }

    /// Puts `text` for a value. Its tag, its anchor and the comment on its line stay.
    fn replaced(&self, old: &Value, mut text: String, start: usize) -> (Range<usize>, String) {
        let mut end = old.range.end.max(start);
        let first_line = &self.text[start..self.line_end(start)];
        let before = self
            .text
            .get(start..old.range.start)
            .filter(|it| !it.contains(['\n', '#', '|', '>']) && !it.contains("!!"));
        if let Some(before) = before.filter(|it| !it.is_empty() && text.starts_with(' ')) {
            text.replace_range(..1, before);
        }
        let is_below =
            end > start + first_line.len() && first_line.trim_start().starts_with(['|', '>', '#']);
        let mut comment = first_line
            .find(" #")
            .filter(|_| is_below)
            .map_or("", |at| &first_line[at..])
            .to_owned();
        if text.contains('\n') {
            comment += &self.text[end..self.line_end(end)];
            end = self.line_end(end);
        }
        text.insert_str(text.find('\n').unwrap_or(text.len()), &comment);
        (start..end, text)
    }
}
