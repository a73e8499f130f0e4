//! Lets the programs that change one file take turns.

use std::{
    fs::{self, File},
    io,
    path::Path,
};

/// An advisory lock: the turn to change a file. Take it before reading the file, and drop it after writing.
///
/// It holds up only those who ask for it, so readers never wait. The system ends it with the
/// process, and a child process does not inherit it. It lasts for one [`replace`](crate::replace):
/// the new file may be locked by another at once.
///
/// Taking it succeeds without effect for what is not a regular file, and on a file system that has
/// no locks.
#[derive(Debug)]
#[must_use = "the turn ends when this is dropped"]
pub struct Lock {
    _held: Option<File>,
}

impl Lock {
    /// Waits until nobody else has the lock of the file, or of the one that a link leads to.
    pub fn take(path: &Path) -> io::Result<Self> {
        Self::new(path, true)
    }

    /// Like [`take`](Self::take), but it fails with [`io::ErrorKind::WouldBlock`] where it would wait.
    pub fn try_take(path: &Path) -> io::Result<Self> {
        Self::new(path, false)
    }

    fn new(path: &Path, may_wait: bool) -> io::Result<Self> {
        // Opening a pipe or a device could wait for ever.
        let is_regular = fs::metadata(path)?.is_file();
        Ok(Self { _held: if is_regular { hold(path, may_wait)? } else { None } })
    }
}

/// Locks the file itself, so that there is nothing to leave behind.
#[cfg(unix)]
fn hold(path: &Path, may_wait: bool) -> io::Result<Option<File>> {
    use std::os::unix::fs::MetadataExt;

    let identity = |metadata: fs::Metadata| (metadata.dev(), metadata.ino());
    // Opening for writing wakes file watchers and fails on a read-only file, though the command
    // may have nothing to write. So it is only the second try, for NFS, which insists on it.
    let mut for_writing = false;
    loop {
        let file = match File::options().read(true).write(for_writing).open(path) {
            Err(_) if for_writing => return Ok(None),
            opened => opened?,
        };
        let mut locked = file.try_lock().map_err(io::Error::from);
        if locked.as_ref().is_err_and(|it| it.kind() == io::ErrorKind::WouldBlock) {
            let own = identity(file.metadata()?);
            if inherited_locks().any(|it| identity(it) == own) {
                return Ok(None);
            }
            locked = if may_wait { file.lock() } else { locked };
        }
        match locked {
            Ok(()) if identity(file.metadata()?) == identity(fs::metadata(path)?) => {
                return Ok(Some(file));
            }
            // The last holder renamed a new file over this one, and that has a lock of its own.
            Ok(()) => {}
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            Err(error) if error.kind() == io::ErrorKind::WouldBlock => return Err(error),
            Err(_) if for_writing => return Ok(None),
            Err(_) => for_writing = true,
        }
    }
}

/// The files that this process was started with a lock on, as by `flock FILE COMMAND`. Waiting for
/// one would never end, and it keeps the others out already. Only Linux tells of them.
#[cfg(unix)]
fn inherited_locks() -> impl Iterator<Item = fs::Metadata> {
    const CLOSE_ON_EXEC: u32 = 0o2_000_000;
    fs::read_dir("/proc/self/fdinfo").into_iter().flatten().filter_map(|entry| {
        let entry = entry.ok()?;
        let info = fs::read_to_string(entry.path()).ok()?;
        let field = |name| info.lines().find_map(|line| line.strip_prefix(name));
        let flags = u32::from_str_radix(field("flags:")?.trim(), 8).ok()?;
        let is_inherited = flags & CLOSE_ON_EXEC == 0 && field("lock:")?.contains("FLOCK");
        is_inherited
            .then(|| fs::metadata(Path::new("/proc/self/fd").join(entry.file_name())).ok())?
    })
}

/// On Windows a lock on the file would make its readers fail. So the lock is a file beside it, which
/// only one process can have open, and which the system deletes when that one closes it or dies.
#[cfg(windows)]
fn hold(path: &Path, may_wait: bool) -> io::Result<Option<File>> {
    use std::{os::windows::fs::OpenOptionsExt, thread, time::Duration};

    const FILE_FLAG_DELETE_ON_CLOSE: u32 = 0x0400_0000;
    const ERROR_SHARING_VIOLATION: i32 = 32;
    const PAUSE: Duration = Duration::from_millis(5);
    /// Access is denied in a read-only folder, but also for the moment that a deletion takes.
    const MOST_DENIALS: u32 = 20;

    let mut name = fs::canonicalize(path)?.into_os_string();
    name.push(".regreen-lock");
    let mut options = File::options();
    options.write(true).create(true).share_mode(0).custom_flags(FILE_FLAG_DELETE_ON_CLOSE);
    let mut denials = 0;
    loop {
        match options.open(&name) {
            Ok(file) => return Ok(Some(file)),
            Err(error) if error.raw_os_error() == Some(ERROR_SHARING_VIOLATION) => match may_wait {
                true => denials = 0,
                false => return Err(io::ErrorKind::WouldBlock.into()),
            },
            Err(_) if denials < MOST_DENIALS => denials += 1,
            Err(_) => return Ok(None),
        }
        thread::sleep(PAUSE);
    }
}

#[cfg(not(any(unix, windows)))]
fn hold(_: &Path, _: bool) -> io::Result<Option<File>> {
    Ok(None)
}
