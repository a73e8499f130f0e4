//! JSON's side of the writer.

mod comments;
pub(crate) mod first_value;
mod leading_commas;
mod pieces;
mod space;
mod splice;
mod style;
mod value;

use regreen::{Draft, Element, Node, Printer, Step, TextEdit};

use self::style::{Style, indent_of};
use crate::{Json, Kind};

impl Printer for Json {
    const RESCUES_COMMENTS: bool = true;

    fn is_layout(kind: Kind) -> bool {
        use Kind::*;
        matches!(
            kind,
            Whitespace
                | Comment
                | ByteOrderMark
                | LeftBrace
                | RightBrace
                | LeftBracket
                | RightBracket
                | Colon
                | Comma
        )
    }

    fn key(part: &Draft<Self>) -> Option<&str> {
        (part.kind() == Kind::Member).then(|| part.parts().first()?.token_text())?
    }

    fn print(draft: &Draft<Self>, old: &Element<Kind>) -> String {
        if let Some(text) = draft.token_text() {
            return text.to_owned();
        }
        let indent = indent_of(old);
        value::print(draft, &Style::around(old), &indent, style::spreads(old))
    }

    fn splice(parent: &Node<Kind>, steps: &[Step<'_, Self>]) -> Option<Vec<TextEdit>> {
        let brackets = (parent.first_element()?.kind(), parent.last_element()?.kind());
        matches!(
            brackets,
            (Kind::LeftBrace, Kind::RightBrace) | (Kind::LeftBracket, Kind::RightBracket)
        )
        .then(|| {
            leading_commas::splice(parent, steps).unwrap_or_else(|| splice::splice(parent, steps))
        })
    }
}
