//! Why an edit, a message or a document was refused.

use std::fmt;

use automerge::AutomergeError;
use regreen::EditError;

/// Why an edit, a message or a document was refused. Nothing was changed.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// The edit does not fit the text, or the text is too large.
    Edit(EditError),
    /// The bytes are no sync message, or its changes do not fit the document, for this reason.
    Message(String),
    /// The bytes are no saved Automerge document, for this reason.
    Load(String),
    /// The bytes are no saved [`Peer`](crate::Peer), for this reason.
    Peer(String),
    /// The object, or the value of the replica's key, is no text object.
    NotText,
    /// The Automerge document counts grapheme clusters, which depend on how the text was typed.
    Graphemes,
    /// The text object has another length than the binding's text, so the binding has missed a change.
    Behind,
    /// Automerge refused a splice, for this reason. Roll the transaction back.
    Splice(String),
}

impl Error {
    pub(crate) fn message(reason: impl fmt::Display) -> Self {
        Self::Message(reason.to_string())
    }

    pub(crate) fn splice(error: AutomergeError) -> Self {
        Self::Splice(error.to_string())
    }
}

impl From<EditError> for Error {
    fn from(error: EditError) -> Self {
        Self::Edit(error)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Edit(error) => error.fmt(f),
            Self::Message(reason) => {
                write!(f, "cannot take in the sync message: {reason}")
            }
            Self::Load(reason) => write!(f, "not a saved Automerge document: {reason}"),
            Self::Peer(reason) => write!(f, "not a saved peer: {reason}"),
            Self::NotText => f.write_str("the Automerge value is no text object"),
            Self::Graphemes => f.write_str(
                "the Automerge document counts grapheme clusters; load it with another text encoding",
            ),
            Self::Behind => f.write_str(
                "the text object has changed; pass its patches to `Binding::apply` before editing",
            ),
            Self::Splice(reason) => write!(f, "Automerge refused a splice: {reason}"),
        }
    }
}

impl std::error::Error for Error {}
