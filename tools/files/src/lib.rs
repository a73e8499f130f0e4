//! The one reader and writer of the `regreen` command. A file is written back as it came.
//!
//! ```
//! let saved = b"\xFF\xFEt\0e\0a\0";
//! let (text, format) = regreen_files::decode(saved.to_vec(), None)?;
//! assert_eq!(text, "tea");
//! assert_eq!(*format.encode("teas")?, *b"\xFF\xFEt\0e\0a\0s\0");
//! # Ok::<(), std::io::Error>(())
//! ```
//!
//! Line ends are part of the text, and so is UTF-8's byte-order mark, so that offsets into the text
//! are offsets into such a file. An error's message is a clause about the file, without its name.

mod decode;
mod encoding;
mod format;
mod lock;
mod python;
mod read;
mod replace;

pub use crate::{
    decode::decode,
    encoding::Encoding,
    format::Format,
    lock::Lock,
    python::decode_python,
    read::{MAX_DATA, MAX_DOCUMENT, read_bytes, read_data, read_document},
    replace::{Stamp, replace},
};

/// The number of the line that goes on after `text`. A line ends at LF, CRLF or a lone CR.
fn line_after(text: &[u8]) -> usize {
    let ends_line = |(at, &byte): (usize, &u8)| {
        byte == b'\n' || byte == b'\r' && text.get(at + 1) != Some(&b'\n')
    };
    1 + text.iter().enumerate().filter(|&it| ends_line(it)).count()
}

fn invalid(message: impl Into<String>) -> std::io::Error {
    std::io::Error::new(std::io::ErrorKind::InvalidData, message.into())
}
