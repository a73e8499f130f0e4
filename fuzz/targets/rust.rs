//! Raw or generated Rust of any edition under random edits, each compared with a fresh parse.

#![no_main]

use regreen_rust::Rust;
use regreen_testkit::{check_raw_or_generated, rust::EDITIONS};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some((&edition, rest)) = bytes.split_first() else { return };
    check_raw_or_generated(Rust::new(EDITIONS[usize::from(edition) % EDITIONS.len()]), rest);
});
