//! Replaces a file, wholly or not at all.

use std::{
    fs,
    io::{self, Write},
    path::Path,
    time::SystemTime,
};

/// What tells that a file has changed, without reading it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Stamp(Option<(Option<SystemTime>, u64, fs::Permissions)>);

impl Stamp {
    /// That of the file as it is now, which may be missing.
    pub fn of(path: &Path) -> Self {
        Self(fs::metadata(path).ok().map(|it| (it.modified().ok(), it.len(), it.permissions())))
    }
}

/// Replaces a regular file by writing another beside it and renaming that, so after any error, a
/// full disk included, it is as it was.
///
/// It keeps its permissions, and where the system allows its owner and extended attributes.
/// A symbolic link stays one; another hard link keeps the old content. It refuses if the file no longer
/// has the stamp from before it was read. That alone leaves a moment in which another write is lost,
/// so hold its [`Lock`](crate::Lock) from before the stamp is taken.
pub fn replace(path: &Path, bytes: &[u8], when_read: &Stamp) -> io::Result<()> {
    let target = fs::canonicalize(path)?;
    let metadata = fs::metadata(&target)?;
    if !metadata.is_file() {
        return Err(io::Error::other("it is not a regular file"));
    }
    // A rename needs no permission on the file itself, so ask for that first.
    fs::OpenOptions::new().write(true).open(&target)?;
    let new =
        tempfile::NamedTempFile::with_prefix_in(".regreen-", target.parent().unwrap_or(&target));
    let mut new = new.map_err(|error| {
        io::Error::new(error.kind(), format!("its folder takes no new file ({})", error.kind()))
    })?;
    new.as_file_mut().write_all(bytes)?;
    #[cfg(unix)]
    copy_access(&target, &metadata, new.as_file())?;
    new.as_file().set_permissions(metadata.permissions())?;
    new.as_file().sync_all()?;
    if Stamp::of(&target) != *when_read {
        return Err(io::Error::other("another program changed it meanwhile; try again"));
    }
    new.persist(&target).map(drop).map_err(|error| error.error)
}

#[cfg(unix)]
fn copy_access(from: &Path, metadata: &fs::Metadata, to: &fs::File) -> io::Result<()> {
    use std::os::unix::fs::{MetadataExt, fchown};

    use xattr::FileExt;

    // Without its access list, a file's mode can mean more access than it did.
    const ACCESS_LIST: &str = "system.posix_acl_access";

    // Only root may give a file away, but any member may keep its group.
    let _ = fchown(to, Some(metadata.uid()), Some(metadata.gid()))
        .or_else(|_| fchown(to, None, Some(metadata.gid())));
    // The folder may have given the new file a list of its own.
    let _ = to.remove_xattr(ACCESS_LIST);
    for name in xattr::list(from).into_iter().flatten() {
        let value = xattr::get(from, &name).map(Option::unwrap_or_default);
        let copied = value.and_then(|value| to.set_xattr(&name, &value));
        if name == ACCESS_LIST {
            copied?;
        }
    }
    Ok(())
}
