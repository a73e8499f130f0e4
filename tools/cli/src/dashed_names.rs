//! Lets `fmt` take a file such as `-a.md` without a `--` before it.
//!
//! pre-commit appends the names of files to the user's `args`, so a hook has no place for a `--`.

use std::{ffi::OsString, path::Path};

use crate::commands::fmt;

/// Puts `./` before each such name. No flag looks like one: the file must exist, and have the
/// extension of a language.
pub fn protect(mut arguments: Vec<OsString>) -> Vec<OsString> {
    if let [_, command, rest @ ..] = &mut arguments[..]
        && command == "fmt"
    {
        for argument in rest.iter_mut().take_while(|it| *it != "--") {
            let path = Path::new(argument);
            if argument.as_encoded_bytes().starts_with(b"-")
                && fmt::language_of(path).is_some()
                && path.is_file()
            {
                *argument = Path::new(".").join(path).into();
            }
        }
    }
    arguments
}
