//! Why a document could not be read or written.

use std::fmt;

use regreen::{LineColumn, WriteError};

use crate::MAX_DEPTH;

/// Why a document could not be read or written. Nothing was changed.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// The text is no Pandoc JSON, for this reason.
    Json(String),
    /// The document's metadata is no YAML.
    #[non_exhaustive]
    Yaml {
        /// Where in the document, with the column in code points.
        position: LineColumn,
        /// What is wrong there.
        message: String,
    },
    /// The document or the AST nests deeper than [`MAX_DEPTH`].
    TooDeep,
    /// References, footnotes, aliases or short rows would make the AST vastly larger than the text.
    TooLarge,
    /// The dialect has no text that reads as this node.
    #[non_exhaustive]
    Inexpressible {
        /// The way to the node, such as `BulletList[2] > item[0] > Plain[0] > Underline[4]`.
        node: String,
        /// What is wrong with it.
        reason: String,
    },
    /// Each new node can be written alone, but no text was found for them in their places.
    Write(WriteError),
}

impl Error {
    /// For a top-level key of the metadata.
    pub(crate) fn of_key(key: &str, reason: String) -> Self {
        Self::Inexpressible { node: format!("meta[{key:?}]"), reason }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Json(reason) => write!(f, "not Pandoc JSON: {reason}"),
            Self::Yaml { position, message } => {
                write!(f, "the metadata is not valid YAML at {position}: {message}")
            }
            Self::TooDeep => write!(f, "the AST would nest more than {MAX_DEPTH} levels deep"),
            Self::TooLarge => f.write_str(
                "references, footnotes, aliases or short table rows repeat too much to fit in an AST",
            ),
            Self::Inexpressible { node, reason } => write!(f, "cannot write {node}: {reason}"),
            Self::Write(error) => error.fmt(f),
        }
    }
}

impl std::error::Error for Error {}
