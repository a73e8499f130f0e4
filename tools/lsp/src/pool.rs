//! Threads that are started as jobs need them, so that a quick job does not wait for a slow one.

use std::{
    collections::VecDeque,
    panic::{self, AssertUnwindSafe},
    sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError},
    thread,
    time::Instant,
};

/// Past this many slow jobs at once, the next one waits.
const MOST_THREADS: usize = 16;

#[derive(Default)]
pub struct Pool(Arc<Shared>);

#[derive(Default)]
struct Shared {
    state: Mutex<State>,
    has_job: Condvar,
    is_idle: Condvar,
}

#[derive(Default)]
struct State {
    waiting: VecDeque<Box<dyn FnOnce() + Send>>,
    running: usize,
    threads: usize,
    is_closed: bool,
}

impl Pool {
    pub fn run(&self, job: impl FnOnce() + Send + 'static) {
        let mut state = lock(&self.0.state);
        state.waiting.push_back(Box::new(job));
        if state.threads < MOST_THREADS.min(state.running + state.waiting.len()) {
            let shared = self.0.clone();
            // If the system refuses a thread, the job waits for one that there is.
            state.threads +=
                usize::from(thread::Builder::new().spawn(move || shared.work()).is_ok());
        }
        drop(state);
        self.0.has_job.notify_one();
    }

    /// Waits until all jobs are done, but not past `deadline`.
    pub fn finish_by(&self, deadline: Instant) {
        let left = deadline.saturating_duration_since(Instant::now());
        let is_busy = |state: &mut State| state.running + state.waiting.len() > 0;
        drop(self.0.is_idle.wait_timeout_while(lock(&self.0.state), left, is_busy));
    }
}

impl Drop for Pool {
    fn drop(&mut self) {
        lock(&self.0.state).is_closed = true;
        self.0.has_job.notify_all();
    }
}

impl Shared {
    fn work(&self) {
        let mut state = lock(&self.state);
        while !state.is_closed {
            let Some(job) = state.waiting.pop_front() else {
                self.is_idle.notify_all();
                state = self.has_job.wait(state).unwrap_or_else(PoisonError::into_inner);
                continue;
            };
            state.running += 1;
            drop(state);
            let _ = unless_panic(job);
            state = lock(&self.state);
            state.running -= 1;
        }
    }
}

/// Grammars and tools may be anyone's. A panic in one has been printed to standard error, and must not end the server.
pub fn unless_panic<T>(run: impl FnOnce() -> T) -> Result<T, String> {
    panic::catch_unwind(AssertUnwindSafe(run)).map_err(|payload| {
        let message = payload.downcast_ref::<String>().map(String::as_str);
        let message = message.or(payload.downcast_ref::<&str>().copied());
        format!("a bug in the server: {}", message.unwrap_or("it panicked"))
    })
}

/// What these locks guard stays whole in a panic.
pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
