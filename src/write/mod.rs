//! The writer: reconcile a draft with the old tree, print what is new, and verify the result.

mod draft;
mod line_ends;
mod printer;
mod reconcile;
mod verify;
mod widen;

pub use self::{
    draft::Draft,
    printer::{Printer, Step},
    verify::{WriteError, Written},
};
