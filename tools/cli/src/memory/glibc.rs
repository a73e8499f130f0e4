//! The allocator on Linux with glibc: mimalloc for a command with much to do, and else the system's.
//!
//! With mimalloc a first parse is 1.3 to 1.9 times as fast, mostly because it asks for large pages. But edits take
//! up to 1.5 times as long, a server would keep many of those pages after it has closed a file, and for one
//! small file they cost more than they gain.

use std::{
    alloc::{GlobalAlloc, Layout, System},
    env,
    ffi::c_int,
    fs, ptr,
    sync::atomic::{AtomicUsize, Ordering},
};

use mimalloc::{MiMalloc, sys};

/// glibc grows a block of this size without a copy. With one, input near the limits would need half as
/// much memory again.
const HUGE: usize = 64 << 20;

/// The commands that keep a document and edit it.
const EDITORS: [&str; 3] = ["lsp", "preview", "replay"];
const LARGE_FILE: u64 = 256 << 10;
const MANY_FILES: usize = 32;

/// Blocks below this size are mimalloc's.
static MIMALLOC_BELOW: AtomicUsize = AtomicUsize::new(UNDECIDED);
const UNDECIDED: usize = usize::MAX;

/// glibc keeps the pages of small blocks that were freed. Without this, a server that has closed a file of 10 MB
/// stays at over 150 MB.
pub fn give_back() {
    // SAFETY: this is glibc's signature, and the function may be called on any thread with any argument.
    unsafe extern "C" {
        safe fn malloc_trim(pad: usize) -> c_int;
    }
    malloc_trim(0);
}

pub(super) struct Inner;

#[inline]
fn is_for_mimalloc(size: usize) -> bool {
    let below = MIMALLOC_BELOW.load(Ordering::Relaxed);
    size < if below == UNDECIDED { decide() } else { below }
}

/// Runs at the first allocation, which comes before `main` and before any other thread.
#[cold]
fn decide() -> usize {
    // The system serves `has_much_to_do`, which frees all that it allocates.
    MIMALLOC_BELOW.store(0, Ordering::Relaxed);
    let below = if has_much_to_do() { HUGE } else { 0 };
    // In KiB. mimalloc would reserve 1 GiB of addresses at a time, which count under `ulimit -v`.
    mimalloc::option_set(sys::mi_option_arena_reserve, 64 << 10);
    MIMALLOC_BELOW.store(below, Ordering::Relaxed);
    below
}

fn has_much_to_do() -> bool {
    let args = Vec::from_iter(env::args_os().skip(1));
    let is_editor = args.first().is_some_and(|it| EDITORS.iter().any(|name| it == name));
    let is_large = |path| fs::metadata(path).is_ok_and(|it| it.is_dir() || it.len() >= LARGE_FILE);
    !is_editor && (args.len() > MANY_FILES || args.iter().any(is_large))
}

// SAFETY: no block is alive when the bound changes, so a block's size says which allocator made it, and
// callers give that size with each use of the block. Each method passes its caller's promises on to that
// allocator. A block that crosses the bound moves by the trait's own recipe: allocate, copy, free.
unsafe impl GlobalAlloc for Inner {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        match is_for_mimalloc(layout.size()) {
            true => unsafe { MiMalloc.alloc(layout) },
            false => unsafe { System.alloc(layout) },
        }
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        match is_for_mimalloc(layout.size()) {
            true => unsafe { MiMalloc.alloc_zeroed(layout) },
            false => unsafe { System.alloc_zeroed(layout) },
        }
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        match (is_for_mimalloc(layout.size()), is_for_mimalloc(size)) {
            (true, true) => unsafe { MiMalloc.realloc(block, layout, size) },
            (false, false) => unsafe { System.realloc(block, layout, size) },
            _ => unsafe {
                let moved = self.alloc(Layout::from_size_align_unchecked(size, layout.align()));
                if !moved.is_null() {
                    ptr::copy_nonoverlapping(block, moved, layout.size().min(size));
                    self.dealloc(block, layout);
                }
                moved
            },
        }
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        match is_for_mimalloc(layout.size()) {
            true => unsafe { MiMalloc.dealloc(block, layout) },
            false => unsafe { System.dealloc(block, layout) },
        }
    }
}
