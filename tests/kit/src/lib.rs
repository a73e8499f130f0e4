//! Generators and checks that the tests and the fuzz targets share. A check panics when it fails.
//!
//! Those for a tool are in its own `testkit` folder, so that no other tests compile that tool.

mod choices;
pub mod corpus;
mod edits;
mod inspect;
pub mod json;
pub mod lambda;
pub mod laws;
pub mod markdown;
pub mod outline;
mod parts;
pub mod property;
pub mod python;
pub mod questions;
pub mod rust;

pub use crate::{
    choices::{Choices, seeded_bytes},
    edits::{
        Sample, apply, check_bare_edits, check_bare_edits_of, check_edit, check_edit_sequence,
        check_edits_of, check_local_edit, check_raw_or_generated, edit, random_batch,
    },
    inspect::{edit_at_mark, height, marked_errors, reparsed, sexp},
    laws::{Mutate, check_laws, check_order, check_write_over_errors},
    parts::check_distinct_parts,
};
