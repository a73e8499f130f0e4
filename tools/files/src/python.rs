//! Python files, which may [declare their encoding](https://docs.python.org/3.14/reference/lexical_analysis.html#encoding-declarations).

use std::io;

use encoding_rs::UTF_8;

use crate::{
    Encoding, Format, decode,
    decode::{decode_as, decode_or_advise},
    invalid, line_after,
};

/// Python's names for ISO 8859-1 and for ASCII, without `-` and `_`. The Encoding Standard reads
/// windows-1252 for both, and Python does not.
const LATIN_1: &[&str] = &["latin1", "latin", "l1", "iso88591", "isolatin1", "8859", "cp819"];
const ASCII: &[&str] = &["ascii", "usascii", "646"];
/// Python's other names for encodings of the Standard, in the same form.
const ALIASES: &[(&str, &str)] = &[
    ("u8", "utf-8"),
    ("utf", "utf-8"),
    ("macroman", "macintosh"),
    ("maccyrillic", "x-mac-cyrillic"),
    ("eucjp", "euc-jp"),
    ("euckr", "euc-kr"),
    ("iso2022jp", "iso-2022-jp"),
    ("latin9", "iso-8859-15"),
    ("cp874", "windows-874"),
];
/// DOS code pages that Python has and the Standard lacks. Their ASCII can be read all the same.
const DOS: &[&str] = &[
    "cp437", "cp720", "cp737", "cp775", "cp850", "cp852", "cp855", "cp857", "cp858", "cp860",
    "cp861", "cp862", "cp863", "cp865", "cp869",
];

/// [`decode()`] for Python source. A `coding:` comment on the first or the second line
/// decides the encoding, and `stated` counts only without one that is known.
///
/// ```
/// let (text, _) = regreen_files::decode_python(b"# coding: latin-1\n'\xE9'".to_vec(), None)?;
/// assert!(text.ends_with("'é'"));
/// # Ok::<(), std::io::Error>(())
/// ```
pub fn decode_python(bytes: Vec<u8>, stated: Option<Encoding>) -> io::Result<(String, Format)> {
    let body = bytes.strip_prefix("\u{FEFF}".as_bytes());
    let Some(name) = declared(body.unwrap_or(&bytes)) else {
        let advice = "declare its code page on the first line, as in `# coding: cp1252`";
        return decode_or_advise(bytes, stated, advice);
    };
    // Emacs adds the kind of line end, as in `utf-8-unix`.
    let plain = ["-unix", "-dos", "-mac"].iter().find_map(|it| name.strip_suffix(it));
    let plain = plain.unwrap_or(&name).to_ascii_lowercase();
    let letters = plain.replace(['-', '_'], "");
    let label = ALIASES.iter().find(|it| it.0 == letters).map_or(&*plain, |it| it.1);
    let encoding = label.parse::<Encoding>().ok().filter(|it| !it.is_utf16());
    if body.is_some() && encoding != Some(Encoding(UTF_8)) {
        return Err(invalid(format!(
            "it declares {name}, but starts with UTF-8's byte-order mark; remove one of them"
        )));
    }
    let disagrees =
        |line| invalid(format!("line {line} is not valid {name}; mend the `coding` comment"));
    if LATIN_1.contains(&&*letters) {
        let text = encoding_rs::mem::decode_latin1(&bytes).into_owned();
        return Ok((text, Format::latin_1()));
    }
    if ASCII.contains(&&*letters) || DOS.contains(&&*letters) && bytes.is_ascii() {
        return match bytes.iter().position(|byte| !byte.is_ascii()) {
            Some(at) => Err(disagrees(line_after(&bytes[..at]))),
            None => Ok((String::from_utf8_lossy(&bytes).into(), Format::ascii())),
        };
    }
    match (encoding, stated) {
        (Some(encoding), _) => decode_as(bytes, encoding, "mend the `coding` comment"),
        (None, Some(_)) => decode(bytes, stated),
        (None, None) => Err(invalid(format!(
            "it declares the encoding {name}, which Regreen cannot read; correct the name, or convert the file to UTF-8"
        ))),
    }
}

/// The name in a `coding` comment. The second line counts only if the first has no code.
fn declared(bytes: &[u8]) -> Option<String> {
    let mut rest = bytes;
    for _ in 0..2 {
        let len = rest.iter().position(|it| b"\r\n".contains(it)).unwrap_or(rest.len());
        let line = rest[..len].trim_ascii_start();
        if line.first().is_some_and(|&first| first != b'#') {
            return None;
        }
        if let Some(name) = (0..line.len()).find_map(|at| name_at(&line[at..])) {
            return Some(name);
        }
        rest = rest[len..].strip_prefix(b"\r\n").or(rest.get(len + 1..))?;
    }
    None
}

fn name_at(text: &[u8]) -> Option<String> {
    let value = text.strip_prefix(b"coding:").or(text.strip_prefix(b"coding="))?.trim_ascii_start();
    let name = value.iter().take_while(|it| it.is_ascii_alphanumeric() || b"-_.".contains(it));
    Some(name.map(|&byte| char::from(byte)).collect()).filter(|name: &String| !name.is_empty())
}
