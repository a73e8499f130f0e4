//! Markdown under random styles: the meaning stays, and a second run changes nothing.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| regreen_format_testkit::check_fuzzed(bytes));
