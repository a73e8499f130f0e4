//! Images, sound and video.

use std::{
    collections::HashMap,
    fs,
    io::{self, Read},
    path::{Path, PathBuf},
    sync::Mutex,
};

use regreen_files::Stamp;

use super::{
    file::open_checked,
    files::{Files, Refusal},
    lock,
};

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

#[derive(Default)]
pub(super) struct Media {
    /// What has been asked for, by its [path](Files::place), whether it was there or not.
    watched: Mutex<HashMap<String, (PathBuf, Stamp)>>,
}

impl Media {
    /// The type and the content of a file. One below the first document's folder needs no token.
    pub(super) fn read(
        &self,
        files: &Files,
        path: &str,
        has_token: bool,
    ) -> Result<(&'static str, Vec<u8>), Refusal> {
        let (place, folder) = (files.place(path), files.folder());
        let media_type = type_of(&place).ok_or(Refusal::NotShown)?;
        let stamp = Stamp::of(&place);
        let real = match place.starts_with(&folder).then(|| fs::canonicalize(&place)) {
            Some(Ok(real)) if real.starts_with(&folder) => Ok(real),
            Some(Err(error)) => Err(error.into()),
            _ if has_token => files.admit(&place),
            _ => Err(Refusal::NoToken),
        };
        let mut watched = lock(&self.watched);
        if matches!(real, Ok(_) | Err(Refusal::Unread(_))) && watched.len() < MOST_WATCHED {
            watched.entry(path.to_owned()).or_insert((place, stamp));
        }
        drop(watched);

        let real = real?;
        type_of(&real).ok_or(Refusal::NotShown)?;
        let file = open_checked(&real)?;
        if file.metadata()?.len() > regreen_files::MAX_DATA {
            return Err(io::Error::other("it is too large").into());
        }
        let mut content = Vec::new();
        (&file).read_to_end(&mut content)?;
        Ok((media_type, content))
    }

    /// The paths of the files that have changed since the last call.
    pub(super) fn changed(&self) -> Vec<String> {
        let mut watched = lock(&self.watched);
        let changed = watched.iter_mut().filter_map(|(path, (place, stamp))| {
            (std::mem::replace(stamp, Stamp::of(place)) != *stamp).then(|| path.clone())
        });
        changed.collect()
    }
}

pub(super) fn type_of(path: &Path) -> Option<&'static str> {
    let extension = path.extension()?;
    TYPES.iter().find(|(known, _)| extension.eq_ignore_ascii_case(known)).map(|it| it.1)
}
