//! Chooses a file's grammar.

use std::{mem, path::Path};

use regreen_json::Json;
use regreen_lambda::Lambda;
use regreen_markdown::Markdown;

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Language {
    Lambda,
    Json,
    Jsonc,
    Commonmark,
    Gfm,
    Quarto,
}

pub enum AnyGrammar {
    Lambda(Lambda),
    Json(Json),
    Markdown(Markdown),
}

/// The `.json` files whose own tools accept comments, by the part of the name before its first dot.
const JSONC_STEMS: &[&str] = &[
    "tsconfig",
    "jsconfig",
    "devcontainer",
    "eslintrc",
    "babelrc",
    "deno",
    "tslint",
    "typedoc",
    "api-extractor",
    "language-configuration",
];
const JSONC_FOLDERS: &[&str] = &[".vscode", ".devcontainer", ".zed"];
const JSONC_NAMES: &[&str] = &[".eslintrc", ".babelrc", ".jshintrc", ".swcrc"];

impl Language {
    pub fn of(path: &Path) -> Option<Self> {
        let name = path.file_name()?.to_string_lossy().to_lowercase();
        let stem = name.trim_start_matches('.').split('.').next()?;
        let in_jsonc_folder = || {
            let absolute = std::path::absolute(path).ok()?;
            let folder = absolute.parent()?.file_name()?.to_str()?;
            Some(JSONC_FOLDERS.contains(&folder))
        };
        match name.rsplit_once('.')?.1 {
            "lam" => Some(Self::Lambda),
            "md" | "markdown" => Some(Self::Gfm),
            "qmd" => Some(Self::Quarto),
            "jsonc" | "code-workspace" => Some(Self::Jsonc),
            "json" if JSONC_STEMS.contains(&stem) || in_jsonc_folder() == Some(true) => {
                Some(Self::Jsonc)
            }
            "json" => Some(Self::Json),
            _ => JSONC_NAMES.contains(&name.as_str()).then_some(Self::Jsonc),
        }
    }

    pub fn grammar(self) -> AnyGrammar {
        match self {
            Self::Lambda => AnyGrammar::Lambda(Lambda::default()),
            Self::Json => AnyGrammar::Json(Json::default()),
            Self::Jsonc => AnyGrammar::Json(Json::with_comments()),
            Self::Commonmark => AnyGrammar::Markdown(Markdown::commonmark()),
            Self::Gfm => AnyGrammar::Markdown(Markdown::gfm()),
            Self::Quarto => AnyGrammar::Markdown(Markdown::quarto()),
        }
    }

    /// Whether both are dialects of one language.
    pub fn is_akin_to(self, other: Self) -> bool {
        mem::discriminant(&self.grammar()) == mem::discriminant(&other.grammar())
    }
}

/// Evaluates `$body`, which is generic in the grammar, with that of `$language`.
macro_rules! with_grammar {
    ($language:expr, |$grammar:ident| $body:expr) => {
        match $language.grammar() {
            $crate::language::AnyGrammar::Lambda($grammar) => $body,
            $crate::language::AnyGrammar::Json($grammar) => $body,
            $crate::language::AnyGrammar::Markdown($grammar) => $body,
        }
    };
}

pub(crate) use with_grammar;
