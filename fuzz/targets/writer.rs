//! Random changes of trees, held to the writer's laws.

#![no_main]

use regreen_testkit::{Choices, json, lambda};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let choices = &mut Choices(bytes);
    match choices.below(3) {
        0 => json::check_writes(choices),
        1 => json::check_patch(choices),
        _ => lambda::check_writes(choices),
    }
});
