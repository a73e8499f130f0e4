//! Ends the command with a message and exit 2 when memory runs out, where Rust would abort.
//!
//! Stable Rust has no way to that but through the allocator, so this module has the project's only `unsafe` code.
#![allow(unsafe_code)]

#[cfg_attr(all(target_os = "linux", target_env = "gnu"), path = "glibc.rs")]
mod system;

use std::{
    alloc::{GlobalAlloc, Layout},
    io::{self, Write},
    process,
};

use self::system::Inner;
pub use self::system::give_back;

const MESSAGE: &[u8] = b"error: out of memory; split the file up, or allow more memory\n";

struct Checked;

#[global_allocator]
static ALLOCATOR: Checked = Checked;

// SAFETY: each method passes its caller's promises on to `Inner`, and returns what that returns or
// does not return. Nothing here unwinds or allocates: standard error has no buffer.
unsafe impl GlobalAlloc for Checked {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        or_exit(unsafe { Inner.alloc(layout) })
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        or_exit(unsafe { Inner.alloc_zeroed(layout) })
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        or_exit(unsafe { Inner.realloc(block, layout, size) })
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe { Inner.dealloc(block, layout) }
    }
}

#[inline]
fn or_exit(block: *mut u8) -> *mut u8 {
    if block.is_null() {
        let _ = io::stderr().write_all(MESSAGE);
        process::exit(2);
    }
    block
}
