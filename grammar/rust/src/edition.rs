//! The [editions](https://doc.rust-lang.org/edition-guide/) of the language.

use std::{error::Error, fmt, str::FromStr};

/// An edition, which `"2021".parse()` also gives. Later ones compare as greater.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Edition {
    /// The parameters of a trait's functions need no names.
    E2015,
    /// `async`, `await`, `dyn` and `try` are keywords.
    E2018,
    /// It adds `c"…"` and `'r#a`, and reserves all other prefixes of quotes and `#`.
    E2021,
    /// It adds `let` chains and the keyword `gen`, and reserves `##` and `#"`.
    #[default]
    E2024,
}

impl fmt::Display for Edition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::E2015 => "2015",
            Self::E2018 => "2018",
            Self::E2021 => "2021",
            Self::E2024 => "2024",
        })
    }
}

impl FromStr for Edition {
    type Err = UnknownEdition;

    fn from_str(year: &str) -> Result<Self, UnknownEdition> {
        match year {
            "2015" => Ok(Self::E2015),
            "2018" => Ok(Self::E2018),
            "2021" => Ok(Self::E2021),
            "2024" => Ok(Self::E2024),
            _ => Err(UnknownEdition(year.to_owned())),
        }
    }
}

/// A text that names no [`Edition`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct UnknownEdition(String);

impl fmt::Display for UnknownEdition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the edition {:?} is not one of 2015, 2018, 2021 and 2024", self.0)
    }
}

impl Error for UnknownEdition {}
