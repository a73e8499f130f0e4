//! The lines that name the file in a unified diff.

use std::{env, fs, path::Path};

use crate::{failure::Failure, git, report};

/// For `patch -p0`: the name as it was given.
pub fn plain(path: &Path) -> Vec<u8> {
    let name = path.as_os_str().as_encoded_bytes();
    let is_ambiguous =
        name.iter().any(u8::is_ascii_control) || matches!(name, [b'"' | b' ', ..] | [.., b' ']);
    let name = if is_ambiguous { quoted(name) } else { name.to_vec() };
    old_and_new(&name, &name)
}

/// For `git apply`: the name from the root of the working folder's repository, or outside any from
/// the working folder. Links are resolved, since Git follows none.
pub fn git(path: &Path) -> Result<Vec<u8>, Failure> {
    let shown = path.display();
    let fail = |reason| Failure::CouldNotRun(format!("cannot name {shown} in a patch: {reason}"));
    let resolve = |path: &Path| fs::canonicalize(path).map_err(|error| fail(error.to_string()));
    let here = resolve(&env::current_dir().map_err(|error| fail(error.to_string()))?)?;
    let (file, root) = (resolve(path)?, git::root_of(&here).unwrap_or(&here));
    let relative = file.strip_prefix(root).map_err(|_| {
        fail(format!("it is outside {}; run this from a folder that holds it", root.display()))
    })?;
    if !file.starts_with(&here) {
        report::warning(&format!(
            "`git apply` passes over {shown} in this folder; apply the patch in {}",
            root.display()
        ));
    }
    let [old, new] = [b"a/", b"b/"].map(|side| {
        let name = [side, &git::slashed(relative)[..]].concat();
        if name.iter().all(|&byte| is_plain(byte)) { name } else { quoted(&name) }
    });
    Ok([b"diff --git ", &old[..], b" ", &new, b"\n", &old_and_new(&old, &new)].concat())
}

fn old_and_new(old: &[u8], new: &[u8]) -> Vec<u8> {
    // `patch` takes a space for the end of the name, unless a tab follows.
    let end: &[u8] = if old.contains(&b' ') { b"\t\n" } else { b"\n" };
    [b"--- ", old, end, b"+++ ", new, end].concat()
}

fn is_plain(byte: u8) -> bool {
    matches!(byte, b' '..=b'~') && !matches!(byte, b'"' | b'\\')
}

/// As a string in C, which both Git and `patch` read.
fn quoted(name: &[u8]) -> Vec<u8> {
    let mut text = vec![b'"'];
    for &byte in name {
        match byte {
            _ if is_plain(byte) => text.push(byte),
            b'"' | b'\\' | b'\t' | b'\n' | b'\r' => text.extend(byte.escape_ascii()),
            _ => text.extend(format!("\\{byte:03o}").bytes()),
        }
    }
    text.push(b'"');
    text
}
