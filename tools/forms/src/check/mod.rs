//! The specification's rules: for one tag, for the tags together, and for values.

mod attributes;
mod pattern;
mod problem;
mod scalar;
mod structure;
mod values;

pub use self::problem::Problem;
pub(crate) use self::{
    attributes::{field, note, section},
    scalar::malformed,
    structure::structure,
    values::{may_skip, misfit, misfit_of, wrong_state},
};
