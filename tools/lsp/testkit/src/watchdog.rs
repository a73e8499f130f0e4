//! Ends a run whose server has gone silent. A reader thread with a timeout would slow the benchmarks.

use std::{
    process,
    sync::{
        Arc,
        atomic::{AtomicU32, Ordering::Relaxed},
    },
    thread,
    time::Duration,
};

const MOST_SECONDS: u32 = 120;

/// The seconds that the current wait has begun, or 0 if there is none.
pub struct Watchdog(Arc<AtomicU32>);

impl Watchdog {
    pub fn new() -> Self {
        let waited = Arc::new(AtomicU32::new(0));
        let (watched, test) = (Arc::downgrade(&waited), thread::current());
        thread::spawn(move || {
            while let Some(waited) = watched.upgrade() {
                if waited.fetch_update(Relaxed, Relaxed, |it| (it > 0).then_some(it + 1))
                    == Ok(MOST_SECONDS)
                {
                    eprintln!("{:?} got no message for {MOST_SECONDS} s", test.name());
                    process::exit(101);
                }
                thread::sleep(Duration::from_secs(1));
            }
        });
        Self(waited)
    }

    pub fn watch<T>(&self, wait: impl FnOnce() -> T) -> T {
        self.0.store(1, Relaxed);
        let result = wait();
        self.0.store(0, Relaxed);
        result
    }
}
