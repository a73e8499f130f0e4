//! Which node a comment belongs to.
//!
//! ```
//! use regreen::{Document, comments::Placement};
//! use regreen_python::Python;
//!
//! let doc = Document::new(Python::default(), "if debug:\n    import pdb  # noqa\n")?;
//! let noqa = doc.root().tokens().find_map(|token| token.as_comment()).unwrap();
//! assert_eq!((noqa.owner.text().as_str(), noqa.placement), ("import pdb", Placement::Trailing));
//! assert_eq!(noqa.owner.comments(), [noqa]);
//! # Ok::<(), regreen::EditError>(())
//! ```
//!
//! Each comment has one owner. An *item* is a node, or a token other than a bracket, `,`, `;` or `:`.
//! The items before and after a comment are its nearest siblings, past those three separators but not
//! past a bracket. The first row that fits decides:
//!
//! | The comment | Its owner |
//! |---|---|
//! | Stands directly before an item on its line, as in `a, /* c */ b` and `a + /* c */ b`, but not in `a /* c */ + b` | It leads that item |
//! | Follows an item on its line, or goes on, further indented, below a comment that does | It trails that item |
//! | Is indented as far as a [block](crate::SyntaxKind::is_block) that ends above it | It trails the block's last item |
//! | Starts its line and has an item after it | It leads that item, unless a blank line parts them and no item is before it, or it continues a header such as `#!` |
//! | Any other: after an opener, before a closer, a file's header | It dangles in its parent |
//!
//! A comment that would lead or trail a block belongs to the block's first or last item. A grammar
//! overrules the table with [`place_comment`](crate::SyntaxKind::place_comment).
//!
//! A query reads only the trivia around an element and at its own two ends. So a comment cannot dangle where
//! its parent has more than 32 items and brackets on each side of it. The table then overrules the grammar,
//! and its last row gives the comment to the element before it.

mod gap;
mod lines;
mod rule;

use std::iter;

use text_size::TextRange;

use self::gap::Gap;
pub(crate) use self::{
    gap::Role,
    lines::{ends_line, indentation, is_space, line_breaks, line_indentation, space_before},
    rule::last_block,
};
use crate::{Element, Node, SyntaxKind, Token};

/// Where a comment stands with respect to its owner.
///
/// There is no other place, so this will gain no variant.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Placement {
    /// Before it.
    Leading,
    /// After it.
    Trailing,
    /// Directly inside it, and about none of its children.
    Dangling,
}

/// A comment with its owner.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Comment<K: SyntaxKind> {
    /// The comment itself.
    pub token: Token<K>,
    /// The node that it belongs to, or a token such as a JSON number.
    pub owner: Element<K>,
    /// Where it stands.
    pub placement: Placement,
}

impl<K: SyntaxKind> Token<K> {
    /// Its owner and placement, if it is a [comment](crate::comments).
    pub fn as_comment(&self) -> Option<Comment<K>> {
        let comments = self.kind().is_comment(self.text()).then(|| self.comments_of_gap())?;
        comments.into_iter().find(|comment| comment.token == *self)
    }

    /// The [comments](crate::comments) that it owns, in the order of the text.
    pub fn comments(&self) -> Vec<Comment<K>> {
        Element::Token(self.clone()).comments()
    }

    /// The comments at the end of the line on which it starts, whoever owns them.
    pub fn end_of_line_comments(&self) -> Vec<Comment<K>> {
        Element::Token(self.clone()).end_of_line_comments()
    }

    /// All the comments between the two items that this comment is between.
    pub(crate) fn comments_of_gap(&self) -> Vec<Comment<K>> {
        Gap::around(&self.clone().into()).map(|gap| gap.comments()).unwrap_or_default()
    }
}

impl<K: SyntaxKind> Node<K> {
    /// The [comments](crate::comments) that it owns, in the order of the text. Those of its children
    /// are not among them.
    pub fn comments(&self) -> Vec<Comment<K>> {
        Element::Node(self.clone()).comments()
    }

    /// The comments at the end of the line on which it starts, whoever owns them.
    pub fn end_of_line_comments(&self) -> Vec<Comment<K>> {
        Element::Node(self.clone()).end_of_line_comments()
    }
}

impl<K: SyntaxKind> Element<K> {
    /// The [comments](crate::comments) that it owns, in the order of the text.
    pub fn comments(&self) -> Vec<Comment<K>> {
        let mut comments = self.outer_comments();
        if let Self::Node(node) = self {
            comments.extend(Gap::near_ends_of(node).iter().flat_map(Gap::comments));
        }
        comments.retain(|comment| comment.owner == *self);
        comments.sort_by_key(|comment| comment.token.range().start());
        comments
    }

    /// The comments at the end of the line on which it starts, whoever owns them. That is where a linter
    /// looks for a pragma. It costs the rest of that line and the comments directly below.
    ///
    /// ```
    /// # use {regreen::Document, regreen_python::Python};
    /// let doc = Document::new(Python::default(), "def f(a):  # noqa\n    pass\n")?;
    /// let function = doc.root().children().next().unwrap();
    /// assert_eq!(function.comments(), []);
    /// assert_eq!(function.end_of_line_comments()[0].token.text(), "# noqa");
    /// # Ok::<(), regreen::EditError>(())
    /// ```
    pub fn end_of_line_comments(&self) -> Vec<Comment<K>> {
        let mut comments = Vec::new();
        let tokens = lines::at_end_of_line(self);
        let mut known = Vec::<Comment<K>>::new().into_iter();
        for token in tokens {
            comments.extend(known.find(|it| it.token == token).or_else(|| {
                known = token.comments_of_gap().into_iter();
                known.find(|it| it.token == token)
            }));
        }
        comments
    }

    /// The comments outside its range that it or an element in it owns, in the order of the text.
    pub(crate) fn outer_comments(&self) -> Vec<Comment<K>> {
        if !matches!(Role::of(self), Role::Item | Role::Opener | Role::Closer) {
            return Vec::new();
        }
        let gaps = Gap::before(self).into_iter().rev().chain(Gap::after(self));
        let mut comments: Vec<_> = gaps.flat_map(|gap| gap.comments()).collect();
        comments.retain(|comment| self.holds(&comment.owner));
        comments
    }

    /// Its range, with the comments at its edges that belong to elements in it. A Python function ends
    /// before the comment on its last line, which its last statement owns.
    pub(crate) fn extent(&self) -> TextRange {
        if last_block(self).is_none() {
            return self.range();
        }
        let inner = self.outer_comments().into_iter().filter(|comment| comment.owner != *self);
        inner.fold(self.range(), |range, comment| range.cover(comment.token.range()))
    }

    /// Itself, its parent, and so on up to the root.
    pub(crate) fn lineage(&self) -> impl Iterator<Item = Self> + use<K> {
        iter::once(self.clone()).chain(self.ancestors().map(Self::Node))
    }

    /// Whether `other` is this element or lies in it.
    pub(crate) fn holds(&self, other: &Self) -> bool {
        other
            .lineage()
            .take_while(|it| self.range().contains_range(it.range()))
            .any(|it| it == *self)
    }
}

/// The comments among the children of one node, from `first` to `last`, both included.
pub(crate) fn among_siblings<K: SyntaxKind>(
    first: &Element<K>,
    last: &Element<K>,
) -> Vec<Comment<K>> {
    let range = first.range().cover(last.range());
    let mut comments: Vec<Comment<K>> = Vec::new();
    let siblings = iter::successors(Some(first.clone()), Element::next_sibling);
    for sibling in siblings.take_while(|it| it.range().end() <= range.end()) {
        let is_known =
            comments.last().is_some_and(|it| it.token.range().end() > sibling.range().start());
        if !is_known && Role::of(&sibling) == Role::Comment {
            comments.extend(Gap::around(&sibling).iter().flat_map(Gap::comments));
        }
    }
    comments.retain(|comment| range.contains_range(comment.token.range()));
    comments
}
