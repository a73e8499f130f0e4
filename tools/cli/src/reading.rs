//! The options that say how to read a document.

use std::path::Path;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use regreen::{Document, Grammar};
use regreen_files::Encoding;
use regreen_languages::{AnyGrammar, Language};
use regreen_markdown::Markdown;
use regreen_rust::{Edition, Rust};

use crate::{
    edition::Editions,
    failure::Failure,
    source::{self, Source, Undecoded},
};

#[derive(clap::Args)]
pub struct Reading {
    /// The language [default: from the file's name, or its #! line]
    #[arg(long, global = true, value_parser = language_names())]
    pub lang: Option<Language>,
    /// The code page of files without a byte-order mark, such as windows-1252 [default: utf-8]
    #[arg(long, global = true, value_name = "NAME", value_hint = clap::ValueHint::Other)]
    pub encoding: Option<Encoding>,
    /// Rust's edition: 2015, 2018, 2021 or 2024 [default: from the nearest Cargo.toml, or else 2024]
    #[arg(long, global = true, value_name = "YEAR", value_hint = clap::ValueHint::Other)]
    pub edition: Option<Edition>,
    #[arg(skip)]
    editions: Editions,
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
        self.lang.or_else(|| Language::of_path(path))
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

    /// Reads a document of any language.
    pub fn read(&self, path: &Path) -> Result<(AnyGrammar, String, Source), Failure> {
        let file = Undecoded::read(path)?;
        let language = self.language_of(&file).ok_or_else(|| unknown_language(path))?;
        let (text, source) = file.decode(Some(language), self.encoding)?;
        Ok((self.grammar(language, path)?, text, source))
    }

    /// The grammar of `language`, with the options that hold for the file at `path`.
    pub fn grammar(&self, language: Language, path: &Path) -> Result<AnyGrammar, Failure> {
        if language != Language::Rust {
            return Ok(language.grammar());
        }
        let edition = self.edition.map_or_else(|| self.editions.of(path), Ok)?;
        Ok(AnyGrammar::Rust(Rust::new(edition)))
    }

    pub fn language_of(&self, file: &Undecoded) -> Option<Language> {
        self.known(&file.path).or_else(|| Language::of_script(&file.bytes))
    }
}

fn language_names() -> impl TypedValueParser<Value = Language> {
    PossibleValuesParser::new(Language::ALL.iter().map(|it| it.name())).try_map(|it| it.parse())
}

pub fn unknown_language(path: &Path) -> Failure {
    let extension = path.extension().unwrap_or_default();
    if ["jsonl", "ndjson"].iter().any(|it| extension.eq_ignore_ascii_case(it)) {
        return Failure::CouldNotRun(format!(
            "{} is JSON Lines, with a value on each line; regreen reads only JSON of one value",
            source::name(path)
        ));
    }
    Failure::CouldNotRun(format!(
        "cannot tell the language of {}; give --lang {}",
        source::name(path),
        Language::choices()
    ))
}
