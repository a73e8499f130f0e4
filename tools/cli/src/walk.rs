//! Finds the files that paths on the command line stand for.

use std::path::{Path, PathBuf};

use ignore::WalkBuilder;

use crate::{failure::Failure, language::Language, source};

/// A file stands for itself, and a folder for those in it that are wanted and not ignored. There a
/// `forced` language picks the files of its family.
pub fn files(
    path: &Path,
    forced: Option<Language>,
    is_wanted: impl Fn(&Path, Language) -> bool,
) -> Vec<Result<PathBuf, Failure>> {
    if source::is_stdin(path) || !path.is_dir() {
        return vec![Ok(path.to_owned())];
    }
    let is_wanted = |file: &Path| {
        Language::of_found(file).is_some_and(|own| {
            forced.is_none_or(|forced| forced.is_akin_to(own)) && is_wanted(file, own)
        }) && file.is_file()
    };
    let walk = WalkBuilder::new(path)
        .hidden(false)
        .require_git(false)
        .filter_entry(|entry| entry.file_name() != ".git")
        .sort_by_file_name(Ord::cmp)
        .build();
    walk.filter_map(|entry| match entry {
        Ok(entry) => is_wanted(entry.path()).then(|| Ok(entry.into_path())),
        Err(error) => Some(Err(Failure::CouldNotRun(error.to_string()))),
    })
    .collect()
}
