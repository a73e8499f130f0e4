//! Random changes of a Markdown document's AST, held to the writer's laws.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| regreen_pandoc_testkit::check_fuzzed(bytes));
