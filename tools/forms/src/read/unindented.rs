//! A stretch of a form, parsed again without its indentation.
//!
//! Markdoc has no indented code, so people indent a form to show its groups. What Markdown then takes
//! for code, or for more of a paragraph, is read from this copy.

use regreen::{Document, TextRange, TextSize};
use regreen_markdown::Markdown;

use super::Source;

/// How many columns of indentation make code, and keep a fence from closing another.
const CODE_INDENT: usize = 4;
const MIN_FENCE: usize = 3;

pub(super) struct Unindented {
    pub(super) source: Source,
    lines: Vec<Line>,
}

struct Line {
    /// Its start in the copy.
    inner: TextSize,
    /// The white space that it lost in the document.
    indentation: TextRange,
}

/// An open fence. Its lines lose only as much indentation as its first had.
struct Fence<'a> {
    signs: &'a str,
    indent: usize,
}

impl Unindented {
    /// Also leaves out the prefixes of the containers in which `range` starts.
    pub(super) fn new(source: &Source, range: TextRange) -> Option<Self> {
        let prefix = source.head(range.start()).prefix;
        // After a blank line, `---` opens no front matter.
        let (mut text, mut lines, mut fence) = ("\n".to_owned(), Vec::new(), None);
        let mut end = range.start();
        for (index, line) in source.text(range).split_inclusive(['\n', '\r']).enumerate() {
            let shared = line.bytes().zip(prefix.bytes()).take_while(|(a, b)| a == b).count();
            let line_inside = &line[if index == 0 { 0 } else { shared }..];
            let rest = without_indentation(line_inside, &mut fence);
            end += TextSize::of(line);
            let indentation =
                TextRange::new(end - TextSize::of(line_inside), end - TextSize::of(rest));
            lines.push(Line { inner: TextSize::of(&text), indentation });
            text += rest;
        }
        let start = lines.first()?.inner;
        let document = Document::new(Markdown::gfm(), &text).ok()?;
        Some(Self {
            source: Source::new(&document, TextRange::new(start, document.text_len())),
            lines,
        })
    }

    /// Where an offset of the document is in the copy. It must be in the stretch.
    pub(super) fn inner(&self, offset: TextSize) -> TextSize {
        let index = self.lines.partition_point(|line| line.indentation.start() <= offset);
        let line = &self.lines[index.saturating_sub(1)];
        line.inner + offset.checked_sub(line.indentation.end()).unwrap_or_default()
    }

    /// Where a range of the copy is in the document.
    pub(super) fn outer(&self, range: TextRange) -> TextRange {
        let [start, end] = [range.start(), range.end()].map(|offset| {
            let line = self.line(offset);
            line.indentation.end() + (offset - line.inner)
        });
        TextRange::new(start, end)
    }

    /// The same with the indentation of its first line, for a block that a write replaces.
    pub(super) fn outer_block(&self, range: TextRange) -> TextRange {
        let line = self.line(range.start());
        let outer = self.outer(range);
        if line.inner == range.start() { outer.cover(line.indentation) } else { outer }
    }

    fn line(&self, inner: TextSize) -> &Line {
        &self.lines[self.lines.partition_point(|line| line.inner <= inner) - 1]
    }
}

fn without_indentation<'a>(line: &'a str, fence: &mut Option<Fence<'a>>) -> &'a str {
    let content = line.trim_start_matches([' ', '\t']);
    let indent = line.len() - content.len();
    let Some(open) = fence else {
        *fence = opening_signs(content).map(|signs| Fence { signs, indent });
        return content;
    };
    let rest = &line[indent.min(open.indent)..];
    let extra = &rest[..rest.len() - content.len()];
    let is_closing = opening_signs(content)
        .is_some_and(|signs| signs.starts_with(open.signs) && signs == content.trim_ascii_end());
    if is_closing && extra.len() < CODE_INDENT && !extra.contains('\t') {
        *fence = None;
    }
    rest
}

/// The backticks or tildes with which `content` opens a fence.
fn opening_signs(content: &str) -> Option<&str> {
    let sign = content.chars().next().filter(|c| matches!(c, '`' | '~'))?;
    let info = content.trim_start_matches(sign);
    let signs = &content[..content.len() - info.len()];
    (signs.len() >= MIN_FENCE && !(sign == '`' && info.contains('`'))).then_some(signs)
}

/// Whether a line that starts with `text` is indented as far as code.
pub(super) fn is_indented(text: &str) -> bool {
    let indentation = &text[..text.len() - text.trim_start_matches([' ', '\t']).len()];
    indentation.len() >= CODE_INDENT || indentation.contains('\t')
}
