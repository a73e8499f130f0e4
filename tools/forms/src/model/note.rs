//! Notes and documentation blocks.

use super::{Attributes, attributes_of, fenced, named, text_of, unix_lines};

const ESCAPES: [(&str, &str); 2] = [("{%", r"{\%"), ("<!--", r"<\!--")];

named! {
    /// The name of a note's tag. All but the first are documentation blocks.
    NoteKind {
        Note = "note",
        Description = "description",
        Instructions = "instructions",
        Notes = "notes",
        Examples = "examples",
        Documentation = "documentation",
    }
}

/// Text about a form, a group, a field or an option: a note or a documentation block.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Note {
    pub(crate) kind: NoteKind,
    pub(crate) attributes: Attributes,
    pub(crate) text: String,
    /// What stands between its tags: the text with its tags escaped, or a value fence that holds it.
    pub(crate) body: String,
}

impl Note {
    /// A `note` by `role` about the id `target`.
    pub fn new(id: &str, target: &str, role: &str, text: &str) -> Self {
        Self::documentation(NoteKind::Note, target, text).with("id", id).with("role", role)
    }

    /// A documentation block about the id `target`, or about the option `field.option`.
    pub fn documentation(kind: NoteKind, target: &str, text: &str) -> Self {
        let text = unix_lines(text.trim_ascii());
        let escaped =
            ESCAPES.iter().fold(text.clone(), |it, (tag, escape)| it.replace(tag, escape));
        let is_exact = is_inert(&escaped) && unescaped(&escaped) == text;
        let body = if is_exact { escaped } else { fenced(&text) };
        Self { kind, attributes: attributes_of([("ref", target)]), text, body }
    }

    /// The name of its tag.
    pub fn kind(&self) -> NoteKind {
        self.kind
    }

    /// Its id. A documentation block has none.
    pub fn id(&self) -> Option<&str> {
        (self.kind == NoteKind::Note).then(|| text_of(&self.attributes, "id"))
    }

    /// Its `ref`.
    pub fn target(&self) -> &str {
        text_of(&self.attributes, "ref")
    }

    /// Its Markdown.
    pub fn text(&self) -> &str {
        &self.text
    }
}

/// The text of a body that is no value fence. In code an escape is none, so one with code has none.
pub(crate) fn unescaped(body: &str) -> String {
    let escapes = ESCAPES.iter().filter(|_| !body.contains('`') && !body.contains("~~~"));
    escapes.fold(body.to_owned(), |text, (tag, escape)| text.replace(escape, tag))
}

/// Whether it opens no block that could take the closing tag.
fn is_inert(body: &str) -> bool {
    let is_html = |line: &str| line.starts_with('<') && !line.starts_with(r"<\");
    !["```", "~~~"].iter().any(|it| body.contains(it))
        && !body.lines().map(str::trim_start).any(is_html)
}
