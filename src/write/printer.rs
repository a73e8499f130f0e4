//! What a language gives the writer.

use crate::{Draft, Element, Grammar, Node, SyntaxKind, TextEdit};

/// A language that can be written, with [`Snapshot::write`](crate::Snapshot::write).
///
/// The writer verifies all that a printer gives it. A mistake here makes a write larger, or makes
/// it fail; it cannot change what the document means.
pub trait Printer: Grammar {
    /// Whether elements of this kind carry no meaning of their own: trivia, punctuation that the
    /// parent's kind implies, and nodes that only group, such as parentheses. The elements that
    /// remain are a node's *parts*, and two trees are the same to the writer if their parts are.
    fn is_layout(kind: Self::Kind) -> bool {
        kind.is_trivia()
    }

    /// The part of a token's text that has meaning, where a language has several spellings for one
    /// thing. A token keeps its spelling unless this changes.
    fn meaning(_kind: Self::Kind, text: &str) -> &str {
        text
    }

    /// What identifies a part among its siblings, such as a member's key. Where a draft does not
    /// say which old part a new one stands for, only one with the same key can be changed into it.
    fn key(_part: &Draft<Self>) -> Option<&str> {
        None
    }

    /// The text of `draft`, to stand in place of `old` and in the style of what surrounds that.
    /// Wherever a draft has a [`source_text`](Draft::source_text), use it.
    fn print(draft: &Draft<Self>, old: &Element<Self::Kind>) -> String;

    /// The edits that insert and remove parts of `parent`, with their separators. They must leave
    /// the kept parts alone. With `None`, the writer prints `parent` whole.
    fn splice(_parent: &Node<Self::Kind>, _steps: &[Step<'_, Self>]) -> Option<Vec<TextEdit>> {
        None
    }
}

/// What becomes of one part of a node. A node's steps are in the order of the text.
pub enum Step<'a, G: Printer> {
    /// This old part stays where it is. The writer sees to any changes inside it.
    Keep(Element<G::Kind>),
    /// This old part goes.
    Remove(Element<G::Kind>),
    /// This part comes. It has a [`source`](Draft::source) if it was moved or copied.
    Insert(&'a Draft<G>),
}
