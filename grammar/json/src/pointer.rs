//! JSON Pointer (RFC 6901).

use crate::Error;

/// The decoded keys and indices of a pointer.
pub(crate) fn steps(pointer: &str) -> Result<Vec<String>, Error> {
    let malformed = |reason| Err(Error::Pointer { pointer: pointer.to_owned(), reason });
    if !pointer.is_empty() && !pointer.starts_with('/') {
        return malformed("it must start with `/`, or be empty for the whole document");
    }
    if pointer.split('~').skip(1).any(|after| !after.starts_with(['0', '1'])) {
        return malformed("write `~` as `~0`, and a `/` in a key as `~1`");
    }
    Ok(pointer.split('/').skip(1).map(|step| step.replace("~1", "/").replace("~0", "~")).collect())
}

/// The array index that a step spells: digits, with no sign or leading zero.
pub(crate) fn index(step: &str) -> Option<usize> {
    let is_canonical = step == "0" || step.starts_with(|c| matches!(c, '1'..='9'));
    step.parse().ok().filter(|_| is_canonical)
}
