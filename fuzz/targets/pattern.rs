//! Random patterns and templates in random code, held to the laws of replacement.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| regreen_pattern_testkit::check_fuzzed(bytes));
