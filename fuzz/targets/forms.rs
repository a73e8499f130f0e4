//! Any text as a form: it is read or refused with a line, and what is written reads back.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| regreen_forms_testkit::check_fuzzed(bytes));
