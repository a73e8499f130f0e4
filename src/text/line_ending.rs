//! Finds the line ending that new lines should have.

use memchr::memchr2;
use text_size::TextSize;

use super::LineIndex;

impl LineIndex<'_> {
    /// The ending of the line that holds `offset`, or for the last line that of the one before. A
    /// text of one line has none. New lines should end as those around them do.
    ///
    /// ```
    /// # use regreen::{Document, LineIndex};
    /// let doc = Document::new(regreen_json::Json::default(), "[\r\n]")?;
    /// assert_eq!(doc.lines().ending(doc.text_len()), Some("\r\n"));
    /// assert_eq!(LineIndex::ending_in("a\nb\r", 2), Some("\r"));
    /// # Ok::<(), regreen::EditError>(())
    /// ```
    pub fn ending(&self, offset: TextSize) -> Option<&'static str> {
        let last_closed = self.count().checked_sub(2)?;
        let line = self.line_of(offset.into()).min(last_closed);
        let end = self.line(line)?.end().into();
        Some(match (self.is_lf(end), self.is_lf(end + 1)) {
            (true, _) => "\n",
            (false, true) => "\r\n",
            (false, false) => "\r",
        })
    }

    /// [`ending`](Self::ending), for a text that has no index. It reads only the line of `offset`.
    #[inline]
    pub fn ending_in(text: &str, offset: usize) -> Option<&'static str> {
        let bytes = text.as_bytes();
        let (before, after) = bytes.split_at(offset.min(bytes.len()));
        let at = match memchr2(b'\n', b'\r', after) {
            Some(len) => before.len() + len,
            None => memchr::memrchr2(b'\n', b'\r', before)?,
        };
        Some(match bytes[at..] {
            [b'\r', b'\n', ..] => "\r\n",
            [b'\r', ..] => "\r",
            _ if bytes[..at].ends_with(b"\r") => "\r\n",
            _ => "\n",
        })
    }
}
