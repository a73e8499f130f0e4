//! Encodings, by their names.

use std::{fmt, io, str::FromStr};

use encoding_rs::{UTF_16BE, UTF_16LE};

use crate::invalid;

const ALIASES: [(&str, &str); 5] = [
    ("cp932", "shift_jis"),
    ("cp936", "gbk"),
    ("cp949", "euc-kr"),
    ("cp950", "big5"),
    ("utf-8-sig", "utf-8"),
];

/// An encoding of the WHATWG Encoding Standard. It parses from any of its labels there, such as
/// `windows-1252`, `latin1`, `shift_jis` or `utf-16le`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Encoding(pub(crate) &'static encoding_rs::Encoding);

impl Encoding {
    pub(crate) fn is_utf16(self) -> bool {
        self.0 == UTF_16LE || self.0 == UTF_16BE
    }
}

impl FromStr for Encoding {
    type Err = io::Error;

    fn from_str(label: &str) -> io::Result<Self> {
        let find = |label: &str| encoding_rs::Encoding::for_label_no_replacement(label.as_bytes());
        // Python, iconv and Windows have further names, and spell others `latin-1` or `utf_8`.
        let alias = ALIASES.iter().find(|(alias, _)| alias.eq_ignore_ascii_case(label));
        let found = find(alias.map_or(label, |(_, label)| label))
            .or_else(|| find(&label.replace('_', "-")))
            .or_else(|| find(&label.replace(['-', '_'], "")));
        found.map(Self).ok_or_else(|| {
            invalid("no such encoding; try windows-1252, iso-8859-2, shift_jis, gbk or utf-16le")
        })
    }
}

impl fmt::Display for Encoding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.0.name())
    }
}
