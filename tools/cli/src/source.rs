//! The files that a command reads, and the way back to them.

use std::{
    borrow::Cow,
    fs::File,
    io::{self, IsTerminal, Read, Write},
    path::{Path, PathBuf},
    process::Command,
};

use regreen::{Document, Grammar, LineColumn};
use regreen_files::{Encoding, Format, Lock, Stamp};
use regreen_languages::Language;

use crate::{failure::Failure, turn};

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
    /// Held from before the file was read, if it is to be replaced.
    turn: Option<Lock>,
}

/// A document's file before it is decoded, which may depend on its language.
#[derive(Clone)]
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
        Ok((text, Source { path, format, stamp, has_mark, turn: None }))
    }
}

/// Reads the text of a document that cannot declare its encoding.
pub fn read(path: &Path, encoding: Option<Encoding>) -> Result<(String, Source), Failure> {
    Undecoded::read(path)?.decode(None, encoding)
}

/// [`read`] for a command that will replace the file. Other such commands wait until the source is
/// dropped.
pub fn read_to_replace(
    path: &Path,
    encoding: Option<Encoding>,
) -> Result<(String, Source), Failure> {
    in_turn(path, || read(path, encoding))
}

/// [`read_to_replace`] with any way to `read`.
pub fn in_turn<T>(
    path: &Path,
    read: impl FnOnce() -> Result<(T, Source), Failure>,
) -> Result<(T, Source), Failure> {
    let turn = turn::take(path).map_err(|error| unread(path, &error))?;
    let (content, source) = read()?;
    Ok((content, Source { turn: Some(turn), ..source }))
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

pub fn unread(path: &Path, error: &io::Error) -> Failure {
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
        crate::cores::parse(grammar, text)
            .map_err(|error| Failure::CouldNotRun(format!("{}: {error}", self.name())))
    }

    /// The bytes of the file if it held `text`.
    pub fn encode<'a>(&self, text: &'a str) -> Result<Cow<'a, [u8]>, Failure> {
        self.format.encode(text).map_err(|error| self.unwritten(&error))
    }

    /// A version of the file as it would be saved, unless a terminal is to show it.
    pub fn printable<'a>(&self, text: &'a str) -> Result<Cow<'a, [u8]>, Failure> {
        let bytes = self.encode(text)?;
        Ok(if io::stdout().is_terminal() { text.as_bytes().into() } else { bytes })
    }

    pub fn print(&self, text: &str, out: &mut impl Write) -> Result<(), Failure> {
        Ok(out.write_all(&self.printable(text)?)?)
    }

    pub fn is_utf16(&self) -> bool {
        self.format.is_utf16()
    }

    /// For each program that runs between reading and replacing the file. If it runs `regreen` to
    /// change the same file, that fails rather than wait for ever.
    pub fn announce_turn(&self, child: &mut Command) {
        if self.turn.is_some() {
            turn::announce(&self.path, child);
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
