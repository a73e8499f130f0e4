//! The writer: reconcile a draft with the old tree, print what is new, and verify the result.

mod descendants;
mod draft;
mod error;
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
    error::WriteError,
    printer::{Printer, Step},
    verify::Written,
};
