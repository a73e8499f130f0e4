//! The nearest file of some name above a document, such as its `Cargo.toml`.

use std::{
    collections::HashMap,
    fs,
    path::{self, Path, PathBuf},
};

use crate::failure::Failure;

/// Looks once for each folder, and reads each file that it finds once.
#[derive(Default)]
pub struct Nearest<T> {
    /// The keys are folders as the user wrote them, so a second look needs no system call.
    by_folder: HashMap<PathBuf, Option<PathBuf>>,
    contents: HashMap<PathBuf, Result<T, Failure>>,
}

impl<T: Clone> Nearest<T> {
    /// What `read` makes of the nearest path called `name` that `is_there`. `-` counts as a file in the working folder.
    pub fn above(
        &mut self,
        file: &Path,
        name: &str,
        is_there: fn(&Path) -> bool,
        read: impl FnOnce(&Path) -> Result<T, Failure>,
    ) -> Result<Option<T>, Failure> {
        let found = self.by_folder.entry(file.parent().unwrap_or(file).to_owned());
        let found = found.or_insert_with(|| {
            let folder = fs::canonicalize(path::absolute(file).ok()?.parent()?).ok()?;
            folder.ancestors().map(|it| it.join(name)).find(|it| is_there(it))
        });
        let Some(path) = found.clone() else { return Ok(None) };
        self.contents.entry(path).or_insert_with_key(|path| read(path)).clone().map(Some)
    }
}
