//! What generated typed views run on.
