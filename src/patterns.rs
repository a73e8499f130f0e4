//! What a language gives structural search and replacement.

use crate::{ElementRef, Grammar, NodeRef};

/// A language in which `regreen-pattern` can find and replace code.
///
/// There is no table of precedence here and no printer. Each replacement is pasted, parsed and compared
/// with the tree that was asked for, so the parser is the judge. Only [`FRAGMENTS`](Self::FRAGMENTS) and
/// [`HOLES`](Self::HOLES) are required.
pub trait Patterns: Grammar + Clone + PartialEq {
    /// Texts with a `$` where a pattern goes, such as `"$"` and `"fn f() {\n$\n}"`. A pattern is read in the
    /// first in which it parses. What follows the `$` should start a line, since a pattern may end in a comment.
    /// With none, the language has no patterns.
    const FRAGMENTS: &[&str];

    /// Code that stands in for a hole while a pattern is parsed: a name first, and then one sample of
    /// each thing that cannot be a name, such as a JSON member.
    const HOLES: &[&str];

    /// Further samples like [`HOLES`](Self::HOLES), which are tried only for a `$$$` hole. List optional parts such as `-> x`,
    /// and items that decide the kind of their list: Python's `($$$A)` is a tuple only with `x, x`, and `{$$$A}` a dict only
    /// with `x: x`. An empty list in a template is read with the first sample.
    const RUNS: &[&str] = &[];

    /// The nodes that only put parentheses around their child. With none, no parentheses are added.
    const GROUPS: &[Self::Kind] = &[];

    /// The opener and the closer of the [`GROUPS`](Self::GROUPS).
    const PARENTHESES: [&str; 2] = ["(", ")"];

    /// The nodes that may have parentheses of their own and mean the same without, as a Python tuple does.
    const OPTIONAL_PARENTHESES: &[Self::Kind] = &[];

    /// The nodes that only say where their children stand: an expression as a statement, or a list that can do
    /// without brackets and separators. The root is always one.
    const WRAPPERS: &[Self::Kind] = &[];

    /// The nodes that stand before an item and go with it, such as attributes. A pattern matches the item without them.
    const ATTACHMENTS: &[Self::Kind] = &[];

    /// The token that ends a statement and is part of its node. A pattern may leave it out.
    const TERMINATOR: Option<&str> = None;

    /// For a node that holds a list, the token between its items, or `""` if there is none.
    fn separator(_list: Self::Kind) -> Option<&'static str> {
        None
    }

    /// What a list that must not be empty gets in place of its last item, such as `pass`.
    fn filler(_list: Self::Kind) -> Option<&'static str> {
        None
    }

    /// Whether a `$X` that was read as a `hole` of this kind can match `element`. It should refuse what stands for several
    /// things, or for something else, in the same list: `*rest` and `key=1` are no arguments like `x`.
    fn fills(_hole: Self::Kind, _element: ElementRef<'_, Self::Kind>) -> bool {
        true
    }

    /// Why no code in `node` may be replaced, if its very spelling has a meaning.
    fn why_fixed(_node: NodeRef<'_, Self::Kind>) -> Option<&'static str> {
        None
    }

    /// What is wrong with `node`, though it parses. A replacement must not add such a node.
    fn flaw(_node: NodeRef<'_, Self::Kind>) -> Option<&'static str> {
        None
    }

    /// The grammar whose trees are searched. It may see more structure than this one, such as the arguments of
    /// macros, and must accept the same texts. A document that is opened with it need not be parsed twice.
    #[must_use]
    fn searchable(&self) -> Self {
        self.clone()
    }
}
