//! Languages by their names and their grammars.

use std::{error::Error, fmt, mem, str::FromStr};

use crate::{AnyGrammar, Language};

impl Language {
    /// Whether both are dialects of one grammar, as `json` and `jsonc` do.
    pub fn shares_grammar_with(self, other: Self) -> bool {
        self.grammar().shares_grammar_with(other.grammar())
    }

    /// All the names, for a message: `lambda, json or jsonc`.
    pub fn choices() -> String {
        let names: Vec<_> = Self::ALL.iter().map(|it| it.name()).collect();
        match &names[..] {
            [most @ .., last] if !most.is_empty() => format!("{} or {last}", most.join(", ")),
            _ => names.concat(),
        }
    }

    pub(crate) fn find(is_wanted: impl Fn(Self) -> bool) -> Option<Self> {
        Self::ALL.iter().copied().find(|&it| is_wanted(it))
    }
}

impl AnyGrammar {
    /// The language that it reads. Options that are no dialect, such as Rust's edition, do not count.
    pub fn language(self) -> Language {
        let akin = Language::ALL.iter().filter(|it| it.grammar().shares_grammar_with(self));
        *akin.min_by_key(|it| it.grammar() != self).expect("each grammar has a language")
    }

    fn shares_grammar_with(self, other: Self) -> bool {
        mem::discriminant(&self) == mem::discriminant(&other)
    }
}

impl fmt::Display for Language {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Language {
    type Err = UnknownLanguage;

    fn from_str(name: &str) -> Result<Self, UnknownLanguage> {
        Self::find(|it| it.name() == name).ok_or_else(|| UnknownLanguage(name.to_owned()))
    }
}

/// A name that no [`Language`] has. Its message lists those that there are.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct UnknownLanguage(String);

impl fmt::Display for UnknownLanguage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "unknown language {:?}; ", self.0)?;
        match Language::ALL {
            [] => write!(f, "regreen-languages was built without any of its features"),
            _ => write!(f, "use {}", Language::choices()),
        }
    }
}

impl Error for UnknownLanguage {}
