//! Adds, removes and moves the members of a YAML map or list.

use std::{collections::BTreeMap, ops::Range};

use super::{
    is_hidden,
    print::{self, in_key},
    revise::Reviser,
    yaml::{Entry, Value},
};
use crate::{
    Error,
    ast::{Meta, MetaValue},
    matching::{Likeness, Match, match_changed, match_equal},
    walk::{Nodes, hash_of},
};

/// A member of the new collection.
enum Member {
    /// The old one with this index, in its place.
    Kept(usize),
    /// Whole lines, or in brackets just the member.
    New(String),
}

fn words(value: &MetaValue) -> String {
    match value {
        MetaValue::MetaMap(map) => map.values().map(|it| words(it) + " ").collect(),
        MetaValue::MetaList(list) => list.iter().map(|it| words(it) + " ").collect(),
        MetaValue::MetaInlines(inlines) => Nodes::Inlines(inlines).text(),
        MetaValue::MetaBlocks(blocks) => Nodes::Blocks(blocks).text(),
        _ => String::new(),
    }
}

fn extent(entry: &Entry) -> Range<usize> {
    entry.key_range.start..entry.value.range.end.max(entry.key_range.end)
}

impl Reviser<'_> {
    pub(super) fn map(&mut self, map: &Value, entries: &[Entry], new: &Meta) -> Result<(), Error> {
        let mut missing: BTreeMap<_, _> = new.iter().collect();
        let (mut members, mut gone) = (Vec::new(), Vec::new());
        for (index, entry) in entries.iter().enumerate().rev() {
            if let Some(value) = missing.remove(&entry.key) {
                let colon = self.text[entry.key_range.end..].find(':');
                let start = entry.key_range.end + colon.map_or(0, |at| at + 1);
                let column = (!map.is_flow).then(|| self.column(entry.key_range.start));
                self.value(&entry.value, value, start, column)
                    .map_err(|it| in_key(&entry.key, it))?;
            } else if !is_hidden(&entry.key) && !new.contains_key(&entry.key) {
                gone.push(index);
                continue;
            }
            members.push(index);
        }
        // A key that is only renamed keeps its value's text.
        let mut renamed: BTreeMap<_, _> =
            missing.iter().map(|(key, value)| (hash_of(value), *key)).collect();
        for index in gone {
            let Some(key) = renamed.remove(&hash_of(self.meaning(&entries[index].value)?)) else {
                continue;
            };
            missing.remove(key);
            self.edits.push((entries[index].key_range.clone(), print::key(key)));
            members.push(index);
        }
        members.sort_unstable();

        let mut members: Vec<_> = members.into_iter().map(Member::Kept).collect();
        for entry in missing {
            members.push(Member::New(match entries.first().filter(|_| !map.is_flow) {
                Some(first) => {
                    print::entries([entry], self.column(first.key_range.start), self.dialect)?
                }
                None => print::flow_entry(entry, self.dialect)?,
            }));
        }
        self.splice(map, &entries.iter().map(extent).collect::<Vec<_>>(), members);
        Ok(())
    }

    pub(super) fn list(
        &mut self,
        list: &Value,
        items: &[Value],
        new: &[MetaValue],
    ) -> Result<(), Error> {
        let old = items.iter().map(|it| self.meaning(it)).collect::<Result<Vec<_>, _>>()?;
        let mut matches = match_equal(&old, new);
        match_changed(&old, new, &mut matches, |_| true, |it| Likeness::new("", "", &words(it)));
        let column = items
            .first()
            .and_then(|first| self.dash(first))
            .filter(|_| !list.is_flow)
            .map(|it| self.column(it));
        let mut members = Vec::new();
        for (found, new) in matches.into_iter().zip(new) {
            members.push(match (found, column) {
                (Match::Same(index) | Match::Changed(index), _) => {
                    let item = &items[index];
                    let start = self
                        .dash(item)
                        .filter(|_| !list.is_flow)
                        .map_or(item.range.start, |it| it + 1);
                    self.value(item, new, start, column)?;
                    Member::Kept(index)
                }
                (Match::Moved(index), _) if !items[index].has_alias => {
                    let range = items[index].range.clone();
                    Member::New(
                        self.text[if list.is_flow { range } else { self.lines(range) }].to_owned(),
                    )
                }
                (_, Some(column)) => Member::New(print::item(new, column, self.dialect)?),
                (_, None) => Member::New(print::flow(new, items.last(), true, self.dialect)?),
            });
        }
        self.splice(list, &items.iter().map(|it| it.range.clone()).collect::<Vec<_>>(), members);
        Ok(())
    }

    /// Where the dash of an item is, if that starts the item's first line.
    pub(super) fn dash(&self, item: &Value) -> Option<usize> {
        let start = self.line_start(item.range.start);
        let before = &self.text[start..item.range.start];
        let is_item = before.trim_start().starts_with("- ")
            && !before.trim_start()[1..].trim_start().starts_with('-');
        (is_item && !item.range.is_empty())
            .then(|| start + before.len() - before.trim_start().len())
    }

    pub(super) fn starts_line(&self, offset: usize) -> bool {
        self.text[self.line_start(offset)..offset].trim().is_empty()
    }

    /// Makes the collection, whose members are at `old`, have these `members`.
    fn splice(&mut self, collection: &Value, old: &[Range<usize>], mut members: Vec<Member>) {
        if !collection.is_flow {
            return self.splice_lines(old, members);
        }
        let inside = collection.range.start + 1..collection.range.end - 1;
        let has_lines =
            old.iter().map(|it| it.start).chain([inside.end]).all(|it| self.starts_line(it));
        let Some(last) = old.last().filter(|_| has_lines) else {
            return self.splice_inline(inside, old, members);
        };
        let has_comma = self.text[last.end..].trim_start().starts_with(',');
        let (count, indent) = (members.len(), &self.text[self.line_start(last.start)..last.start]);
        for (index, member) in members.iter_mut().enumerate() {
            let comma = if has_comma || index + 1 < count { "," } else { "" };
            match member {
                Member::New(text) => *text = format!("{indent}{text}{comma}\n"),
                Member::Kept(kept) if *kept + 1 == old.len() && !has_comma => {
                    self.edits.push((last.end..last.end, comma.to_owned()));
                }
                Member::Kept(_) => {}
            }
        }
        self.splice_lines(old, members);
    }

    /// Comments on lines of their own stay.
    fn splice_lines(&mut self, old: &[Range<usize>], members: Vec<Member>) {
        let (mut next, mut end) = (0, old.first().map_or(0, |it| self.line_start(it.start)));
        for member in members.into_iter().chain([Member::Kept(old.len())]) {
            match member {
                Member::New(text) => self.edits.push((end..end, text)),
                Member::Kept(index) => {
                    for gone in &old[next..index] {
                        self.edits.push((self.lines(gone.clone()), String::new()));
                    }
                    (next, end) =
                        (index + 1, old.get(index).map_or(end, |it| self.lines(it.clone()).end));
                }
            }
        }
    }

    fn splice_inline(&mut self, inside: Range<usize>, old: &[Range<usize>], members: Vec<Member>) {
        let (mut last, mut added) = (None::<usize>, Vec::new());
        for member in members.into_iter().chain([Member::Kept(old.len())]) {
            let index = match member {
                Member::Kept(index) => index,
                Member::New(text) => {
                    added.push(text);
                    continue;
                }
            };
            if !added.is_empty() || index != last.map_or(0, |last| last + 1) {
                let start =
                    last.map_or(old.first().map_or(inside.start, |it| it.start), |it| old[it].end);
                let end = old
                    .get(index)
                    .map_or(old.last().map_or(inside.end, |it| it.end), |it| it.start);
                let [before, after] =
                    [last.is_some(), index < old.len()].map(|it| it.then(String::new));
                let parts: Vec<_> =
                    before.into_iter().chain(added.drain(..)).chain(after).collect();
                self.edits.push((start..end, parts.join(", ")));
            }
            last = Some(index);
        }
    }
}
