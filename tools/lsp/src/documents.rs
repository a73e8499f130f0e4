//! The open documents, which follow the client's edits.

use std::{
    collections::HashMap,
    mem,
    sync::{Arc, Mutex},
    time::Instant,
};

use lsp_server::{ErrorCode, ResponseError};
use lsp_types::{
    DidCloseTextDocumentParams, DidOpenTextDocumentParams, Range, Uri,
    VersionedTextDocumentIdentifier,
};
use regreen::TextEdit;
use serde::Deserialize;

use crate::{
    File,
    answers::{Query, diagnostics::Publisher, tokens::History},
    client::Client,
    file::Dependencies,
    handshake::Terms,
    language::Editable,
    outgoing::refusal,
    pool::{Pool, unless_panic},
    positions::Positions,
    server::Choose,
    uri,
};

/// The protocol's own type takes a change whose range is malformed for a whole new text.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Changes {
    text_document: VersionedTextDocumentIdentifier,
    content_changes: Vec<Change>,
}

#[derive(Deserialize)]
struct Change {
    range: Option<Range>,
    text: String,
}

struct Open {
    /// `None` if its language is unknown, or it could not be parsed.
    text: Option<Box<dyn Editable>>,
    number: i32,
    language_id: String,
    dependencies: Dependencies,
    history: Arc<Mutex<History>>,
    publisher: Publisher,
}

pub struct Documents {
    open: HashMap<Uri, Open>,
    choose: Choose,
    terms: Arc<Terms>,
    client: Client,
    has_dropped: bool,
    /// Diagnostics have threads of their own, so that no number of slow requests delays them.
    pool: Pool,
}

impl Documents {
    pub fn new(choose: Choose, terms: Arc<Terms>, client: Client) -> Self {
        Self {
            open: HashMap::new(),
            choose,
            terms,
            client,
            has_dropped: false,
            pool: Pool::default(),
        }
    }

    pub fn open(&mut self, params: DidOpenTextDocumentParams) {
        let item = params.text_document;
        let open = Open {
            text: None,
            number: item.version,
            language_id: item.language_id.to_string(),
            dependencies: Dependencies::default(),
            history: Arc::default(),
            publisher: self.open.remove(&item.uri).map(|it| it.publisher).unwrap_or_default(),
        };
        self.read(item.uri, open, &item.text);
    }

    pub fn change(&mut self, Changes { text_document, content_changes }: Changes) {
        let uri = text_document.text_document_identifier.uri;
        let Some(open) = self.open.get_mut(&uri) else {
            return self.client.log(format!("a change is ignored, since {} is not open", uri.0));
        };
        open.number = text_document.version;
        let Some(document) = &mut open.text else { return };
        let apply = |Change { range, text }| match range {
            Some(range) => {
                let range =
                    Positions { lines: document.lines(), unit: self.terms.unit }.offsets(range);
                document.edit(TextEdit::replace(range, text))
            }
            None => document.set_text(&text),
        };
        let applied = unless_panic(|| content_changes.into_iter().try_for_each(apply));
        if let Err(why) = applied.and_then(|it| it.map_err(|error| error.to_string())) {
            // The texts now differ, so any edit from here could damage the user's.
            open.text = None;
            self.client
                .show_error(format!("{} is not followed until it is opened again: {why}", uri.0));
        }
        self.publish(&uri);
    }

    pub fn close(&mut self, params: DidCloseTextDocumentParams) {
        let uri = params.text_document.uri;
        if let Some(open) = self.open.remove(&uri) {
            open.publisher.clear(uri, &self.client);
            self.has_dropped = true;
        }
    }

    /// Chooses the language again for each document whose settings changed, and says whether there was one.
    pub fn reload(&mut self) -> bool {
        let mut stamps = HashMap::new();
        let stale = self
            .open
            .iter()
            .filter(|(_, it)| it.text.is_some() && it.dependencies.have_changed(&mut stamps));
        let stale = Vec::from_iter(stale.map(|(uri, _)| uri.clone()));
        for uri in &stale {
            if let Some((uri, mut open)) = self.open.remove_entry(uri) {
                let text = open.text.take().map(|it| it.text()).unwrap_or_default();
                self.read(uri, Open { history: Arc::default(), ..open }, &text);
            }
        }
        self.has_dropped |= !stale.is_empty();
        !stale.is_empty()
    }

    /// The current version, or `None` for a document of no known language.
    pub fn query(&self, uri: &Uri) -> Result<Option<Query>, ResponseError> {
        let unknown = || {
            refusal(
                ErrorCode::RequestFailed,
                format!("{} is not open; send `didOpen` first", uri.0),
            )
        };
        let open = self.open.get(uri).ok_or_else(unknown)?;
        Ok(open.text.as_ref().map(|text| Query {
            uri: uri.clone(),
            number: open.number,
            version: text.version(),
            history: open.history.clone(),
            terms: self.terms.clone(),
            client: self.client.clone(),
            is_cancelled: Arc::default(),
        }))
    }

    /// Runs `tidy` on another thread, if a document has been dropped since the last call.
    pub fn tidy_up(&mut self, tidy: fn()) {
        if mem::take(&mut self.has_dropped) {
            self.pool.run(tidy);
        }
    }

    pub fn finish_by(&self, deadline: Instant) {
        self.pool.finish_by(deadline);
    }

    fn read(&mut self, uri: Uri, mut open: Open, text: &str) {
        let (path, language_id) = (uri::to_path(&uri), &open.language_id);
        let mut file = File {
            path,
            language_id,
            text,
            dependencies: Dependencies::default(),
            faults: Vec::new(),
        };
        let read =
            unless_panic(|| (self.choose)(&mut file).map(|language| language.0(text)).transpose());
        match read.and_then(|it| it.map_err(|error| error.to_string())) {
            Ok(None) => {
                self.client.log(format!("{} has no language that this server knows", uri.0))
            }
            Ok(document) => open.text = document,
            Err(why) => file.report(format!("cannot read {}: {why}", uri.0)),
        }
        file.faults.into_iter().for_each(|fault| self.client.show_error(fault));
        open.dependencies = file.dependencies;
        self.open.insert(uri.clone(), open);
        self.publish(&uri);
    }

    fn publish(&self, uri: &Uri) {
        let Some(open) = self.open.get(uri).filter(|_| !self.terms.pulls_diagnostics) else {
            return;
        };
        match self.query(uri) {
            Ok(Some(query)) => open.publisher.publish(query, &self.pool),
            _ => open.publisher.clear(uri.clone(), &self.client),
        }
    }
}
