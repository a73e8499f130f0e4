//! The images, sound and video below the document's folder.

use std::{
    collections::HashMap,
    fs::{self, OpenOptions},
    io::Read,
    path::{Component, Path, PathBuf},
    sync::{Mutex, MutexGuard, PoisonError},
};

use percent_encoding::percent_decode_str;

use regreen_files::Stamp;

use super::file::open_regular;

const TYPES: [(&str, &str); 18] = [
    ("apng", "image/apng"),
    ("avif", "image/avif"),
    ("bmp", "image/bmp"),
    ("gif", "image/gif"),
    ("ico", "image/x-icon"),
    ("jfif", "image/jpeg"),
    ("jpeg", "image/jpeg"),
    ("jpg", "image/jpeg"),
    ("png", "image/png"),
    ("svg", "image/svg+xml"),
    ("webp", "image/webp"),
    ("flac", "audio/flac"),
    ("m4a", "audio/mp4"),
    ("mp3", "audio/mpeg"),
    ("ogg", "audio/ogg"),
    ("wav", "audio/wav"),
    ("mp4", "video/mp4"),
    ("webm", "video/webm"),
];
/// Each is looked at twice a second, so no more are watched.
const MOST_WATCHED: usize = 4096;

pub(super) struct Media {
    folder: PathBuf,
    /// What has been asked for, by its URL path, whether it was there or not.
    watched: Mutex<HashMap<String, (PathBuf, Stamp)>>,
}

impl Media {
    pub(super) fn beside(document: &Path) -> Self {
        Self { folder: document.parent().unwrap_or(document).to_owned(), watched: Mutex::default() }
    }

    /// The type and the content of the file at a URL's path.
    pub(super) fn read(&self, url_path: &str) -> Option<(&'static str, Vec<u8>)> {
        let decoded = percent_decode_str(url_path).decode_utf8().ok()?;
        let relative = Path::new(decoded.trim_start_matches('/'));
        let media_type = type_of(relative)?;
        relative.components().all(|it| matches!(it, Component::Normal(_))).then_some(())?;

        let path = self.folder.join(relative);
        let mut watched = self.watched();
        if watched.len() < MOST_WATCHED {
            watched.entry(url_path.to_owned()).or_insert_with(|| (path.clone(), Stamp::of(&path)));
        }
        drop(watched);

        let (real, folder) = (fs::canonicalize(path).ok()?, fs::canonicalize(&self.folder).ok()?);
        type_of(&real).filter(|_| real.starts_with(folder))?;
        let file = open_regular(&real, OpenOptions::new().read(true)).ok()?;
        file.metadata().ok().filter(|it| it.len() <= regreen_files::MAX_DATA)?;
        let mut content = Vec::new();
        (&file).read_to_end(&mut content).ok()?;
        Some((media_type, content))
    }

    /// The URL paths of the files that have changed since the last call.
    pub(super) fn changed(&self) -> Vec<String> {
        let mut watched = self.watched();
        let changed = watched.iter_mut().filter_map(|(url_path, (path, stamp))| {
            (std::mem::replace(stamp, Stamp::of(path)) != *stamp).then(|| url_path.clone())
        });
        changed.collect()
    }

    fn watched(&self) -> MutexGuard<'_, HashMap<String, (PathBuf, Stamp)>> {
        self.watched.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

fn type_of(path: &Path) -> Option<&'static str> {
    let extension = path.extension()?;
    TYPES.iter().find(|(known, _)| extension.eq_ignore_ascii_case(known)).map(|it| it.1)
}
