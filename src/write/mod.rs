//! The writer: reconcile a draft with the old tree, print what is new, and verify the result.

mod draft;
mod intent;
mod layout;
mod line_ends;
mod lost;
mod pairing;
mod printer;
mod reconcile;
mod rescue;
mod tokens;
mod verify;
mod widen;

pub use self::{
    draft::Draft,
    printer::{Printer, Step},
    verify::{WriteError, Written},
};
