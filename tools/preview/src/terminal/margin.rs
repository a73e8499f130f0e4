//! Writes lines inside the margins of the open containers.

use anstyle::Style as Ansi;
use unicode_width::UnicodeWidthStr;

use super::glyph::{Glyph, paint};

/// Containers are indented no further once this little is left for the text.
const NARROWEST: usize = 16;

/// What one container puts before its lines.
#[derive(Default)]
pub(super) struct Margin {
    /// For its first line, until that is written.
    pub(super) marker: Option<String>,
    pub(super) rest: String,
    pub(super) style: Ansi,
    pub(super) is_list: bool,
    /// Whether no blank line parts its blocks.
    pub(super) is_tight: bool,
    pub(super) has_blocks: bool,
}

impl Margin {
    pub(super) fn hanging(marker: &str) -> Self {
        let rest = " ".repeat(marker.width());
        Self { marker: Some(marker.to_owned()).filter(|it| *it != rest), rest, ..Self::default() }
    }

    pub(super) fn bar(style: Ansi) -> Self {
        Self { marker: Some("│ ".to_owned()), rest: "│ ".to_owned(), style, ..Self::default() }
    }
}

pub(super) struct Screen {
    out: String,
    /// The first is the document's own.
    margins: Vec<Margin>,
    /// What they leave.
    width: usize,
}

impl Screen {
    pub(super) fn new(width: usize) -> Self {
        Self { out: String::new(), margins: vec![Margin::default()], width: width.max(NARROWEST) }
    }

    pub(super) fn width(&self) -> usize {
        self.width
    }

    pub(super) fn is_tight(&self) -> bool {
        self.margins.last().is_some_and(|margin| margin.is_tight)
    }

    pub(super) fn list_depth(&self) -> usize {
        self.margins.iter().filter(|margin| margin.is_list).count()
    }

    /// Parts a block from the one before it.
    pub(super) fn start_block(&mut self) {
        let Some(margin) = self.margins.last_mut() else { return };
        if std::mem::replace(&mut margin.has_blocks, true) && !margin.is_tight {
            self.line(&[]);
        }
    }

    pub(super) fn open(&mut self, mut margin: Margin) {
        if self.width < NARROWEST + margin.rest.width() {
            margin.rest.clear();
        }
        self.width -= margin.rest.width();
        self.margins.push(margin);
    }

    pub(super) fn close(&mut self) {
        if self.margins.last().is_some_and(|margin| margin.marker.is_some()) {
            self.line(&[]);
        }
        self.width += self.margins.pop().map_or(0, |margin| margin.rest.width());
    }

    pub(super) fn line(&mut self, content: &[Glyph]) {
        let markers: Vec<_> = self.margins.iter_mut().map(|margin| margin.marker.take()).collect();
        let mut prefix: Vec<_> = (self.margins.iter().zip(&markers))
            .map(|(margin, marker)| Glyph {
                text: marker.as_ref().unwrap_or(&margin.rest),
                style: margin.style,
            })
            .collect();
        while content.is_empty()
            && let Some(last) = prefix.pop()
        {
            if !last.text.trim_end().is_empty() {
                prefix.push(Glyph { text: last.text.trim_end(), ..last });
                break;
            }
        }
        paint(&prefix, &mut self.out);
        paint(content, &mut self.out);
        self.out.push('\n');
    }

    pub(super) fn finish(self) -> String {
        self.out
    }
}
