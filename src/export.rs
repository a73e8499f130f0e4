//! A tree as plain rowan has it, without groups.

use std::{fmt, marker::PhantomData};

use rowan::{GreenNode, NodeOrToken, SyntaxNode};

use crate::{ElementRef, Findings, Fold, NodeRef, SyntaxKind, tree::GROUP};

/// Gives trees as a [`rowan::SyntaxNode`], without the groups that balance long lists, so that code
/// which was written for rowan runs on them.
///
/// ```
/// use regreen::{Document, Export, RowanLanguage, rowan::SyntaxNode};
/// use regreen_python::{Kind, Python};
///
/// let doc = Document::new(Python::default(), &"def f(): pass\n".repeat(100))?;
/// let mut export = Export::new();
/// let root: SyntaxNode<RowanLanguage<Kind>> = export.update(doc.view());
/// assert!(root.children().all(|node| node.kind() == Kind::FunctionDef));
/// # Ok::<(), regreen::EditError>(())
/// ```
///
/// Subtrees without a group are shared with the document. The others are built once, and shared by later
/// exports until they change. A changed list is copied flat, so that costs a pointer for each item.
#[derive(Clone)]
pub struct Export<K>(Fold<K, Findings<GreenNode>>);

impl<K: SyntaxKind> Export<K> {
    /// One that has seen no tree.
    pub fn new() -> Self {
        Self(Fold::new(flatten))
    }

    /// The tree of `root`. The raw kinds that `L` gets are those of [`SyntaxKind::to_raw`].
    pub fn update<L: rowan::Language>(&mut self, root: NodeRef<'_, K>) -> SyntaxNode<L> {
        let flat = self.0.update(root).iter().next().map(|(_, flat)| flat.clone());
        SyntaxNode::new_root(flat.unwrap_or_else(|| root.green.to_owned()))
    }
}

/// `rebuilt` has the children that had to be built again, and gets the node itself if that has to.
fn flatten<K: SyntaxKind>(node: NodeRef<'_, K>, rebuilt: &mut Findings<GreenNode>) {
    let is_group = |child: NodeOrToken<&rowan::GreenNodeData, _>| {
        child.into_node().is_some_and(|child| child.kind() == GROUP)
    };
    if rebuilt.is_empty() && !node.green.children().any(is_group) {
        return;
    }
    let below = std::mem::take(rebuilt);
    let mut below = below.iter().peekable();
    // Only a long list has groups, so no empty node is rebuilt, and a range names one child.
    let child =
        |element: ElementRef<'_, K>| match below.next_if(|(range, _)| *range == element.range()) {
            Some((_, flat)) => flat.clone().into(),
            None => element.green().to_owned(),
        };
    let children: Vec<_> = node.elements().map(child).collect();
    rebuilt.push(node.range(), GreenNode::new(node.green.kind(), children));
}

impl<K: SyntaxKind> Default for Export<K> {
    fn default() -> Self {
        Self::new()
    }
}

impl<K> fmt::Debug for Export<K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Export").finish_non_exhaustive()
    }
}

/// The [`rowan::Language`] whose kinds are `K`. rowan wants them to be `Ord`, so derive that in
/// [`kinds!`](crate::kinds).
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct RowanLanguage<K>(PhantomData<K>);

impl<K: SyntaxKind + Ord> rowan::Language for RowanLanguage<K> {
    type Kind = K;

    fn kind_from_raw(raw: rowan::SyntaxKind) -> K {
        K::from_raw(raw.0)
    }

    fn kind_to_raw(kind: K) -> rowan::SyntaxKind {
        rowan::SyntaxKind(kind.to_raw())
    }
}
