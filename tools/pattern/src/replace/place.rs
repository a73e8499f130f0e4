//! Where a match stands in its tree.

use regreen::{NodeRef, Patterns, SyntaxKind, TextRange};

use crate::roles::{is_list, is_parenthesis, is_terminator, is_wrapper, parts};

pub struct Place<'a, G: Patterns> {
    pub range: TextRange,
    /// The nodes that hold it, from the root down.
    pub around: Vec<NodeRef<'a, G::Kind>>,
    /// The last of those.
    pub node: NodeRef<'a, G::Kind>,
    /// The match with the attachments, parentheses and terminator that make an item of it.
    pub item: TextRange,
    /// The list that this is an item of, if it is one.
    pub list: Option<NodeRef<'a, G::Kind>>,
}

impl<'a, G: Patterns> Place<'a, G> {
    pub fn of(root: NodeRef<'a, G::Kind>, range: TextRange) -> Self {
        let around: Vec<_> = nodes_around(root, range).collect();
        let (mut item, mut list) = (range, None);
        for &node in around.iter().rev() {
            let kind = node.kind();
            if is_list::<G>(kind) && (node.range() != item || is_wrapper::<G>(kind)) {
                list = Some(node);
                break;
            }
            let mut others = parts::<G>(node)
                .filter(|it| item.intersect(it.range()).is_none_or(TextRange::is_empty));
            let is_all = others.all(|it| {
                G::ATTACHMENTS.contains(&it.kind())
                    || is_terminator::<G>(it)
                    || G::GROUPS.contains(&kind) && is_parenthesis::<G>(it)
            });
            if !is_all {
                break;
            }
            item = node.range();
        }
        Self { range, node: around.last().copied().unwrap_or(root), around, item, list }
    }

    pub fn separator(&self) -> Option<&'static str> {
        G::separator(self.list?.kind()).filter(|it| !it.is_empty())
    }

    pub fn is_attachment(&self) -> bool {
        self.around.iter().any(|it| it.range() == self.range && G::ATTACHMENTS.contains(&it.kind()))
    }
}

/// The nodes that hold `range`, from `root` down.
pub fn nodes_around<K: SyntaxKind>(
    root: NodeRef<'_, K>,
    range: TextRange,
) -> impl Iterator<Item = NodeRef<'_, K>> {
    let nodes = root.walk().within(range).map_while(|it| it.into_node());
    nodes.take_while(move |it| it.range().contains_range(range))
}
