//! A replacement of one range of text, and batches of them.

use std::{error::Error, fmt};

use smol_str::SmolStr;
use text_size::{TextRange, TextSize};

/// Half of what `TextSize` holds, so that an offset plus a lookahead cannot overflow.
const MAX_LEN: usize = i32::MAX as usize;

/// A replacement of a range of UTF-8 bytes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TextEdit {
    range: TextRange,
    text: SmolStr,
}

impl TextEdit {
    /// Puts `text` in place of `range`.
    pub fn replace(range: TextRange, text: impl Into<SmolStr>) -> Self {
        Self { range, text: text.into() }
    }

    /// Puts `text` at `offset`.
    pub fn insert(offset: TextSize, text: impl Into<SmolStr>) -> Self {
        Self::replace(TextRange::empty(offset), text)
    }

    /// Removes `range`.
    pub fn delete(range: TextRange) -> Self {
        Self::replace(range, SmolStr::default())
    }

    /// The range that goes, in the text before the edit.
    pub fn range(&self) -> TextRange {
        self.range
    }

    /// The text that comes.
    pub fn text(&self) -> &str {
        &self.text
    }

    pub(crate) fn start(&self) -> usize {
        self.range.start().into()
    }

    pub(crate) fn end(&self) -> usize {
        self.range.end().into()
    }

    /// How many bytes the text gains.
    pub(crate) fn growth(&self) -> isize {
        self.text.len() as isize - (self.end() - self.start()) as isize
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.range.is_empty() && self.text.is_empty()
    }
}

/// Why text or an edit was refused. The document is as it was.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum EditError {
    /// An edit reaches past the end of the text.
    #[non_exhaustive]
    OutOfRange {
        /// The edit's range.
        range: TextRange,
        /// The length of the text.
        len: TextSize,
    },
    /// An edit starts or ends at this offset, between the bytes of one character.
    InsideCharacter(TextSize),
    /// Two edits of one batch, with these ranges, overlap.
    Overlap(TextRange, TextRange),
    /// The text would hold 2 GiB or more.
    TooLarge,
}

impl fmt::Display for EditError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::OutOfRange { range, len } => {
                write!(f, "the edit at {range:?} reaches past the end of the text ({len:?} bytes)")
            }
            Self::InsideCharacter(offset) => {
                write!(f, "offset {offset:?} is inside a character; offsets count UTF-8 bytes")
            }
            Self::Overlap(first, second) => write!(
                f,
                "the edits at {first:?} and {second:?} overlap; \
                 all edits of a batch refer to the text before it"
            ),
            Self::TooLarge => f.write_str("the text is too large; a document holds under 2 GiB"),
        }
    }
}

impl Error for EditError {}

pub(crate) fn check_len(len: usize) -> Result<(), EditError> {
    if len > MAX_LEN { Err(EditError::TooLarge) } else { Ok(()) }
}

/// Sorts a batch, and joins the edits that touch. Insertions at one offset keep their order.
pub(crate) fn coalesce(mut edits: Vec<TextEdit>) -> Result<Vec<TextEdit>, EditError> {
    edits.retain(|edit| !edit.is_empty());
    edits.sort_by_key(|edit| (edit.start(), edit.end()));
    if let Some(pair) = edits.windows(2).find(|pair| pair[0].end() > pair[1].start()) {
        return Err(EditError::Overlap(pair[0].range, pair[1].range));
    }
    if edits.windows(2).all(|pair| pair[0].end() < pair[1].start()) {
        return Ok(edits);
    }
    let join = |run: &[TextEdit]| {
        let range = run[0].range.cover(run[run.len() - 1].range);
        TextEdit::replace(range, run.iter().map(TextEdit::text).collect::<SmolStr>())
    };
    Ok(edits.chunk_by(|a, b| a.end() == b.start()).map(join).collect())
}

/// Applies sorted, disjoint edits to `text`, which starts at `offset`. Gives `None` if they do not
/// fit it.
pub(crate) fn apply(text: &str, offset: TextSize, edits: &[TextEdit]) -> Option<String> {
    let mut result = String::with_capacity(text.len());
    let mut copied = 0;
    for edit in edits {
        let range = edit.range.checked_sub(offset)?;
        result.push_str(text.get(copied..range.start().into())?);
        result.push_str(edit.text());
        copied = range.end().into();
    }
    result.push_str(text.get(copied..)?);
    Some(result)
}
