//! Raw or generated Python under random edits, each compared with a fresh parse.

#![no_main]

use regreen_python::Python;
use regreen_testkit::check_raw_or_generated;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| check_raw_or_generated(Python::default(), bytes));
