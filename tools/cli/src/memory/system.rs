//! The system's allocator, which needs no care.

pub(super) use std::alloc::System as Inner;

pub fn give_back() {}
