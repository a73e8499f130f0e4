//! Typed views of the nodes.
//!
//! ```
//! use regreen::{AstNode, Document};
//! use regreen_rust::{Rust, ast};
//!
//! let doc = Document::new(Rust::default(), "impl for Tea { fn brew(&self) {} }")?;
//! let Some(ast::Item::Impl(item)) = doc.root().children_as().next() else { panic!() };
//! assert_eq!(item.self_ty().unwrap().syntax().text(), "Tea");
//!
//! let function = doc.root().descendants_as::<ast::Fn>().next().unwrap();
//! assert_eq!(function.name().unwrap().syntax().text(), "brew");
//! # Ok::<(), regreen::EditError>(())
//! ```
//!
//! Each kind of node has a struct of its name, and [`Item`], [`Stmt`], [`Expr`], [`Pattern`] and [`Type`]
//! are enums of those. Any part may be absent in broken code, and none then takes another's place. What
//! fits nowhere, such as an `Error` node, is in no accessor; a walk finds it.

mod generated;

use std::iter;

pub use self::generated::*;
use crate::Kind;

impl Path {
    /// Its segments from the first on. In the tree, a path holds only its last one and the path before.
    pub fn segments(&self) -> impl Iterator<Item = PathSegment> + use<> {
        let paths: Vec<_> = iter::successors(Some(self.clone()), Self::qualifier).collect();
        paths.into_iter().rev().filter_map(|it| it.segment())
    }
}
