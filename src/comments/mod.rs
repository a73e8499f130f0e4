//! Which node a comment belongs to.
