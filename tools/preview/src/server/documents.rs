//! The documents that are open: the first, and those that links have led to.

use std::{
    collections::HashMap,
    path::PathBuf,
    sync::{Arc, Mutex, Weak},
};

use super::{Shared, file::read_checked, files::Refusal, live::Live, lock, watch};

pub(super) type Open = Arc<Mutex<Live>>;

pub(super) struct Documents {
    pub(super) first: Open,
    /// Each lasts as long as its watcher, which ends once no page has shown it for a while.
    linked: Mutex<HashMap<PathBuf, Weak<Mutex<Live>>>>,
}

impl Documents {
    pub(super) fn new(first: Live) -> Self {
        Self { first: Arc::new(first.into()), linked: Mutex::default() }
    }

    pub(super) fn all(&self) -> Vec<Open> {
        let linked = lock(&self.linked);
        linked.values().filter_map(Weak::upgrade).chain([Arc::clone(&self.first)]).collect()
    }
}

/// The document with this [path](super::files::Files::place), or without one the first.
pub(super) fn open(
    shared: &Arc<Shared>,
    path: Option<&str>,
    has_token: bool,
) -> Result<Open, Refusal> {
    let Shared { documents, files, .. } = &**shared;
    let (first_name, encoding) = (&shared.first_name, shared.encoding);
    let place = path.map(|it| files.place(it)).filter(|it| *it != files.folder().join(first_name));
    let Some(place) = place else { return Ok(Arc::clone(&documents.first)) };
    has_token.then_some(()).ok_or(Refusal::NoToken)?;
    let (real, grammar) = files.admit_document(&place)?;

    let mut linked = lock(&documents.linked);
    linked.retain(|_, it| it.strong_count() > 0);
    if let Some(open) = linked.get(&place).and_then(Weak::upgrade) {
        return Ok(open);
    }
    let text = read_checked(&real, encoding)?;
    let open = Arc::new(Mutex::new(Live::open(place.clone(), &text, encoding, grammar)?));
    watch::start(shared, &open)?;
    linked.insert(place, Arc::downgrade(&open));
    Ok(open)
}
