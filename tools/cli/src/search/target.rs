//! A file to search, whose grammar is known before it is read.

use std::path::PathBuf;

use regreen_languages::AnyGrammar;

use crate::{
    failure::Failure,
    reading::{self, Reading},
    source::{self, Source, Undecoded},
    walk::{File, Origin},
};

pub struct Target {
    pub path: PathBuf,
    pub is_named: bool,
    pub grammar: AnyGrammar,
    /// Why its options are unknown, in which case `grammar` has the default ones.
    fault: Option<Failure>,
    /// Its content, if that had to tell the language. A pipe cannot be read twice.
    ahead: Option<Box<Undecoded>>,
}

impl Target {
    pub fn new(File { path, origin }: File, reading: &Reading) -> Result<Self, Failure> {
        let known = match origin {
            Origin::Named => reading.known(&path),
            Origin::Folder(own) | Origin::Link(own) => reading.lang.or(Some(own)),
        };
        let ahead = known.is_none().then(|| Undecoded::read(&path).map(Box::new)).transpose()?;
        let language = known.or_else(|| reading.language_of(ahead.as_ref()?));
        let language = language.ok_or_else(|| reading::unknown_language(&path))?;
        let (grammar, fault) = match reading.grammar(language, &path) {
            Ok(grammar) => (grammar, None),
            Err(fault) => (language.grammar(), Some(fault)),
        };
        Ok(Self { path, is_named: origin == Origin::Named, grammar, fault, ahead })
    }

    pub fn read(&self, reading: &Reading, to_replace: bool) -> Result<(String, Source), Failure> {
        if let Some(fault) = &self.fault {
            return Err(fault.clone());
        }
        let decode = |file: Undecoded| file.decode(Some(self.grammar.language()), reading.encoding);
        match &self.ahead {
            _ if to_replace => source::in_turn(&self.path, || decode(Undecoded::read(&self.path)?)),
            Some(file) => decode(Undecoded::clone(file)),
            None => decode(Undecoded::read(&self.path)?),
        }
    }
}
