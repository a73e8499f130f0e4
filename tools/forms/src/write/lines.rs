//! The lines that tags take up, and the blank lines between them.

use std::ops::Range;

use regreen::{TextEdit, TextRange, TextSize};

use super::{commit::Insertion, print};
use crate::{Error, Form, Tag, read::Source};

impl Form {
    /// The start of a tag's line, if it is first on that.
    fn line_start(&self, index: usize) -> Option<TextSize> {
        self.prose_before(index).head(self.offsets.region(index).start()).line_start
    }

    /// Whether the line above a tag is text to Markdoc: prose, or a field or a note on one line.
    pub(super) fn follows_text(&self, index: usize) -> bool {
        let prose = self.prose_before(index);
        let above = prose.text(prose.range);
        let is_inline = |index: usize| {
            let text = self.snapshot.slice(self.offsets.region(index)).unwrap_or_default();
            matches!(self.tags[index], Tag::Field(_) | Tag::Note(_)) && !text.contains(['\n', '\r'])
        };
        line_ends(above) < 2
            && (!above.trim_ascii().is_empty() || index.checked_sub(1).is_some_and(is_inline))
    }

    /// Where the prose before a tag ends.
    fn front(&self, index: usize) -> TextSize {
        self.line_start(index).unwrap_or(self.offsets.region(index).start())
    }

    pub(super) fn with_prose(&self, tags: &Range<usize>) -> TextRange {
        TextRange::new(self.front(tags.start), self.front(tags.end))
    }

    /// New tags, in canonical form, before the one at `index`.
    pub(crate) fn printed(&self, index: usize, tags: Vec<Tag>) -> Insertion {
        let text = print::tags(&tags, self.syntax).replace('\n', self.line_end);
        self.insertion(index, tags, &text)
    }

    /// Gives `text` lines of its own, and a blank one after it if there is one before.
    pub(super) fn insertion(&self, before: usize, tags: Vec<Tag>, text: &str) -> Insertion {
        let offset = self.front(before);
        let above = line_ends(self.prose_before(before).text_to(offset));
        let lead = self.line_end.repeat(usize::from(above == 0));
        let trail = self.line_end.repeat(above.clamp(1, 2).saturating_sub(line_ends(text)));
        Insertion { before, tags, edit: TextEdit::insert(offset, lead + text + &trail) }
    }

    /// Takes the tags with their prose, but ends the line on which the first stands behind other text.
    pub(super) fn cut(&self, tags: &Range<usize>) -> TextEdit {
        let range = self.with_prose(tags);
        let count = match self.line_start(tags.start) {
            Some(_) => 0,
            None => line_ends(self.prose_before(tags.end).text_to(range.end())),
        };
        TextEdit::replace(range, self.line_end.repeat(count))
    }

    /// The prose inside a field takes its place.
    pub(super) fn removal(&self, index: usize) -> Result<TextEdit, Error> {
        Ok(match self.inner_prose(index)? {
            prose if prose.is_empty() => self.deletion(index),
            prose => TextEdit::replace(self.offsets.region(index), prose),
        })
    }

    /// Takes a tag's lines too if it has them to itself, and one of two blank lines around it.
    fn deletion(&self, index: usize) -> TextEdit {
        let around = self.offsets.around(index..index + 1, self.snapshot.text_len());
        let (source, region) = (Source::new(&self.snapshot, around), self.offsets.region(index));
        let head = source.head(region.start());
        let start = head.line_start.filter(|_| head.prefix.is_empty());
        let Some((start, end)) = start.zip(source.next_line(region.end())) else {
            return TextEdit::delete(region);
        };
        let (above, below) = (source.text_to(start), source.text_from(end));
        let is_below_blank = line_ends(above) >= 2;
        match source.next_line(end) {
            Some(next) if is_below_blank => TextEdit::delete(TextRange::new(start, next)),
            // Two paragraphs stay two.
            None if !is_below_blank && !above.trim().is_empty() && !below.trim().is_empty() => {
                TextEdit::replace(TextRange::new(start, end), self.line_end)
            }
            _ => TextEdit::delete(TextRange::new(start, end)),
        }
    }
}

/// How many there are in the white space that `text` ends with.
fn line_ends(text: &str) -> usize {
    let space = &text[text.trim_ascii_end().len()..];
    space.matches(['\n', '\r']).count() - space.matches("\r\n").count()
}
