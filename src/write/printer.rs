//! What a language gives the writer.

use std::fmt;

use super::layout;
use crate::{Draft, Element, Grammar, Node, Snapshot, SyntaxKind, TextEdit};

/// A language that can be written, with [`Snapshot::write`](crate::Snapshot::write).
///
/// The writer verifies all that a printer gives it. A mistake here makes a write larger, or makes
/// it fail; it cannot change what the document means, or lose a comment.
///
/// An empty `impl` is enough where drafts spell out all their tokens, punctuation too. Old elements
/// then keep their text and their [comments](crate::comments), and new ones are spaced and indented
/// like their neighbours. [`spacing`](Self::spacing) refines that.
///
/// To leave punctuation out of drafts, make it [layout](Self::is_layout).
/// Where each part can then be printed alone, as in JSON, supply [`print`](Self::print) and
/// [`splice`](Self::splice). Where its text depends on its neighbours, as in Markdown, supply
/// [`revise`](Self::revise).
pub trait Printer: Grammar {
    /// Whether a comment that a write would lose moves to a line of its own above the change, if the
    /// text then still reads right. Otherwise such a write is refused.
    const RESCUES_COMMENTS: bool = false;

    /// Whether elements of this kind carry no meaning of their own: trivia, punctuation that the
    /// parent's kind implies, and nodes that only group, such as parentheses. The elements that
    /// remain are a node's *parts*, and two trees are the same to the writer if their parts are.
    fn is_layout(kind: Self::Kind) -> bool {
        kind.is_trivia()
    }

    /// Whether nodes of this kind are there or not by their position alone, as a statement is around Rust's
    /// `if a {}` unless that ends its block. A draft has them as parts, but need not get them right.
    fn is_implied(_kind: Self::Kind) -> bool {
        false
    }

    /// The part of a token's text that has meaning, where a language has several spellings for one
    /// thing. A token keeps its spelling unless this changes.
    fn meaning(_kind: Self::Kind, text: &str) -> &str {
        text
    }

    /// Whether nodes of this kind are compared whole, by their [`content`](Self::content), because
    /// one meaning can be cut into parts in many ways. All their elements are parts, layout too.
    fn is_leaf(_kind: Self::Kind) -> bool {
        false
    }

    /// What a leaf means, in any form that is equal only for leaves that mean the same. `leaf` may
    /// be made from a draft.
    fn content(leaf: &Node<Self::Kind>) -> String {
        leaf.text()
    }

    /// What identifies a part among its siblings, such as a member's key. Where a draft does not
    /// say which old part a new one stands for, only one with the same key can be changed into it.
    fn key(_part: &Draft<Self>) -> Option<&str> {
        None
    }

    /// What the writer puts between parts of these kinds in a `parent`, where no old text shows it:
    /// `""`, `" "`, or `"\n"` for a new line that is indented as the parent is. With `None` it goes by the
    /// usual habits of brackets, separators, dots and prefix operators. Several line endings ask for blank
    /// lines between two items of a list that shows no habit of its own.
    fn spacing(_parent: Self::Kind, _left: Self::Kind, _right: Self::Kind) -> Option<&'static str> {
        None
    }

    /// The text of `draft`, to stand in place of `old` and in the style of what surrounds that.
    /// Wherever a draft has a [`source_text`](Draft::source_text), use it.
    fn print(draft: &Draft<Self>, old: &Element<Self::Kind>) -> String {
        layout::print(draft, old)
    }

    /// The edits that insert and remove parts of `parent`, with their separators. They must leave
    /// the kept parts alone. With `None`, the writer splices a node whose only layout is trivia
    /// itself, and prints any other whole.
    fn splice(_parent: &Node<Self::Kind>, _steps: &[Step<'_, Self>]) -> Option<Vec<TextEdit>> {
        None
    }

    /// All the edits that make `old` read as `new`, going by the drafts' [`source`](Draft::source)s.
    /// With `None`, the writer plans them itself.
    ///
    /// After each failed verification, `suspects` gains the next larger nodes around the fault.
    /// Keep less of their layout.
    fn revise(
        _snapshot: &Snapshot<Self>,
        _old: &Element<Self::Kind>,
        _new: &Draft<Self>,
        _suspects: &[Node<Self::Kind>],
    ) -> Option<Vec<TextEdit>> {
        None
    }
}

/// What becomes of one part of a node. A node's steps are in the order of the text.
///
/// A printer must handle each, so this will gain no variant.
pub enum Step<'a, G: Printer> {
    /// This old part stays where it is. The writer sees to any changes inside it.
    Keep(Element<G::Kind>),
    /// This old part goes.
    Remove(Element<G::Kind>),
    /// This part comes. It has a [`source`](Draft::source) if it was moved or copied.
    Insert(&'a Draft<G>),
}

impl<G: Printer> fmt::Debug for Step<'_, G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Keep(part) => write!(f, "Keep({part:?})"),
            Self::Remove(part) => write!(f, "Remove({part:?})"),
            Self::Insert(draft) => write!(f, "Insert({draft:?})"),
        }
    }
}
