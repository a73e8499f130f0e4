//! Runs one function on several threads.

use std::{panic, thread};

/// As much as a main thread mostly has, whatever the program has chosen for its other threads.
const STACK_SIZE: usize = 8 << 20;

/// Calls `work` with the numbers from 0 up to `size`, each on a thread of its own, and waits for them. It leaves out
/// the members for which there is no thread, except that the caller then stands in for member 0, as in WebAssembly.
///
/// Linux often starts a thread on its parent's core, and takes milliseconds to move it if the parent stays
/// busy. That is why the caller is no member otherwise.
pub(super) fn run(size: usize, work: impl Fn(usize) + Sync) {
    let work = &work;
    thread::scope(|scope| {
        let start = |member| {
            let builder = thread::Builder::new().stack_size(STACK_SIZE);
            builder.spawn_scoped(scope, move || work(member)).ok()
        };
        let members = Vec::from_iter((0..size).map_while(start));
        if members.is_empty() {
            work(0);
        }
        for member in members {
            member.join().unwrap_or_else(|payload| panic::resume_unwind(payload));
        }
    });
}
