//! Reads files that other programs may be changing.

use std::{
    fs::{self, File, OpenOptions},
    io,
    path::Path,
};

use regreen_files::{Encoding, Format};

pub(super) fn read(path: &Path, encoding: Option<Encoding>) -> io::Result<String> {
    Ok(read_from(&open_regular(path, OpenOptions::new().read(true))?, encoding)?.0)
}

pub(super) fn read_checked(real: &Path, encoding: Option<Encoding>) -> io::Result<String> {
    Ok(read_from(&open_checked(real)?, encoding)?.0)
}

/// For a path without symbolic links that has been checked. It fails if a link has taken the file's
/// place since, as that may lead anywhere.
pub(super) fn open_checked(real: &Path) -> io::Result<File> {
    let file = open_regular(real, OpenOptions::new().read(true))?;
    match fs::canonicalize(real)? == real {
        true => Ok(file),
        false => Err(io::Error::other("it has just been replaced")),
    }
}

/// Opening a pipe or a device could wait for ever.
pub(super) fn open_regular(path: &Path, options: &OpenOptions) -> io::Result<File> {
    match fs::metadata(path)?.is_file() {
        true => options.open(path),
        false => Err(io::Error::other("it is not a regular file")),
    }
}

pub(super) fn read_from(file: &File, encoding: Option<Encoding>) -> io::Result<(String, Format)> {
    regreen_files::read_document(file, file.metadata()?.len(), encoding)
}
