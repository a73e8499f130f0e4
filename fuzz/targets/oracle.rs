//! Random edits in JSON, lambda and the toy grammars, each compared with a fresh parse.

#![no_main]

use regreen_json::Json;
use regreen_lambda::Lambda;
use regreen_testkit::{Choices, check_edit_sequence, outline::Outline, questions::Questions};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let choices = &mut Choices(bytes);
    match choices.below(6) {
        0 => check_edit_sequence(Json::default(), choices),
        1 => check_edit_sequence(Json::with_comments(), choices),
        2 => check_edit_sequence(Lambda::default(), choices),
        3 => check_edit_sequence(Questions::<false>, choices),
        4 => check_edit_sequence(Questions::<true>, choices),
        _ => check_edit_sequence(Outline, choices),
    }
});
