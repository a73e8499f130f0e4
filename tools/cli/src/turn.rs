//! Waits for the turn to change a file.

use std::{
    env, fs,
    hash::{DefaultHasher, Hash, Hasher},
    io,
    path::Path,
    process::Command,
    sync::mpsc::{self, RecvTimeoutError},
    thread,
    time::Duration,
};

use regreen_files::Lock;

use crate::report;

/// A wait that is shorter than this is not mentioned.
const PATIENCE: Duration = Duration::from_secs(5);

/// **Invariant:** a thread has one turn at a time, so no two wait for each other.
pub fn take(path: &Path) -> io::Result<Lock> {
    match Lock::try_take(path) {
        Err(error) if error.kind() == io::ErrorKind::WouldBlock => {}
        taken => return taken,
    }
    if env::var_os(variable(path)).is_some() {
        let reason = "the `regreen filter --in-place` that started this command is changing it";
        return Err(io::Error::new(io::ErrorKind::Deadlock, reason));
    }
    thread::scope(|scope| {
        let (_waiting, over) = mpsc::channel::<()>();
        scope.spawn(move || {
            if over.recv_timeout(PATIENCE) == Err(RecvTimeoutError::Timeout) {
                report::note(&format!("waiting for another program's lock on {}", path.display()));
            }
        });
        Lock::take(path)
    })
}

/// Tells the commands that `child` may run not to wait for a turn that ends only after they do.
pub fn announce(path: &Path, child: &mut Command) {
    child.env(variable(path), "1");
}

/// Each file has its own, since filters may nest.
fn variable(path: &Path) -> String {
    let mut hasher = DefaultHasher::new();
    fs::canonicalize(path).ok().hash(&mut hasher);
    format!("REGREEN_LOCK_{:X}", hasher.finish())
}
