//! Ends the command with a message and exit 2 when memory runs out, where Rust would abort, and gives
//! freed memory back to the system.
//!
//! Stable Rust has no way to either but through the allocator, so this is the project's only `unsafe` code.
#![allow(unsafe_code)]

use std::{
    alloc::{GlobalAlloc, Layout, System},
    io::{self, Write},
    process,
};

const MESSAGE: &[u8] = b"error: out of memory; split the file up, or allow more memory\n";

struct Checked;

#[global_allocator]
static ALLOCATOR: Checked = Checked;

// SAFETY: each method passes its caller's promises on to `System`, and returns what that returns or
// does not return. Nothing here unwinds or allocates: standard error has no buffer.
unsafe impl GlobalAlloc for Checked {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        or_exit(unsafe { System.alloc(layout) })
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        or_exit(unsafe { System.alloc_zeroed(layout) })
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        or_exit(unsafe { System.realloc(block, layout, size) })
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe { System.dealloc(block, layout) }
    }
}

/// glibc keeps the pages of small blocks that were freed. Without this, a server that has closed a file of 10 MB
/// stays at over 150 MB.
pub fn give_back() {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    {
        // SAFETY: this is glibc's signature, and the function may be called on any thread with any argument.
        unsafe extern "C" {
            safe fn malloc_trim(pad: usize) -> std::ffi::c_int;
        }
        malloc_trim(0);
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
