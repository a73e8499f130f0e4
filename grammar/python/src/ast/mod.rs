//! Typed views of the nodes, with the names that CPython's `ast` has for their parts.
//!
//! ```
//! use regreen::{AstNode, Document};
//! use regreen_python::{Python, ast};
//!
//! let doc = Document::new(Python::default(), "def pick(a, c):\n    return a if else c\n")?;
//! let def = doc.root().descendants_as::<ast::FunctionDef>().next().unwrap();
//! assert_eq!(def.name().unwrap().text(), "pick");
//!
//! let choice = doc.root().descendants_as::<ast::IfExp>().next().unwrap();
//! assert_eq!(choice.test(), None);
//! assert_eq!(choice.orelse().unwrap().syntax().text(), "c");
//! # Ok::<(), regreen::EditError>(())
//! ```
//!
//! Each kind of node has a struct of its name, and [`Statement`], [`Expression`] and [`Pattern`] are enums
//! of those. Any part may be absent in broken code, and none then takes another's place. What fits
//! nowhere, such as an `Error` node or a wrongly indented block, is in no accessor; a walk finds it.

mod comparison;
mod generated;
mod parameters;
mod shortcuts;

pub use self::{comparison::CmpOp, generated::*};
use crate::Kind;
