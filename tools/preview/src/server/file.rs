//! Reads files that other programs may be changing.

use std::{
    fs::{self, File, OpenOptions},
    io::{self, Read},
    path::Path,
    time::SystemTime,
};

/// No document holds this much.
const TOO_LARGE: u64 = 1 << 31;

/// What tells that a file has changed, without reading it.
#[derive(Clone, PartialEq)]
pub(super) struct Stamp(Option<(Option<SystemTime>, u64, fs::Permissions)>);

impl Stamp {
    pub(super) fn of(path: &Path) -> Self {
        Self(fs::metadata(path).ok().map(|it| (it.modified().ok(), it.len(), it.permissions())))
    }
}

pub(super) fn read(path: &Path) -> io::Result<String> {
    read_from(&mut open_regular(path, OpenOptions::new().read(true))?)
}

/// Opening a pipe or a device could wait for ever.
pub(super) fn open_regular(path: &Path, options: &OpenOptions) -> io::Result<File> {
    match fs::metadata(path)? {
        metadata if !metadata.is_file() => Err(io::Error::other("it is not a regular file")),
        metadata if metadata.len() >= TOO_LARGE => {
            Err(io::Error::other("it is too large; the limit is 2 GiB"))
        }
        _ => options.open(path),
    }
}

pub(super) fn read_from(file: &mut File) -> io::Result<String> {
    let mut bytes = Vec::new();
    file.read_to_end(&mut bytes)?;
    String::from_utf8(bytes).map_err(|error| {
        let line = error.as_bytes()[..error.utf8_error().valid_up_to()]
            .split(|&byte| byte == b'\n')
            .count();
        io::Error::other(format!("line {line} is not valid UTF-8; save the file as UTF-8"))
    })
}
