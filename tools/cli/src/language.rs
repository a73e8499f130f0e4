//! Chooses a file's grammar.

use std::{fs::File, io::Read, mem, path::Path};

use regreen_json::Json;
use regreen_lambda::Lambda;
use regreen_markdown::Markdown;
use regreen_python::Python;
use regreen_rust::Rust;

use crate::jsonc;

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Language {
    Lambda,
    Json,
    Jsonc,
    Commonmark,
    Gfm,
    Quarto,
    Python,
    Rust,
}

pub enum AnyGrammar {
    Lambda(Lambda),
    Json(Json),
    Markdown(Markdown),
    Python(Python),
    Rust(Rust),
}

/// How much of a file is searched for its interpreter. Linux reads no more.
const SHEBANG_LEN: usize = 256;

impl Language {
    pub fn of(path: &Path) -> Option<Self> {
        let name = path.file_name()?.to_string_lossy().to_lowercase();
        if jsonc::is_named_so(path, &name) {
            return Some(Self::Jsonc);
        }
        match name.rsplit_once('.')?.1 {
            "lam" => Some(Self::Lambda),
            "md" | "markdown" => Some(Self::Gfm),
            "py" | "pyi" | "pyw" => Some(Self::Python),
            "rs" => Some(Self::Rust),
            "qmd" => Some(Self::Quarto),
            "json" => Some(Self::Json),
            _ => None,
        }
    }

    /// That of the interpreter which a `#!` at the start of a file names.
    pub fn of_script(bytes: &[u8]) -> Option<Self> {
        let head = String::from_utf8_lossy(&bytes[..bytes.len().min(SHEBANG_LEN)]);
        let line =
            head.trim_start_matches('\u{FEFF}').strip_prefix("#!")?.split(['\r', '\n']).next()?;
        let mut words =
            (line.split_whitespace().filter(|word| !word.starts_with('-') && !word.contains('=')))
                .filter_map(|word| word.rsplit('/').next())
                .skip_while(|&program| program == "env");
        let is_python = match words.next()? {
            "uv" => words.next() == Some("run"),
            program => {
                ["python", "pypy"].iter().filter_map(|it| program.strip_prefix(it)).any(|version| {
                    version.is_empty() || version.starts_with(|c: char| c.is_ascii_digit())
                })
            }
        };
        is_python.then_some(Self::Python)
    }

    /// MDX is no language of its own. The formatter alone takes it, as GFM with another tool's markup.
    pub fn is_mdx(path: &Path) -> bool {
        path.extension().is_some_and(|it| it.eq_ignore_ascii_case("mdx"))
    }

    /// For a file that a search of a folder met. Only one without an extension is opened.
    pub fn of_found(path: &Path) -> Option<Self> {
        Self::of(path).or_else(|| {
            let file = (path.extension().is_none() && path.is_file()).then(|| File::open(path))?;
            let mut head = Vec::new();
            file.ok()?.take(SHEBANG_LEN as u64).read_to_end(&mut head).ok()?;
            Self::of_script(&head)
        })
    }

    pub fn grammar(self) -> AnyGrammar {
        match self {
            Self::Lambda => AnyGrammar::Lambda(Lambda::default()),
            Self::Json => AnyGrammar::Json(Json::default()),
            Self::Jsonc => AnyGrammar::Json(Json::with_comments()),
            Self::Commonmark => AnyGrammar::Markdown(Markdown::commonmark()),
            Self::Gfm => AnyGrammar::Markdown(Markdown::gfm()),
            Self::Quarto => AnyGrammar::Markdown(Markdown::quarto()),
            Self::Python => AnyGrammar::Python(Python::default()),
            Self::Rust => AnyGrammar::Rust(Rust::default()),
        }
    }

    /// Whether both are dialects of one language.
    pub fn is_akin_to(self, other: Self) -> bool {
        mem::discriminant(&self.grammar()) == mem::discriminant(&other.grammar())
    }
}

/// Evaluates `$body`, which is generic in the grammar, with the one in `$any`.
macro_rules! with_grammar {
    ($any:expr, |$grammar:ident| $body:expr) => {
        match $any {
            $crate::language::AnyGrammar::Lambda($grammar) => $body,
            $crate::language::AnyGrammar::Json($grammar) => $body,
            $crate::language::AnyGrammar::Markdown($grammar) => $body,
            $crate::language::AnyGrammar::Python($grammar) => $body,
            $crate::language::AnyGrammar::Rust($grammar) => $body,
        }
    };
}

pub(crate) use with_grammar;
