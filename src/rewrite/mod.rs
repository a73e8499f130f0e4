//! Restyles a document by ordered families of edits, without changing what it means.
//!
//! Each family plans against a snapshot. Its plan is checked and verified, and then commits whole
//! or not at all. After a commit the pipeline starts again at the first family, so a family runs
//! only when those before it have nothing left to do. It ends with a pass that commits nothing, so
//! running it on its own result changes nothing.
//!
//! ```
//! use regreen::{Document, Node, TextEdit, rewrite::Pipeline};
//! use regreen_lambda::{Kind, Lambda};
//!
//! let shape = |root: &Node<Kind>| root.walk().map(|(depth, it)| (depth, it.kind())).collect::<Vec<_>>();
//! let pipeline = Pipeline::new(|old, new| (shape(old) != shape(new)).then(|| old.range().start()))
//!     .family("sign", |plan| {
//!         for sign in plan.nodes(Kind::Abstraction).iter().filter_map(|it| it.token(Kind::LambdaSign)) {
//!             plan.edit(Kind::Abstraction, TextEdit::replace(sign.range(), "λ"));
//!         }
//!     });
//!
//! let rewritten = pipeline.run(&Document::new(Lambda::default(), r"\f. λx. f x")?.snapshot())?;
//! assert_eq!(rewritten.written().text(), "λf. λx. f x");
//! assert_eq!(rewritten.counts(), [("sign", 1)]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod gate;
mod pipeline;
mod plan;
mod report;
mod scan;
mod shifts;

pub use self::{
    pipeline::Pipeline,
    plan::Plan,
    report::{Omission, Rewritten, Unsettled},
};
