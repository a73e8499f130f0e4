//! Notices when the file changes.
//!
//! It watches the file's folder, since many editors save by renaming another file over it. It also
//! looks at intervals, which covers media, a folder that was replaced, and file systems that report
//! nothing.

use std::{
    fs, io,
    path::{Path, PathBuf},
    sync::{
        Arc,
        mpsc::{self, Receiver, Sender},
    },
    thread,
    time::{Duration, Instant},
};

use notify::{Event, RecommendedWatcher, RecursiveMode, Watcher};
use regreen_files::Stamp;

use super::{
    Shared,
    documents::Open,
    file::{read, read_checked},
    lock,
};

const POLL: Duration = Duration::from_millis(500);
/// A save is over when the folder has been quiet for this long, …
const QUIET: Duration = Duration::from_millis(20);
/// … or after this.
const PATIENCE: Duration = Duration::from_millis(200);
/// How long a save may leave the file empty or missing before the page shows that.
const LONGEST_GAP: Duration = Duration::from_millis(600);
/// A linked document is closed when no page has shown it for this long.
const LONGEST_IDLE: Duration = Duration::from_secs(30);

pub(super) fn start(shared: &Arc<Shared>, open: &Open) -> io::Result<()> {
    let (shared, open) = (Arc::clone(shared), Arc::clone(open));
    thread::Builder::new().name("watch".to_owned()).spawn(move || watch(&shared, open)).map(drop)
}

/// Ends when the document is closed.
fn watch(shared: &Shared, mut open: Open) -> Option<()> {
    let (path, is_first) =
        (lock(&open).path().to_owned(), Arc::ptr_eq(&open, &shared.documents.first));
    let (sender, events) = mpsc::channel();
    let mut names = Vec::new();
    let mut _watcher = None;
    let (mut was_reported, mut last_use) = (false, Instant::now());
    loop {
        // A change that only looking has found means that the watcher is lost.
        let current = names_of(&path);
        if !was_reported || current != names {
            (_watcher, names) = (watcher(current.clone(), sender.clone()), current);
        }
        let start = Instant::now();
        while fs::metadata(&path).map_or(true, |it| it.len() == 0) && start.elapsed() < LONGEST_GAP
        {
            thread::sleep(QUIET);
        }
        let stamp = Stamp::of(&path);
        // A linked file may have become a link to one that is not to be shown.
        let admitted = (!is_first).then(|| shared.files.admit_document(&path));
        let mut live = lock(&open);
        let text = match admitted {
            None => read(&path, live.encoding),
            Some(Ok((real, _))) => read_checked(&real, live.encoding),
            Some(Err(refusal)) => Err(refusal.into()),
        };
        live.load(text);
        drop(live);

        loop {
            was_reported = wait(&events);
            if is_first {
                announce_media(shared);
            }
            if Arc::strong_count(&open) > 1 {
                last_use = Instant::now();
            } else if last_use.elapsed() > LONGEST_IDLE {
                open = Arc::try_unwrap(open).err()?;
            }
            if was_reported || Stamp::of(&path) != stamp || lock(&open).problem.is_some() {
                break;
            }
        }
    }
}

/// Returns when a save is over or it is time to look, and says whether the watcher has reported one.
fn wait(events: &Receiver<()>) -> bool {
    let (was_reported, start) = (events.recv_timeout(POLL).is_ok(), Instant::now());
    while was_reported && start.elapsed() < PATIENCE && events.recv_timeout(QUIET).is_ok() {}
    was_reported
}

fn announce_media(shared: &Shared) {
    let media = shared.media.changed();
    if !media.is_empty() {
        shared.documents.all().iter().for_each(|open| lock(open).announce(&media));
    }
}

/// The file, and what it leads to if it is a symbolic link.
fn names_of(path: &Path) -> Vec<PathBuf> {
    let mut names = Vec::from_iter([path.to_owned()].into_iter().chain(fs::canonicalize(path)));
    names.dedup();
    names
}

/// Without one, looking at intervals goes on.
fn watcher(files: Vec<PathBuf>, sender: Sender<()>) -> Option<RecommendedWatcher> {
    let folders: Vec<_> = files.iter().filter_map(|file| Some(file.parent()?.to_owned())).collect();
    let concerns = move |event: &Event| {
        let is_named =
            |path: &PathBuf| files.iter().any(|file| file.file_name() == path.file_name());
        event.need_rescan() || !event.kind.is_access() && event.paths.iter().any(is_named)
    };
    let report = move |event: notify::Result<Event>| {
        if event.as_ref().map_or(true, &concerns) {
            let _ = sender.send(());
        }
    };
    let mut watcher = notify::recommended_watcher(report).ok()?;
    for folder in folders {
        let _ = watcher.watch(&folder, RecursiveMode::NonRecursive);
    }
    Some(watcher)
}
