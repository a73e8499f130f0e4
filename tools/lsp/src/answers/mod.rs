//! The answers to requests. Each reads one version of a document, and knows nothing of threads.

pub mod actions;
pub mod diagnostics;
mod encoder;
pub mod structure;
pub mod tokens;

use std::sync::{
    Arc, Mutex,
    atomic::{AtomicBool, Ordering},
};

use lsp_server::{ErrorCode, ResponseError};
use lsp_types::Uri;

use crate::{
    client::Client, handshake::Terms, language::Version, outgoing::refusal, positions::Positions,
};

pub type Answer<T> = Result<T, ResponseError>;

/// A document as it was when a request arrived.
pub struct Query {
    pub uri: Uri,
    /// The client's number for this version.
    pub number: i32,
    pub version: Box<dyn Version>,
    pub history: Arc<Mutex<tokens::History>>,
    pub terms: Arc<Terms>,
    pub client: Client,
    pub is_cancelled: Arc<AtomicBool>,
}

impl Query {
    pub fn cancellation() -> ResponseError {
        refusal(ErrorCode::RequestCanceled, "the client cancelled the request")
    }

    /// Fails if the request is cancelled.
    pub fn go_on(&self) -> Answer<()> {
        if self.is_cancelled.load(Ordering::Relaxed) { Err(Self::cancellation()) } else { Ok(()) }
    }

    fn positions(&self) -> Positions<'_> {
        Positions { lines: self.version.lines(), unit: self.terms.unit }
    }
}
