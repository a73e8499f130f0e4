//! Typed views of the nodes.
