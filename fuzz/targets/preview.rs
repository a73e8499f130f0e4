//! Random edits of a Markdown document, with its preview held to a fresh render.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| regreen_preview_testkit::check_fuzzed(bytes));
