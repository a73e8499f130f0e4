//! Turns bytes into text, and never guesses.

use std::io;

use encoding_rs::{DecoderResult, UTF_8};

use crate::{Encoding, Format, invalid, line_after};

/// How many bytes at the start show UTF-16 that has no byte-order mark.
const SAMPLE: usize = 512;

/// The text of a file, and how to write it back.
///
/// A byte-order mark decides the encoding, then `stated`; otherwise it must be UTF-8. Bytes that
/// are invalid in it are an error that names their line.
pub fn decode(bytes: Vec<u8>, stated: Option<Encoding>) -> io::Result<(String, Format)> {
    decode_or_advise(bytes, stated, "name the file's code page, as in --encoding windows-1252")
}

/// `advice` is for bytes that are not UTF-8, where nothing says what they are.
pub(crate) fn decode_or_advise(
    bytes: Vec<u8>,
    stated: Option<Encoding>,
    advice: &str,
) -> io::Result<(String, Format)> {
    if matches!(bytes[..], [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..]) {
        return Err(invalid("it is UTF-32; save it as UTF-8 or UTF-16"));
    }
    let marked = encoding_rs::Encoding::for_bom(&bytes);
    let known = marked.map(|(encoding, _)| Encoding(encoding)).or(stated);
    if known.is_none() {
        refuse_bare_utf16(&bytes)?;
    }
    let advice = match (marked, stated) {
        (Some(_), _) => "its byte-order mark says so, which overrules --encoding",
        (None, Some(_)) => "give another --encoding",
        (None, None) => advice,
    };
    decode_as(bytes, known.unwrap_or(Encoding(UTF_8)), advice)
}

/// A byte-order mark, if there is one, must be that of `encoding`. `advice` is for invalid bytes.
pub(crate) fn decode_as(
    bytes: Vec<u8>,
    encoding: Encoding,
    advice: &str,
) -> io::Result<(String, Format)> {
    let marked = encoding_rs::Encoding::for_bom(&bytes);
    let malformed = |before: &[u8]| {
        invalid(format!("line {} is not valid {encoding}; {advice}", line_after(before)))
    };
    let mut format = Format::new(encoding);
    if encoding.0 == UTF_8 {
        return match String::from_utf8(bytes) {
            Ok(text) => Ok((text, format)),
            Err(error) => Err(malformed(&error.as_bytes()[..error.utf8_error().valid_up_to()])),
        };
    }
    format.has_utf16_mark = marked.is_some();
    let body = &bytes[marked.map_or(0, |(_, len)| len)..];
    let text = transcode(body, encoding).map_err(|before| malformed(before.as_bytes()))?;
    if !encoding.is_utf16() {
        format.learn_spellings(&text, body);
    }
    Ok((text, format))
}

/// The error is the text before the first invalid byte.
fn transcode(mut bytes: &[u8], encoding: Encoding) -> Result<String, String> {
    let (mut decoder, mut text) = (encoding.0.new_decoder_without_bom_handling(), String::new());
    loop {
        // A character takes at most four bytes, so each round gets further.
        text.reserve_exact(bytes.len() + 4);
        match decoder.decode_to_string_without_replacement(bytes, &mut text, true) {
            (DecoderResult::InputEmpty, _) => return Ok(text),
            (DecoderResult::OutputFull, read) => bytes = &bytes[read..],
            (DecoderResult::Malformed(..), _) => return Err(text),
        }
    }
}

/// ASCII in UTF-16 is valid UTF-8, with a NUL beside each character.
fn refuse_bare_utf16(bytes: &[u8]) -> io::Result<()> {
    let (units, _) = bytes[..bytes.len().min(SAMPLE)].as_chunks::<2>();
    let zeros = |side: usize| units.iter().filter(|unit| unit[side] == 0).count();
    for (high, name) in [(1, "utf-16le"), (0, "utf-16be")] {
        if zeros(high) >= (units.len() * 3 / 4).max(4) && zeros(1 - high) * 8 < zeros(high) {
            return Err(invalid(format!(
                "line 1 looks like UTF-16 without a byte-order mark; give --encoding {name}, or \
                 --encoding utf-8 if its NULs are meant"
            )));
        }
    }
    Ok(())
}
