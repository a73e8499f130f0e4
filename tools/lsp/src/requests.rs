//! Answers requests about documents on other threads, and cancels them.

use std::{
    sync::{
        Arc, Mutex,
        atomic::{AtomicBool, Ordering},
    },
    time::Instant,
};

use lsp_server::{ErrorCode, ReqQueue, Request, RequestId, ResponseError};
use lsp_types::Uri;
use serde::{Serialize, de::DeserializeOwned};

use crate::{
    answers::{Answer, Query, actions, diagnostics, structure, tokens},
    client::Client,
    documents::Documents,
    outgoing::{Framed, refusal},
    pool::{Pool, lock, unless_panic},
};

/// Each open request has the flag that cancels it.
type Queue = ReqQueue<Arc<AtomicBool>, ()>;

pub struct Requests {
    client: Client,
    queue: Arc<Mutex<Queue>>,
    pool: Pool,
}

impl Requests {
    pub fn new(client: Client) -> Self {
        Self { client, queue: Arc::default(), pool: Pool::default() }
    }

    pub fn start(&self, request: Request, documents: &Documents) {
        let id = request.id.clone();
        let started = match request.method.strip_prefix("textDocument/").unwrap_or_default() {
            _ if !lock(&self.queue).incoming.is_completed(&id) => {
                Err(refusal(ErrorCode::InvalidRequest, format!("request {id} is still open")))
            }
            "diagnostic" => {
                self.answer(request, documents, diagnostics::pull, Some(diagnostics::none()))
            }
            "semanticTokens/range" => self.answer(request, documents, tokens::range, None),
            "semanticTokens/full" => self.answer(request, documents, tokens::full, None),
            "semanticTokens/full/delta" => self.answer(request, documents, tokens::delta, None),
            "foldingRange" => self.answer(request, documents, structure::foldings, None),
            "documentSymbol" => self.answer(request, documents, structure::symbols, None),
            "selectionRange" => self.answer(request, documents, structure::selections, None),
            "codeAction" => self.answer(request, documents, actions::code_actions, None),
            "formatting" => self.answer(request, documents, actions::formatting, None),
            "definition" => self.answer(request, documents, actions::definition, None),
            _ => Err(refusal(
                ErrorCode::MethodNotFound,
                format!("there is no method `{}`", request.method),
            )),
        };
        started.unwrap_or_else(|error| self.client.refuse(Some(&id), error));
    }

    /// `empty` is the answer for a document of no known language.
    fn answer<P: DeserializeOwned + Send + 'static, R: Serialize + 'static>(
        &self,
        Request { id, params, .. }: Request,
        documents: &Documents,
        answer: fn(&Query, P) -> Answer<R>,
        empty: Option<R>,
    ) -> Result<(), ResponseError> {
        let uri = Uri(params["textDocument"]["uri"].as_str().unwrap_or_default().to_owned());
        let params = serde_json::from_value(params).map_err(|error| {
            refusal(ErrorCode::InvalidParams, format!("malformed `params`: {error}"))
        })?;
        match documents.query(&uri)? {
            Some(query) => self.run(
                id,
                query,
                Box::new(move |id, query| Framed::response(Some(id), answer(query, params))),
            ),
            None => self.client.send(Framed::response(Some(&id), Ok(empty))),
        }
        Ok(())
    }

    fn run(&self, id: RequestId, query: Query, reply: Box<Replier>) {
        lock(&self.queue).incoming.register(id.clone(), query.is_cancelled.clone());
        let queue = self.queue.clone();
        self.pool.run(move || {
            let reply = query.go_on().and_then(|()| {
                unless_panic(|| reply(&id, &query))
                    .map_err(|why| refusal(ErrorCode::InternalError, why))
            });
            // Under the lock, so that either this or a cancellation answers, and never both.
            let mut queue = lock(&queue);
            if query.go_on().is_ok() {
                queue.incoming.complete(&id);
                match reply {
                    Ok(reply) => query.client.send(reply),
                    Err(error) => query.client.refuse(Some(&id), error),
                }
            }
        });
    }

    /// Answers at once. The work stops when it next looks.
    pub fn cancel(&self, id: &RequestId) {
        let mut queue = lock(&self.queue);
        if let Some(is_cancelled) = queue.incoming.complete(id) {
            is_cancelled.store(true, Ordering::Relaxed);
            self.client.refuse(Some(id), Query::cancellation());
        }
    }

    /// Sends a request of the server's own.
    pub fn ask<R: lsp_types::Request<Params = ()>>(&self) {
        let request = lock(&self.queue).outgoing.register(R::METHOD.to_string(), (), ());
        self.client.send(Framed::new(request));
    }

    pub fn answered(&self, id: RequestId) {
        lock(&self.queue).outgoing.complete(id);
    }

    pub fn finish_by(&self, deadline: Instant) {
        self.pool.finish_by(deadline);
    }
}

type Replier = dyn FnOnce(&RequestId, &Query) -> Framed + Send;
