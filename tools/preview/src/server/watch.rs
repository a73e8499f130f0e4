//! Notices when the file changes.
//!
//! It watches the file's folder, since many editors save by renaming another file over it. It also
//! looks at intervals, which covers media, a folder that was replaced, and file systems that report
//! nothing.

use std::{
    fs,
    path::{Path, PathBuf},
    sync::mpsc::{self, Receiver, Sender},
    thread,
    time::{Duration, Instant},
};

use notify::{Event, RecommendedWatcher, RecursiveMode, Watcher};
use regreen_files::Stamp;

use super::{Shared, file::read};

const POLL: Duration = Duration::from_millis(500);
/// A save is over when the folder has been quiet for this long, …
const QUIET: Duration = Duration::from_millis(20);
/// … or after this, which is also how long a save may leave the file empty or missing.
const PATIENCE: Duration = Duration::from_millis(200);

pub(super) fn watch(shared: &Shared) {
    let path = shared.live().path().to_owned();
    let (sender, events) = mpsc::channel();
    let mut names = Vec::new();
    let mut _watcher = None;
    let mut was_reported = false;
    loop {
        // A change that only looking has found means that the watcher is lost.
        let current = names_of(&path);
        if !was_reported || current != names {
            (_watcher, names) = (watcher(current.clone(), sender.clone()), current);
        }
        if fs::metadata(&path).map_or(true, |it| it.len() == 0) {
            thread::sleep(PATIENCE);
        }
        let stamp = Stamp::of(&path);
        let mut live = shared.live();
        let text = read(&path, live.encoding);
        live.load(text);
        drop(live);
        was_reported = wait(shared, &events, || Stamp::of(&path) != stamp);
    }
}

/// Returns when the file may have changed, and says whether the watcher reported it.
fn wait(shared: &Shared, events: &Receiver<()>, has_changed: impl Fn() -> bool) -> bool {
    loop {
        let was_reported = events.recv_timeout(POLL).is_ok();
        let media = shared.media.changed();
        if !media.is_empty() {
            shared.live().announce(&media);
        }
        if was_reported || has_changed() || shared.live().has_problem() {
            let start = Instant::now();
            while start.elapsed() < PATIENCE && events.recv_timeout(QUIET).is_ok() {}
            return was_reported;
        }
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
