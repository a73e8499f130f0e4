//! `file:` URIs and paths.

use std::path::{Path, PathBuf};

use lsp_types::Uri;
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, percent_encode};

const ESCAPED: &AsciiSet =
    &NON_ALPHANUMERIC.remove(b'/').remove(b':').remove(b'-').remove(b'.').remove(b'_').remove(b'~');

pub fn to_path(uri: &Uri) -> Option<PathBuf> {
    let (_, rest) =
        uri.0.split_once(':').filter(|(scheme, _)| scheme.eq_ignore_ascii_case("file"))?;
    let (host, path) = match rest.strip_prefix("//") {
        Some(rest) => rest.split_at(rest.find('/')?),
        None => ("", rest),
    };
    let host = if host.eq_ignore_ascii_case("localhost") { "" } else { host };
    native(host, percent_decode_str(path).collect()).filter(|it| it.is_absolute())
}

#[cfg(unix)]
fn native(host: &str, path: Vec<u8>) -> Option<PathBuf> {
    use std::{ffi::OsString, os::unix::ffi::OsStringExt};
    host.is_empty().then(|| OsString::from_vec(path).into())
}

#[cfg(not(unix))]
fn native(host: &str, path: Vec<u8>) -> Option<PathBuf> {
    let path = String::from_utf8(path).ok()?;
    Some(if host.is_empty() {
        path.strip_prefix('/')?.into()
    } else {
        format!("//{host}{path}").into()
    })
}

pub fn of_path(path: &Path) -> Uri {
    let bytes = path.as_os_str().as_encoded_bytes().iter();
    let bytes =
        Vec::from_iter(bytes.map(|&it| if cfg!(windows) && it == b'\\' { b'/' } else { it }));
    let start = match bytes[..] {
        [b'/', b'/', ..] if cfg!(windows) => "file:",
        [b'/', ..] => "file://",
        _ => "file:///",
    };
    Uri(format!("{start}{}", percent_encode(&bytes, ESCAPED)))
}
