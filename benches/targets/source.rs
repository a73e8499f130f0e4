//! Where documents come from. Generated ones run in a plain clone.

use std::{env, fs, iter, path::Path};

const CORPUS_VARIABLE: &str = "REGREEN_CORPUS";

#[derive(Clone, Copy)]
pub enum Source {
    Generated,
    Corpus,
}

impl Source {
    pub fn available() -> impl Iterator<Item = Self> {
        iter::once(Self::Generated).chain(Self::corpus())
    }

    pub fn corpus() -> Option<Self> {
        env::var_os(CORPUS_VARIABLE).map(|_| Self::Corpus)
    }

    pub fn name(self, language: &str, shape: &str) -> String {
        match self {
            Self::Generated => format!("generated-{shape}"),
            Self::Corpus => format!("{language}-{shape}"),
        }
    }

    /// Languages of code share their shapes, so a generated one keeps its `language`.
    pub fn code_name(self, language: &str, shape: &str) -> String {
        match self {
            Self::Generated => format!("generated-{language}-{shape}"),
            Self::Corpus => self.name(language, shape),
        }
    }

    /// The file at `path` in the corpus, or its generated twin.
    pub fn document(self, path: &str, twin: fn() -> String) -> String {
        match self {
            Self::Generated => twin(),
            Self::Corpus => read_corpus(path),
        }
    }
}

pub fn read_corpus(path: &str) -> String {
    let corpus = env::var_os(CORPUS_VARIABLE).expect("the corpus is a source only if it is set");
    let path = Path::new(&corpus).join(path);
    fs::read_to_string(&path).unwrap_or_else(|error| panic!("{}: {error}", path.display()))
}
