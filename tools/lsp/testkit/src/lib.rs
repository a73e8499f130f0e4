//! A client of the Language Server Protocol, for tests and benchmarks. It shares no code with the server, and panics when that misbehaves.

mod buffer;
mod client;
mod watchdog;

pub use crate::{buffer::Buffer, client::Client};
