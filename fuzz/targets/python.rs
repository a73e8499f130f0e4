//! Raw or generated Python under random edits, each compared with a fresh parse.

#![no_main]

use regreen_python::Python;
use regreen_testkit::{Choices, check_edit_sequence, check_edits_of};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // The start decides the edits, and the rest may be the text.
    let (decisions, text) = bytes.split_at(bytes.len().min(48));
    let choices = &mut Choices(decisions);
    match choices.below(4) {
        0 => check_edit_sequence(Python::default(), &mut Choices(text)),
        _ => check_edits_of(Python::default(), &String::from_utf8_lossy(text), 4, choices),
    }
});
