//! Changes YAML to mean other metadata, and leaves the other keys and the comments alone.

use std::ops::Range;

use regreen::pair_up;
use regreen_markdown::Markdown;

use super::{
    is_hidden, keys, meaning, normal,
    print::{self, in_key},
    yaml::{self, Content, Entry, Value},
};
use crate::{
    Error,
    ast::{Meta, MetaValue},
};

/// The YAML `text`, made to mean `wanted` of what it meant.
pub(crate) fn revise(
    text: &str,
    dialect: Markdown,
    wanted: impl FnOnce(&Meta) -> Meta,
) -> Result<String, Error> {
    let read = |text: &str| {
        let root = yaml::parse(text).ok()?;
        let meta = normal(MetaValue::MetaMap(keys(root.as_ref(), dialect).ok()?), dialect);
        let MetaValue::MetaMap(meta) = meta else { return None };
        Some((root, meta))
    };
    let (root, old) = read(text).unwrap_or_default();
    let new = wanted(&old);
    if new == old {
        return Ok(text.to_owned());
    }
    // A changed anchor changes its aliases, so the second try writes those out.
    for expands_aliases in [false, true] {
        let mut reviser = Reviser { text, dialect, expands_aliases, edits: Vec::new() };
        match &root {
            Some(Value { content: Content::Map(entries), is_inline: false, .. }) => {
                reviser.map(entries, &new, true)?;
            }
            Some(root) if !root.range.is_empty() => break,
            _ => reviser.edits.push((text.len()..text.len(), print::entries(&new, 0, dialect)?)),
        }
        if let Some(revised) = reviser.apply().filter(|it| read(it).is_some_and(|it| it.1 == new)) {
            return Ok(revised);
        }
    }
    print::entries(&new, 0, dialect)
}

struct Reviser<'a> {
    text: &'a str,
    dialect: Markdown,
    expands_aliases: bool,
    edits: Vec<(Range<usize>, String)>,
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

    fn line_start(&self, offset: usize) -> usize {
        self.text[..offset].rfind('\n').map_or(0, |at| at + 1)
    }

    /// Before the line ending.
    fn line_end(&self, offset: usize) -> usize {
        self.text[offset..].find('\n').map_or(self.text.len(), |len| offset + len)
    }

    /// The whole lines that `range` touches.
    fn lines(&self, range: Range<usize>) -> Range<usize> {
        self.line_start(range.start)..(self.line_end(range.end) + 1).min(self.text.len())
    }

    fn column(&self, offset: usize) -> usize {
        offset - self.line_start(offset)
    }

    fn means(&self, old: &Value, new: &MetaValue) -> bool {
        !(self.expands_aliases && old.has_alias)
            && meaning(old, self.dialect).is_ok_and(|old| normal(old, self.dialect) == *new)
    }

    fn map(&mut self, entries: &[Entry], new: &Meta, is_root: bool) -> Result<(), Error> {
        let extent =
            |entry: &Entry| entry.key_range.start..entry.value.range.end.max(entry.key_range.end);
        let mut missing: std::collections::BTreeMap<_, _> = new.iter().collect();
        for entry in entries.iter().rev().filter(|entry| !is_hidden(&entry.key)) {
            match missing.remove(&entry.key) {
                Some(value) => {
                    let colon = self.text[entry.key_range.end..].find(':');
                    let start = entry.key_range.end + colon.map_or(0, |at| at + 1);
                    let column = self.column(entry.key_range.start);
                    self.value(&entry.value, value, start, column)
                        .map_err(|it| in_key(&entry.key, it))?;
                }
                None if new.contains_key(&entry.key) => {}
                None => self.edits.push((self.lines(extent(entry)), String::new())),
            }
        }
        let Some(last) = entries.last() else { return Ok(()) };
        let end = if is_root && last.value.range.is_empty() {
            self.text.len()
        } else {
            self.lines(extent(last)).end
        };
        let added = print::entries(missing, self.column(last.key_range.start), self.dialect)?;
        self.edits.push((end..end, added));
        Ok(())
    }

    /// Changes the value that follows the colon or the dash at `start`.
    fn value(
        &mut self,
        old: &Value,
        new: &MetaValue,
        start: usize,
        column: usize,
    ) -> Result<(), Error> {
        if self.means(old, new) {
            return Ok(());
        }
        match (&old.content, new) {
            _ if old.is_inline => {}
            (Content::Map(entries), MetaValue::MetaMap(new)) if self.can_revise(entries, new) => {
                return self.map(entries, new, false);
            }
            (Content::List(items), MetaValue::MetaList(new)) if !new.is_empty() => {
                if let Some(dashes) =
                    items.iter().map(|item| self.dash(item)).collect::<Option<Vec<_>>>()
                {
                    return self.list(items, &dashes, new);
                }
            }
            _ => {}
        }
        let mut text = print::value(new, Some(old), column, self.dialect)?;
        let (mut end, keeps_line) = (old.range.end.max(start), text.starts_with(' '));
        if let Some(first_line) = text.find('\n') {
            // A comment after the old value stays on the key's line.
            let comment = &self.text[end..self.line_end(end)];
            text.insert_str(first_line, comment);
            end += comment.len();
        }
        let space =
            self.text.get(start..old.range.start).filter(|it| it.bytes().all(|byte| byte == b' '));
        if let Some(space) = space.filter(|space| !space.is_empty() && keeps_line) {
            text.replace_range(..1, space);
        }
        self.edits.push((start..end, text));
        Ok(())
    }

    /// A first key that shares its line with a dash cannot go without it.
    fn can_revise(&self, entries: &[Entry], new: &Meta) -> bool {
        let first = &entries[0];
        let starts_line = self.text[self.line_start(first.key_range.start)..first.key_range.start]
            .trim()
            .is_empty();
        !new.is_empty() && (starts_line || new.contains_key(&first.key))
    }

    /// Where the dash of an item is, if that starts the item's first line.
    fn dash(&self, item: &Value) -> Option<usize> {
        let start = self.line_start(item.range.start);
        let before = &self.text[start..item.range.start];
        (before.trim() == "-" && !item.range.is_empty())
            .then(|| start + before.len() - before.trim_start().len())
    }

    fn list(&mut self, items: &[Value], dashes: &[usize], new: &[MetaValue]) -> Result<(), Error> {
        let old = items.iter().map(|it| Ok(normal(meaning(it, self.dialect)?, self.dialect)));
        let old = old.collect::<Result<Vec<_>, Error>>()?;
        let pairs = pair_up(&old, new, &[&Some, &|_| None]);
        let column = self.column(dashes[0]);
        let (mut next, mut end) = (0, self.line_start(dashes[0]));
        for (pair, new) in pairs.into_iter().zip(new).chain([(Some(items.len()), &new[0])]) {
            let Some(index) = pair else {
                self.edits.push((end..end, print::item(new, column, self.dialect)?));
                continue;
            };
            for gone in &items[next..index] {
                self.edits.push((self.lines(gone.range.clone()), String::new()));
            }
            let Some(item) = items.get(index) else { break };
            self.value(item, new, dashes[index] + 1, column)?;
            (next, end) = (index + 1, self.lines(item.range.clone()).end);
        }
        Ok(())
    }
}
