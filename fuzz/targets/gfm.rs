//! Raw text and random edits in Markdown's `gfm` dialect.

#![no_main]

use regreen_markdown::Markdown;
use regreen_testkit::markdown::check_fuzzed;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| check_fuzzed(Markdown::gfm(), bytes));
