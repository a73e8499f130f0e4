//! Keeps the committed module current.

use std::{env, fs, io, path::Path};

use regreen::SyntaxKind;

use crate::{Error, Views};

impl<K: SyntaxKind> Views<K> {
    /// Checks that the file at `path` holds [`source`](Self::source). With `REGREEN_UPDATE=1` in the
    /// environment it writes the file instead. Cargo runs a test in the folder of its package.
    ///
    /// # Errors
    /// If the file is stale or absent, or cannot be read or written.
    pub fn check_file(&self, path: impl AsRef<Path>) -> Result<(), Error> {
        let (path, source) = (path.as_ref(), self.source());
        let name = path.display();
        let state = match fs::read_to_string(path) {
            // Git may have changed the line ends.
            Ok(old) if old.lines().eq(source.lines()) => return Ok(()),
            Ok(old) => {
                let same = old.lines().zip(source.lines()).take_while(|(old, new)| old == new);
                format!("is stale from line {} on", same.count() + 1)
            }
            Err(error) if error.kind() == io::ErrorKind::NotFound => "does not exist".to_owned(),
            Err(error) => return Err(Error(format!("cannot read {name}: {error}"))),
        };
        if env::var_os("REGREEN_UPDATE").is_none_or(|value| value != "1") {
            let advice = "to generate it, run this test again with REGREEN_UPDATE=1";
            return Err(Error(format!("{name} {state}; {advice}")));
        }
        let folder = path.parent().map_or(Ok(()), fs::create_dir_all);
        let written = folder.and_then(|()| fs::write(path, source));
        written.map_err(|error| Error(format!("cannot write {name}: {error}")))
    }
}
