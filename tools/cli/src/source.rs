//! Reads and replaces files.

use std::{
    fs,
    io::{self, Read, Write},
    path::Path,
};

use regreen::{Document, Grammar};

use crate::failure::Failure;

/// No document holds this much, so reading stops here.
const MAX_READ: u64 = 1 << 31;

pub fn is_stdin(path: &Path) -> bool {
    path == Path::new("-")
}

/// How messages name a file.
pub fn name(path: &Path) -> String {
    if is_stdin(path) { "standard input".to_owned() } else { path.display().to_string() }
}

pub fn one_stdin(first: &Path, second: &Path) -> Result<(), Failure> {
    if is_stdin(first) && is_stdin(second) {
        return Err(Failure::CouldNotRun("only one of the two files can be `-`".to_owned()));
    }
    Ok(())
}

pub fn read(path: &Path) -> Result<String, Failure> {
    let fail = |reason: &str| Failure::CouldNotRun(format!("cannot read {}: {reason}", name(path)));
    let bytes = read_bytes(path).map_err(|error| fail(&error.to_string()))?;
    if matches!(bytes[..], [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..]) {
        return Err(fail("it is UTF-16 or UTF-32; save it as UTF-8"));
    }
    String::from_utf8(bytes).map_err(|error| {
        let valid = &error.as_bytes()[..error.utf8_error().valid_up_to()];
        let line = 1 + valid.iter().filter(|&&byte| byte == b'\n').count();
        fail(&format!("line {line} is not valid UTF-8; save the file as UTF-8"))
    })
}

fn read_bytes(path: &Path) -> io::Result<Vec<u8>> {
    let too_large = || io::Error::other("it is too large; the limit is 2 GiB");
    let mut bytes = Vec::new();
    if is_stdin(path) {
        io::stdin().take(MAX_READ).read_to_end(&mut bytes)?;
    } else {
        let file = fs::File::open(path)?;
        let len = file.metadata()?.len();
        if len >= MAX_READ {
            return Err(too_large());
        }
        bytes.try_reserve_exact(len as usize)?;
        file.take(MAX_READ).read_to_end(&mut bytes)?;
    }
    if bytes.len() as u64 == MAX_READ { Err(too_large()) } else { Ok(bytes) }
}

pub fn open<G: Grammar>(grammar: G, path: &Path) -> Result<Document<G>, Failure> {
    parse(grammar, path, &read(path)?)
}

pub fn parse<G: Grammar>(grammar: G, path: &Path, text: &str) -> Result<Document<G>, Failure> {
    Document::new(grammar, text)
        .map_err(|error| Failure::CouldNotRun(format!("{}: {error}", name(path))))
}

/// Replaces a file atomically. It keeps its permissions, and a symbolic link stays one.
pub fn replace(path: &Path, text: &str) -> Result<(), Failure> {
    let write = || {
        let target = fs::canonicalize(path)?;
        let metadata = fs::metadata(&target)?;
        if !metadata.is_file() {
            return Err(io::Error::other("it is not a regular file"));
        }
        // A rename needs no permission on the file itself, so ask for that first.
        fs::OpenOptions::new().write(true).open(&target)?;
        let mut file = tempfile::NamedTempFile::new_in(target.parent().unwrap_or(&target))?;
        file.write_all(text.as_bytes())?;
        file.as_file().set_permissions(metadata.permissions())?;
        file.as_file().sync_all()?;
        file.persist(&target).map(drop).map_err(|error| error.error)
    };
    write().map_err(|error| {
        Failure::CouldNotRun(format!("cannot write {}, which is unchanged: {error}", name(path)))
    })
}
