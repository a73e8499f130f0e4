//! What Git makes of a folder.

mod patterns;
mod repository;

use std::path::Path;

pub use self::{patterns::Patterns, repository::Repository};

/// The top of the working tree that holds `folder`, which must be canonical.
pub fn root_of(folder: &Path) -> Option<&Path> {
    folder.ancestors().find(|it| is_root(it))
}

/// In a submodule or a linked worktree, `.git` is a file.
pub fn is_root(folder: &Path) -> bool {
    folder.join(".git").exists()
}

/// A relative path as Git spells it on any system.
pub fn slashed(path: &Path) -> Vec<u8> {
    path.iter().map(|name| name.as_encoded_bytes()).collect::<Vec<_>>().join(&b'/')
}
