//! A document whose language is to be chosen, and the files that the choice depends on.

use std::{
    collections::HashMap,
    fs,
    hash::{BuildHasher, BuildHasherDefault, DefaultHasher},
    io::Read,
    path::{Path, PathBuf},
};

/// What a [`Server`](crate::Server) knows of a document when it chooses its [`LanguageService`](crate::LanguageService).
#[derive(Debug)]
pub struct File<'a> {
    pub(crate) path: Option<PathBuf>,
    pub(crate) language_id: &'a str,
    pub(crate) text: &'a str,
    pub(crate) dependencies: Dependencies,
    pub(crate) faults: Vec<String>,
}

impl<'a> File<'a> {
    /// Its absolute path, unless its URI is no `file:`. It may not be saved yet.
    pub fn path(&self) -> Option<&Path> {
        self.path.as_deref()
    }

    /// What the editor calls its language.
    pub fn language_id(&self) -> &'a str {
        self.language_id
    }

    /// Its text in the editor.
    pub fn text(&self) -> &'a str {
        self.text
    }

    /// Watches the file at `path`, such as one of settings. Within a second after it changes, appears or goes, the server
    /// chooses this document's service again.
    /// Call this before reading that file, or a change in between is missed.
    pub fn depend_on(&mut self, path: PathBuf) {
        let stamp = Stamp::of(&path);
        self.dependencies.0.push((path, stamp));
    }

    /// Shows the user an error, such as a fault in the settings.
    pub fn report(&mut self, message: impl Into<String>) {
        self.faults.push(message.into());
    }
}

/// Files are read to see whether they changed, since not every client can watch them, and times are too coarse on some systems.
#[derive(Debug, Default)]
pub(crate) struct Dependencies(Vec<(PathBuf, Stamp)>);

impl Dependencies {
    /// Documents share `current`, so that each file is read once.
    pub fn have_changed<'a>(&'a self, current: &mut HashMap<&'a Path, Stamp>) -> bool {
        self.0
            .iter()
            .any(|(path, old)| current.entry(path).or_insert_with(|| Stamp::of(path)) != old)
    }
}

/// The length of a regular file and a hash of its start.
#[derive(Debug, PartialEq)]
pub(crate) struct Stamp(Option<(u64, u64)>);

impl Stamp {
    const MOST_BYTES: u64 = 1 << 20;

    fn of(path: &Path) -> Self {
        let read = |metadata: fs::Metadata| {
            let mut bytes = Vec::new();
            fs::File::open(path).ok()?.take(Self::MOST_BYTES).read_to_end(&mut bytes).ok()?;
            Some((metadata.len(), BuildHasherDefault::<DefaultHasher>::new().hash_one(bytes)))
        };
        Self(fs::metadata(path).ok().filter(fs::Metadata::is_file).and_then(read))
    }
}
