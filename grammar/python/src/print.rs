//! Python's side of the writer.

use regreen::{Printer, SyntaxKind};

use crate::{Kind, Kind::*, Python};

/// A draft spells out all its tokens, commas and parentheses too. The writer adds the white space.
///
/// ```
/// use regreen::{Document, Draft};
/// use regreen_python::{Kind, Python};
///
/// let doc = Document::new(Python::default(), "import sys  # noqa\n\nmain()\n")?;
/// let name = Draft::node(Kind::DottedName, [Draft::token(Kind::Identifier, "os")]);
/// let parts = [Draft::token(Kind::ImportKeyword, "import"), Draft::node(Kind::Alias, [name])];
///
/// let mut module = Draft::from(doc.root());
/// module.insert(1, Draft::node(Kind::Import, parts));
/// assert_eq!(doc.write(doc.root(), &module)?.text(), "import sys  # noqa\nimport os\n\nmain()\n");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
impl Printer for Python {
    const RESCUES_COMMENTS: bool = true;

    fn is_layout(kind: Kind) -> bool {
        kind.is_trivia() || kind == ByteOrderMark
    }

    fn spacing(parent: Kind, left: Kind, right: Kind) -> Option<&'static str> {
        match (parent, left, right) {
            (Decorated, ..) => Some("\n"),
            (Module, FunctionDef | ClassDef | Decorated, _)
            | (Module, _, FunctionDef | ClassDef | Decorated) => Some("\n\n\n"),
            (_, FieldStart | LeftBrace, _) => None,
            (
                FString | TString | Field | Conversion | FormatSpec | Slice | Keyword
                | MatchAttribute,
                ..,
            ) => Some(""),
            (Parameter, Equals, _) | (Parameter, _, Equals) | (_, ExceptKeyword, Star) => Some(""),
            (_, Identifier, Parameters | Arguments | TypeParameters) => Some(""),
            (_, FromKeyword, _) | (_, _, ImportKeyword) => Some(" "),
            (ImportFrom, Ellipsis, _) => Some(""),
            _ => None,
        }
    }
}
