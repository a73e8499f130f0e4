//! Works through files on all cores, and shows how far it is.

use std::{
    collections::BTreeMap,
    io::{self, IsTerminal},
    iter,
    sync::{
        atomic::{AtomicUsize, Ordering},
        mpsc::{self, TryRecvError},
    },
    thread,
    time::{Duration, Instant},
};

use crate::{cores::CORES, report};

/// A run that is shorter than this shows no progress.
const PATIENCE: Duration = Duration::from_millis(500);
const REFRESH: Duration = Duration::from_millis(100);
/// How long results gather. Waking a thread for each would cost more than reading a small file.
const PAUSE: Duration = Duration::from_millis(10);

/// Runs `work` on each file, and hands the results to `take` in order, on this thread.
pub fn for_each<T: Sync, R: Send>(
    files: &[T],
    work: impl Fn(&T) -> R + Sync,
    mut take: impl FnMut(R, &mut Progress),
) {
    if let [only] = files {
        return take(work(only), &mut Progress::new());
    }
    let (next, (sender, results)) = (AtomicUsize::new(0), mpsc::channel());
    let taker = thread::current();
    thread::scope(|scope| {
        for _ in 0..CORES.min(files.len()) {
            let (sender, next, work, taker) = (sender.clone(), &next, &work, &taker);
            scope.spawn(move || {
                let indices = iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
                (indices.map_while(|index| Some((index, work(files.get(index)?)))))
                    .try_for_each(|result| sender.send(result).ok());
                drop(sender);
                taker.unpark();
            });
        }
        drop(sender);
        let (mut progress, mut waiting, mut taken) = (Progress::new(), BTreeMap::new(), 0);
        loop {
            match results.try_recv() {
                Ok((index, result)) => drop(waiting.insert(index, result)),
                Err(TryRecvError::Empty) => thread::park_timeout(PAUSE),
                Err(TryRecvError::Disconnected) => return progress.clear(),
            }
            while let Some(result) = waiting.remove(&taken) {
                take(result, &mut progress);
                taken += 1;
            }
            progress.show(taken + waiting.len(), files.len());
        }
    });
}

/// A line on standard error that is written over, if that is a terminal.
pub struct Progress {
    /// When to write it next.
    due: Option<Instant>,
    shown: usize,
}

impl Progress {
    fn new() -> Self {
        Self { due: io::stderr().is_terminal().then(|| Instant::now() + PATIENCE), shown: 0 }
    }

    /// Makes room for other output.
    pub fn clear(&mut self) {
        if self.shown > 0 {
            self.write("");
        }
    }

    fn show(&mut self, done: usize, total: usize) {
        if self.due.is_some_and(|due| due <= Instant::now()) {
            self.write(&format!("{done} of {total} files"));
            self.due = Some(Instant::now() + REFRESH);
        }
    }

    fn write(&mut self, line: &str) {
        report::plain(&format!("\r{line:0$}\r", self.shown));
        self.shown = line.len();
    }
}
