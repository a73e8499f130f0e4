//! A file of patterns, as Git reads it.

use std::{
    fs,
    path::{Path, PathBuf},
};

use gix_ignore::glob::{Pattern, pattern::Case, wildmatch::Mode};

use super::slashed;
use crate::report;

pub struct Patterns {
    /// The folder that they are relative to.
    base: PathBuf,
    patterns: Vec<Pattern>,
    case: Case,
}

impl Patterns {
    /// As for Git, a file that cannot be read is worth only a warning.
    pub fn read(file: &Path, base: &Path, ignores_case: bool) -> Option<Self> {
        let warn = |error| report::warning(&format!("cannot read {}: {error}", file.display()));
        let mut bytes = file.is_file().then(|| fs::read(file))?.map_err(warn).ok()?;
        // Git drops a CR at the end of the last line too.
        bytes.push(b'\n');
        let patterns = gix_ignore::parse(&bytes, false).map(|(pattern, ..)| pattern).collect();
        let case = if ignores_case { Case::Fold } else { Case::Sensitive };
        Some(Self { base: base.to_owned(), patterns, case })
    }

    /// Whether the last pattern that matches `path` ignores it, or else brings it back.
    pub fn ignores(&self, path: &Path, is_folder: bool) -> Option<bool> {
        let path = slashed(path.strip_prefix(&self.base).ok()?);
        let name_start = path.iter().rposition(|&byte| byte == b'/').map(|slash| slash + 1);
        let last = self.patterns.iter().rfind(|pattern| {
            let (path, mode) = (path.as_slice().into(), Mode::NO_MATCH_SLASH_LITERAL);
            pattern.matches_repo_relative_path(path, name_start, Some(is_folder), self.case, mode)
        });
        last.map(|pattern| !pattern.is_negative())
    }
}
