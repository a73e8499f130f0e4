//! Turns text back into a file's bytes.

use std::{borrow::Cow, collections::HashMap, io};

use encoding_rs::{UTF_8, UTF_16BE};

use crate::{Encoding, invalid, line_after};

/// How a file was saved.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Format {
    encoding: Encoding,
    pub(crate) has_utf16_mark: bool,
    /// The bytes of the lines that the encoder would spell otherwise: some code pages have two codes
    /// for a character.
    spellings: HashMap<String, Vec<u8>>,
    /// The first line whose bytes even that does not keep.
    unstable_line: Option<usize>,
    /// For an encoding whose bytes are the first code points: its name and its last character.
    /// `encoding` then plays no part.
    direct: Option<(&'static str, char)>,
}

impl Format {
    pub(crate) fn new(encoding: Encoding) -> Self {
        Self {
            encoding,
            has_utf16_mark: false,
            spellings: HashMap::new(),
            unstable_line: None,
            direct: None,
        }
    }

    pub(crate) fn latin_1() -> Self {
        Self { direct: Some(("ISO-8859-1", '\u{FF}')), ..Self::new(Encoding(UTF_8)) }
    }

    pub(crate) fn ascii() -> Self {
        Self { direct: Some(("ASCII", '\x7F')), ..Self::new(Encoding(UTF_8)) }
    }

    /// For a file in a code page.
    pub(crate) fn learn_spellings(&mut self, text: &str, bytes: &[u8]) {
        if *self.encoding.0.encode(text).0 == *bytes {
            return;
        }
        for (line, saved) in
            text.split_inclusive('\n').zip(bytes.split_inclusive(|&it| it == b'\n'))
        {
            if *self.encoding.0.encode(line).0 != *saved {
                self.spellings.insert(line.to_owned(), saved.to_vec());
            }
        }
        let again = self.spell(text);
        let same = again.iter().zip(bytes).take_while(|(a, b)| a == b).count();
        self.unstable_line = (*again != *bytes).then(|| line_after(&bytes[..same]));
    }

    /// The bytes of a file in this format that holds `text`.
    ///
    /// It refuses a character that the encoding lacks, and the rare file whose own text would not
    /// come back as the same bytes.
    pub fn encode<'a>(&self, text: &'a str) -> io::Result<Cow<'a, [u8]>> {
        let encoding = self.encoding;
        if let Some(line) = self.unstable_line {
            return Err(invalid(format!(
                "line {line} has bytes that {encoding} would write in another way; \
                 convert the file to UTF-8"
            )));
        }
        if let Some((name, last)) = self.direct {
            return match text.char_indices().find(|&(_, c)| c > last) {
                Some((at, c)) => Err(lacking(&text[..at], c, name)),
                None => Ok(encoding_rs::mem::encode_latin1_lossy(text)),
            };
        }
        if encoding.is_utf16() {
            let bytes = if encoding.0 == UTF_16BE { u16::to_be_bytes } else { u16::to_le_bytes };
            let units =
                self.has_utf16_mark.then_some(0xFEFF).into_iter().chain(text.encode_utf16());
            return Ok(units.flat_map(bytes).collect());
        }
        if encoding.0 == UTF_8 {
            return Ok(text.as_bytes().into());
        }
        self.encode_exactly(text).ok_or_else(|| {
            let is_lacking =
                |&(_, c): &(usize, char)| self.encode_exactly(c.encode_utf8(&mut [0; 4])).is_none();
            let (at, c) = text.char_indices().find(is_lacking).unwrap_or_default();
            lacking(&text[..at], c, encoding.0.name())
        })
    }

    /// Whether it is UTF-16, which tools that work on lines of bytes, such as `patch`, cannot read.
    pub fn is_utf16(&self) -> bool {
        self.encoding.is_utf16()
    }

    fn spell<'a>(&self, text: &'a str) -> Cow<'a, [u8]> {
        if self.spellings.is_empty() {
            return self.encoding.0.encode(text).0;
        }
        let spell = |line| match self.spellings.get(line) {
            Some(saved) => saved.clone(),
            None => self.encoding.0.encode(line).0.into_owned(),
        };
        text.split_inclusive('\n').flat_map(spell).collect()
    }

    /// The encoder puts in a reference or a look-alike for what it lacks, which reading back shows.
    fn encode_exactly<'a>(&self, text: &'a str) -> Option<Cow<'a, [u8]>> {
        let bytes = self.spell(text);
        let is_exact = self.encoding.0.decode_without_bom_handling(&bytes).0 == text;
        is_exact.then_some(bytes)
    }
}

fn lacking(before: &str, c: char, encoding: &str) -> io::Error {
    invalid(format!(
        "line {} would hold {c:?} (U+{:04X}), which {encoding} lacks; convert the file to UTF-8",
        line_after(before.as_bytes()),
        u32::from(c)
    ))
}
