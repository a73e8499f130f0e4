//! Typed views of nodes.

use super::Node;
use crate::SyntaxKind;

/// A typed view of a node. It is only a handle: its methods look at the tree when they are called.
pub trait AstNode: Sized {
    /// The language's kinds.
    type Kind: SyntaxKind;

    /// Views `node` as this type, if it is of the right kind.
    fn cast(node: Node<Self::Kind>) -> Option<Self>;

    /// The node that this views.
    fn syntax(&self) -> &Node<Self::Kind>;
}

impl<K: SyntaxKind> Node<K> {
    /// The nodes that are an `N`, among itself and all below it, in the order of the text.
    pub fn descendants_as<N: AstNode<Kind = K>>(&self) -> impl Iterator<Item = N> + use<K, N> {
        self.walk().filter_map(|(_, element)| N::cast(element.into_node()?))
    }
}

/// Declares an [`AstNode`]: a struct for one kind or for `Kind::A | B`, or an enum of such structs.
/// The crate `regreen-astgen` generates these, with their accessors, from a grammar file.
///
/// ```
/// use regreen::{AstNode, ast_node};
/// use regreen_json::Kind;
///
/// ast_node!(pub struct Object: Kind::Object);
/// ast_node!(pub struct Array: Kind::Array);
/// ast_node!(pub enum Container: Kind { Object, Array });
///
/// let doc = regreen::Document::new(regreen_json::Json::default(), "[]")?;
/// assert!(matches!(doc.root().children_as().next(), Some(Container::Array(_))));
/// # Ok::<(), regreen::EditError>(())
/// ```
#[macro_export]
macro_rules! ast_node {
    ($(#[$attribute:meta])* $visibility:vis struct $name:ident: $kinds:ident::$kind:ident $(| $more:ident)*) => {
        $(#[$attribute])*
        #[derive(Clone, Debug, PartialEq, Eq, Hash)]
        $visibility struct $name($crate::Node<$kinds>);

        impl $crate::AstNode for $name {
            type Kind = $kinds;

            fn cast(node: $crate::Node<$kinds>) -> ::core::option::Option<Self> {
                matches!(node.kind(), $kinds::$kind $(| $kinds::$more)*).then_some(Self(node))
            }

            fn syntax(&self) -> &$crate::Node<$kinds> {
                &self.0
            }
        }
    };
    ($(#[$attribute:meta])* $visibility:vis enum $name:ident: $kinds:ident { $($variant:ident),+ $(,)? }) => {
        $(#[$attribute])*
        #[derive(Clone, Debug, PartialEq, Eq, Hash)]
        $visibility enum $name {
            $(#[doc = concat!("See [`", stringify!($variant), "`].")] $variant($variant),)+
        }

        impl $crate::AstNode for $name {
            type Kind = $kinds;

            fn cast(node: $crate::Node<$kinds>) -> ::core::option::Option<Self> {
                None$(.or_else(|| <$variant as $crate::AstNode>::cast(node.clone()).map(Self::$variant)))+
            }

            fn syntax(&self) -> &$crate::Node<$kinds> {
                match self {
                    $(Self::$variant(node) => $crate::AstNode::syntax(node),)+
                }
            }
        }
    };
}
