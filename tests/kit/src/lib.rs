//! Generators and checks that the tests and the fuzz targets share. A check panics when it fails.

mod choices;
pub mod corpus;
mod edits;
pub mod format;
pub mod forms;
mod inspect;
pub mod json;
pub mod lambda;
mod laws;
pub mod markdown;
pub mod outline;
pub mod pandoc;
pub mod preview;
pub mod property;
pub mod python;
pub mod questions;
pub mod rust;

pub use crate::{
    choices::{Choices, seeded_bytes},
    edits::{
        Sample, apply, check_bare_edits, check_edit, check_edit_sequence, check_edits_of,
        check_local_edit, check_raw_or_generated, edit, random_batch,
    },
    inspect::{edit_at_mark, height, marked_errors, reparsed, sexp},
    laws::{Mutate, check_laws, check_order, check_write_over_errors},
};
