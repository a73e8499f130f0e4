//! The generator, and the views that it makes, through their public API.

#[allow(dead_code, reason = "it is a program of its own")]
#[path = "../../../../examples/config.rs"]
mod config;
mod faults;
mod files;
mod guide;
mod places;
mod toy;
