//! The options that say how to read a document.

use std::path::Path;

use regreen::{Document, Grammar};
use regreen_files::Encoding;
use regreen_markdown::Markdown;

use crate::{
    failure::Failure,
    language::{AnyGrammar, Language},
    source::{self, Source},
};

#[derive(clap::Args)]
pub struct Reading {
    /// The language [default: from the file's name]
    #[arg(long, global = true)]
    pub lang: Option<Language>,
    /// The code page of files without a byte-order mark, such as windows-1252 [default: utf-8]
    #[arg(long, global = true, value_name = "NAME", value_hint = clap::ValueHint::Other)]
    pub encoding: Option<Encoding>,
}

impl Reading {
    pub fn open<G: Grammar>(
        &self,
        grammar: G,
        path: &Path,
    ) -> Result<(Document<G>, Source), Failure> {
        let (text, source) = source::read(path, self.encoding)?;
        Ok((source.parse(grammar, &text)?, source))
    }

    pub fn known(&self, path: &Path) -> Option<Language> {
        self.lang.or_else(|| Language::of(path))
    }

    /// The dialect, for a command of which only Markdown has the `ability`.
    pub fn markdown(&self, path: &Path, ability: &str) -> Result<Markdown, Failure> {
        match self.known(path).unwrap_or(Language::Gfm).grammar() {
            AnyGrammar::Markdown(grammar) => Ok(grammar),
            _ => Err(Failure::CouldNotRun(format!(
                "only Markdown {ability}; if {} is Markdown, give --lang commonmark, gfm or quarto",
                source::name(path)
            ))),
        }
    }

    pub fn required(&self, path: &Path) -> Result<Language, Failure> {
        self.known(path).ok_or_else(|| {
            let name = source::name(path);
            Failure::CouldNotRun(format!(
                "cannot tell the language of {name}; give --lang lambda, json, jsonc, commonmark, \
                 gfm or quarto"
            ))
        })
    }
}
