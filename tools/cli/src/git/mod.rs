//! What Git would make of a folder. Git itself is never run.

use std::path::Path;

/// The top of the working tree that holds `folder`, which must be canonical.
pub fn root_of(folder: &Path) -> Option<&Path> {
    folder.ancestors().find(|it| it.join(".git").exists())
}

/// A relative path as Git spells it on any system.
pub fn slashed(path: &Path) -> Vec<u8> {
    path.iter().map(|name| name.as_encoded_bytes()).collect::<Vec<_>>().join(&b'/')
}
