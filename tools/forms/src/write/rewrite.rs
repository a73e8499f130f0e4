//! The new text of a tag that stays in its place.

use regreen::{TextEdit, TextRange, TextSize};
use regreen_markdown::Kind;

use super::print;
use crate::{
    Error, Field, Form, Tag,
    read::{self, Layout, Source},
};

/// The text that takes a tag's region.
pub(super) struct Rewrite {
    /// Line breaks that give a tag of several lines its own.
    pub(super) before: String,
    pub(super) tag: String,
    pub(super) after: String,
}

/// Turns `\n` into a line ending of the file, and the prefix of the next line.
struct Lines<'a> {
    end: &'a str,
    prefix: &'a str,
}

impl Lines<'_> {
    fn of(&self, text: &str) -> String {
        let mut lines = text.split('\n').peekable();
        let mut out = lines.next().unwrap_or_default().to_owned();
        while let Some(line) = lines.next() {
            let is_blank = line.is_empty() && lines.peek().is_some();
            out.extend([
                self.end,
                if is_blank { self.prefix.trim_end() } else { self.prefix },
                line,
            ]);
        }
        out
    }
}

impl Form {
    pub(super) fn rewrite(&self, index: usize, tag: &Tag) -> Result<Rewrite, Error> {
        let region = self.offsets.region(index);
        let source = Source::new(&self.snapshot, region);
        let head = source.head(region.start());
        let lines = Lines { end: self.line_end, prefix: &head.prefix };
        let layout = match tag {
            Tag::Field(_) => {
                read::part(&source, true).map_err(|it| Error::at(&self.snapshot, it))?.pop()
            }
            _ => None,
        };
        let text = match tag.as_field().zip(layout.map(|it| it.layout).filter(|it| it.has_prose)) {
            Some((field, layout)) => self.around_prose(&source, field, &layout, &lines),
            None => lines.of(&print::tag(tag, self.syntax)),
        };
        let is_block = text.contains(['\n', '\r']);
        let breaks = usize::from(head.line_start.is_none())
            + usize::from(is_in_html(&source, region.start()));
        let before = &"\n\n"[..breaks];
        let after = if source.next_line(region.end()).is_some() { "" } else { "\n" };
        let [before, after] = [before, after].map(|it| lines.of(if is_block { it } else { "" }));
        Ok(Rewrite { before, tag: text, after })
    }

    /// Replaces the two tags and the value, and keeps the rest of the body.
    fn around_prose(
        &self,
        source: &Source,
        field: &Field,
        layout: &Layout,
        lines: &Lines,
    ) -> String {
        let (mut edits, end) = (marks(field, layout), layout.body.end());
        let is_closed_inline = source.head(end).line_start.is_none();
        for (old, new) in [(layout.table, print::table(field)), (layout.fence, print::fence(field))]
        {
            edits.extend(match (old, new) {
                (Some(old), new) => {
                    Some(TextEdit::replace(old, lines.of(&new.unwrap_or_default())))
                }
                (None, new) => new.map(|new| {
                    let gap = if is_closed_inline { "\n\n" } else { "\n" };
                    TextEdit::insert(end, lines.of(&format!("{gap}{new}\n")))
                }),
            });
        }
        edits.sort_by_key(|it| it.range().start());
        let (mut text, mut offset) =
            (print::field_opening(field, self.syntax), layout.body.start());
        for edit in
            edits.iter().chain([&TextEdit::insert(end, print::closing("field", self.syntax))])
        {
            text += source.text(TextRange::new(offset, edit.range().start().max(offset)));
            text += edit.text();
            offset = edit.range().end().max(offset);
        }
        text
    }

    /// The implicit field has no tag, and its options stand all over the form.
    pub(super) fn implicit_marks(&self, field: &Field) -> Result<Vec<TextEdit>, Error> {
        let source = Source::new(&self.snapshot, TextRange::up_to(self.snapshot.text_len()));
        let pieces = read::whole(&source).map_err(|it| Error::at(&self.snapshot, it))?;
        let mut edits = marks(field, &pieces[1].layout);
        edits.retain(|it| !source.text(it.range()).eq_ignore_ascii_case(it.text()));
        Ok(edits)
    }
}

fn marks(field: &Field, layout: &Layout) -> Vec<TextEdit> {
    let marks = layout.marks.iter().zip(field.checks());
    marks.map(|(&place, check)| TextEdit::replace(place, check.mark().to_string())).collect()
}

/// Whether it is in an HTML block that only a blank line ends, where a fence would be none.
fn is_in_html(source: &Source, offset: TextSize) -> bool {
    const ENDED_BY_A_TAG: [&str; 6] = ["<!", "<?", "<pre", "<script", "<style", "<textarea"];
    let block = source.token_at(offset).and_then(|it| it.parent());
    let first = block.filter(|it| it.kind() == Kind::HtmlBlock).and_then(|it| it.token(Kind::Text));
    first.is_some_and(|first| {
        let line = first.text().trim_start().as_bytes();
        let starts =
            |it: &&str| line.get(..it.len()).is_some_and(|a| a.eq_ignore_ascii_case(it.as_bytes()));
        !ENDED_BY_A_TAG.iter().any(starts)
    })
}
