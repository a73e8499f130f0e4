//! The files that a command reads, and the way back to them.

use std::{
    borrow::Cow,
    fs::File,
    io::{self, IsTerminal, Read, Write},
    path::{Path, PathBuf},
};

use regreen::{Document, Grammar, LineColumn};
use regreen_files::{Encoding, Format, Stamp};

use crate::{failure::Failure, language::Language};

pub fn is_stdin(path: &Path) -> bool {
    path == Path::new("-")
}

/// How messages name a file.
pub fn name(path: &Path) -> String {
    if is_stdin(path) { "standard input".to_owned() } else { path.display().to_string() }
}

pub fn one_stdin(first: &Path, second: &Path) -> Result<(), Failure> {
    if is_stdin(first) && is_stdin(second) {
        return Err(Failure::CouldNotRun("only one of the two files can be `-`".to_owned()));
    }
    Ok(())
}

/// Where a document came from, and how it was saved.
pub struct Source {
    pub path: PathBuf,
    format: Format,
    stamp: Stamp,
    has_mark: bool,
}

/// A document's file before it is decoded, which may depend on its language.
pub struct Undecoded {
    pub path: PathBuf,
    pub bytes: Vec<u8>,
    stamp: Stamp,
}

impl Undecoded {
    pub fn read(path: &Path) -> Result<Self, Failure> {
        let stamp = Stamp::of(path);
        let bytes = with_reader(path, |reader, len| regreen_files::read_bytes(reader, len))?;
        Ok(Self { path: path.to_owned(), bytes, stamp })
    }

    pub fn decode(
        self,
        language: Option<Language>,
        encoding: Option<Encoding>,
    ) -> Result<(String, Source), Failure> {
        let Self { path, bytes, stamp } = self;
        let decoded = match language {
            Some(Language::Python) => regreen_files::decode_python(bytes, encoding),
            _ => regreen_files::decode(bytes, encoding),
        };
        let (text, format) = decoded.map_err(|error| unread(&path, &error))?;
        let has_mark = text.starts_with('\u{FEFF}');
        Ok((text, Source { path, format, stamp, has_mark }))
    }
}

/// Reads the text of a document that cannot declare its encoding.
pub fn read(path: &Path, encoding: Option<Encoding>) -> Result<(String, Source), Failure> {
    Undecoded::read(path)?.decode(None, encoding)
}

/// Reads a patch, a trace, an AST or options.
pub fn read_data(path: &Path, encoding: Option<Encoding>) -> Result<String, Failure> {
    with_reader(path, |reader, len| regreen_files::read_data(reader, len, encoding))
}

fn with_reader<T>(
    path: &Path,
    read: impl FnOnce(&mut dyn Read, u64) -> io::Result<T>,
) -> Result<T, Failure> {
    let result = match is_stdin(path) {
        true => read(&mut io::stdin(), 0),
        false => File::open(path).and_then(|file| read(&mut &file, file.metadata()?.len())),
    };
    result.map_err(|error| unread(path, &error))
}

fn unread(path: &Path, error: &io::Error) -> Failure {
    Failure::CouldNotRun(format!("cannot read {}: {error}", name(path)))
}

impl Source {
    pub fn name(&self) -> String {
        name(&self.path)
    }

    /// The column in which a line's text starts. An editor shows no byte-order mark.
    pub fn first_column(&self, line: u32) -> u32 {
        u32::from(self.has_mark && line == 0)
    }

    /// `position` as an editor counts it.
    pub fn shown(&self, position: LineColumn) -> LineColumn {
        let column = position.column.saturating_sub(self.first_column(position.line));
        LineColumn { column, ..position }
    }

    pub fn parse<G: Grammar>(&self, grammar: G, text: &str) -> Result<Document<G>, Failure> {
        Document::new(grammar, text)
            .map_err(|error| Failure::CouldNotRun(format!("{}: {error}", self.name())))
    }

    /// The bytes of the file if it held `text`.
    pub fn encode<'a>(&self, text: &'a str) -> Result<Cow<'a, [u8]>, Failure> {
        self.format.encode(text).map_err(|error| self.unwritten(&error))
    }

    /// Prints a version of the file as it would be saved, unless a terminal is to show it.
    pub fn print(&self, text: &str, out: &mut impl Write) -> Result<(), Failure> {
        let bytes = self.encode(text)?;
        Ok(out.write_all(if io::stdout().is_terminal() { text.as_bytes() } else { &bytes })?)
    }

    /// Prints some of the file's lines so that `patch` finds them, where it can read the file.
    pub fn print_lines(&self, text: &str, out: &mut impl Write) -> Result<(), Failure> {
        match self.format.is_utf16() {
            true => Ok(out.write_all(text.as_bytes())?),
            false => self.print(text, out),
        }
    }

    pub fn replace(&self, text: &str) -> Result<(), Failure> {
        regreen_files::replace(&self.path, &self.encode(text)?, &self.stamp)
            .map_err(|error| self.unwritten(&error))
    }

    fn unwritten(&self, error: &io::Error) -> Failure {
        Failure::CouldNotRun(format!("cannot write {}: {error}; nothing was changed", self.name()))
    }
}
