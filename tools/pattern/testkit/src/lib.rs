//! The laws of search and replacement, for the tests and the fuzz target. A check panics when it fails.

mod laws;
mod made_up;
mod meaning;

use regreen_json::Json;
use regreen_lambda::Lambda;
use regreen_python::Python;
use regreen_rust::Rust;
use regreen_testkit::Choices;

pub use crate::{
    laws::{check_following, check_replacing},
    meaning::{Expressions, check_meaning},
};

/// Any of the checks, in any language.
pub fn check_fuzzed(bytes: &[u8]) {
    let choices = &mut Choices(bytes);
    match choices.below(11) {
        0 => check_replacing(Json::with_comments(), choices),
        1 => check_replacing(Lambda::default(), choices),
        2 => check_replacing(Python::default(), choices),
        3 => check_replacing(Rust::default(), choices),
        4 => check_following(Json::with_comments(), choices),
        5 => check_following(Lambda::default(), choices),
        6 => check_following(Python::default(), choices),
        7 => check_following(Rust::default(), choices),
        8 => check_meaning(Lambda::default(), choices),
        9 => check_meaning(Python::default(), choices),
        _ => check_meaning(Rust::default(), choices),
    }
}
