//! Changes a form: plan, print, verify, then commit or drop.

mod arrange;
mod commit;
mod lines;
mod normalize;
mod print;
mod rewrite;

pub use self::arrange::Place;
pub(crate) use self::{commit::Plan, print::syntax_for};
