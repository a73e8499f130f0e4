//! Shares the machine's cores among the files that are being parsed.

use std::{
    sync::{
        LazyLock,
        atomic::{AtomicUsize, Ordering},
    },
    thread,
};

use regreen::{Document, EditError, Grammar};

pub static CORES: LazyLock<usize> =
    LazyLock::new(|| thread::available_parallelism().map_or(1, usize::from));
static PARSES: AtomicUsize = AtomicUsize::new(0);

/// Parses `text` on all cores, or on its share of them while other threads parse too.
pub fn parse<G: Grammar>(grammar: G, text: &str) -> Result<Document<G>, EditError> {
    let parses = PARSES.fetch_add(1, Ordering::Relaxed) + 1;
    let document = Document::with_threads(grammar, text, *CORES / parses);
    PARSES.fetch_sub(1, Ordering::Relaxed);
    document
}
