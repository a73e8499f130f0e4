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
        let layout = self.layout(index, &source)?;
        let text = match tag.as_field().filter(|_| layout.is_nested || !layout.prose.is_empty()) {
            Some(field) => self.around_prose(&source, field, &layout, &lines),
            None => lines.of(&print::tag(tag, self.syntax)),
        };
        let is_block = text.contains(['\n', '\r']);
        if is_block && let Some(what) = self.enclosure(&source) {
            let message = format!(
                "this tag needs several lines, which would break the {what} that it stands in; move it onto a line of its own"
            );
            return Err(self.fault(index, message));
        }
        let is_in_html =
            source.token_at(region.start()).as_ref().is_some_and(read::runs_to_a_blank_line);
        // To Markdoc an indented line is more of the paragraph above, where no block can open.
        let continues_paragraph = head.is_indented
            && !source.text(region).contains(['\n', '\r'])
            && self.follows_text(index);
        let breaks =
            usize::from(head.line_start.is_none() || continues_paragraph) + usize::from(is_in_html);
        let before = &"\n\n"[..breaks];
        let after = if source.next_line(region.end()).is_some() { "" } else { "\n" };
        let [before, after] = [before, after].map(|it| lines.of(if is_block { it } else { "" }));
        Ok(Rewrite { before, tag: text, after })
    }

    /// `source` is the region of the tag at `index`.
    fn layout(&self, index: usize, source: &Source) -> Result<Layout, Error> {
        if self.tags[index].as_field().is_none() {
            return Ok(Layout::default());
        }
        let mut pieces = read::part(source, true).map_err(|it| Error::at(&self.snapshot, it))?;
        Ok(pieces.pop().map(|it| it.layout).unwrap_or_default())
    }

    /// What a field's body holds beside its data, with a blank line between the parts.
    pub(super) fn inner_prose(&self, index: usize) -> Result<String, Error> {
        let source = Source::new(&self.snapshot, self.offsets.region(index));
        let lines = Lines { end: self.line_end, prefix: &source.head(source.range.start()).prefix };
        let parts = self.layout(index, &source)?.prose.into_iter().map(|it| source.text(it));
        Ok(parts.collect::<Vec<_>>().join(&lines.of("\n\n")))
    }

    /// The markup around a tag that a line break would cut in two.
    fn enclosure(&self, source: &Source) -> Option<&'static str> {
        let region = source.range;
        // Markdown also finds markup that starts or ends in a tag, which nobody meant.
        let is_prose = |offset| self.offsets.within(TextRange::at(offset, 1.into())).is_empty();
        let mut around = source
            .token_at(region.start())?
            .ancestors()
            .filter(|it| it.range().start() < region.start());
        around.find_map(|node| {
            let (what, is_cut) = match node.kind() {
                Kind::Table => ("table", source.head(region.start()).line_start.is_none()),
                Kind::AtxHeading => ("heading", source.next_line(region.end()).is_none()),
                Kind::Emphasis | Kind::Strong | Kind::Strikethrough | Kind::Link | Kind::Image => {
                    ("inline markup", is_prose(node.range().end() - TextSize::new(1)))
                }
                _ => return None,
            };
            (is_cut && is_prose(node.range().start())).then_some(what)
        })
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
                    // It may have left the item or the quote in which the field opens.
                    let mut prefix = source.head(old.start()).prefix;
                    // A fence's lines lose as much indentation as its first has.
                    let before = source.token_at(old.start()).and_then(|it| it.previous_token());
                    let indent = before
                        .filter(|it| it.kind() == Kind::Indent && it.range().end() == old.start());
                    prefix += indent.as_ref().map_or("", |it| it.text());
                    let lines = Lines { prefix: &prefix, ..*lines };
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
