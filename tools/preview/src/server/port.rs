//! Finds a port such that a page is at the same address after a restart.

use std::{
    hash::{DefaultHasher, Hash, Hasher},
    io,
    net::{Ipv4Addr, TcpListener},
    ops::Range,
    path::Path,
};

/// Browsers refuse none of these, and systems hand out none of them by themselves.
const PORTS: Range<u16> = 20_000..32_000;

/// Tells the previews of two files apart. It is no secret.
pub(super) fn identity(file: &Path) -> u64 {
    let mut hasher = DefaultHasher::new();
    file.hash(&mut hasher);
    hasher.finish()
}

/// For port 0 that of the `identity` if it is free, and otherwise any.
pub(super) fn listen(port: u16, identity: u64) -> io::Result<TcpListener> {
    let bind = |port| TcpListener::bind((Ipv4Addr::LOCALHOST, port));
    match port {
        0 => bind(PORTS.start + (identity % PORTS.len() as u64) as u16).or_else(|_| bind(0)),
        _ => bind(port),
    }
}
