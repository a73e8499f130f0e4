//! Diagnostics, pushed or pulled.

use std::{
    hash::{BuildHasher, BuildHasherDefault, DefaultHasher},
    sync::{Arc, Mutex},
};

use lsp_types::{
    Code, Diagnostic, DiagnosticRelatedInformation, DiagnosticSeverity, DocumentDiagnosticParams,
    DocumentDiagnosticReport, FullDocumentDiagnosticReport, Location,
    PublishDiagnosticsNotification, PublishDiagnosticsParams, RelatedFullDocumentDiagnosticReport,
    RelatedUnchangedDocumentDiagnosticReport, UnchangedDocumentDiagnosticReport, Uri,
};
use regreen::{Label, Severity};

use super::{Answer, Query};
use crate::{
    client::Client,
    outgoing::Framed,
    pool::{Pool, lock, unless_panic},
};

pub fn convert(query: &Query, diagnostic: &regreen::Diagnostic) -> Diagnostic {
    let positions = query.positions();
    let related = |label: &Label| DiagnosticRelatedInformation {
        location: Location::new(query.uri.clone(), positions.range(label.range())),
        message: label.message().to_owned(),
    };
    let labels = Vec::from_iter(diagnostic.labels().iter().map(related));
    Diagnostic {
        range: positions.range(diagnostic.range()),
        severity: Some(match diagnostic.severity() {
            Severity::Error => DiagnosticSeverity::Error,
            _ => DiagnosticSeverity::Warning,
        }),
        code: Some(Code::String(diagnostic.code().to_owned())),
        code_description: None,
        source: Some(query.terms.name.clone()),
        message: diagnostic.message().to_owned().into(),
        tags: None,
        related_information: Some(labels).filter(|it| !it.is_empty()),
        data: None,
    }
}

fn all(query: &Query) -> Vec<Diagnostic> {
    query.version.diagnostics().iter().map(|it| convert(query, it)).collect()
}

/// The id of a result is a hash of it, so nothing is kept.
pub fn pull(query: &Query, params: DocumentDiagnosticParams) -> Answer<DocumentDiagnosticReport> {
    let items = all(query);
    let id = format!("{:x}", BuildHasherDefault::<DefaultHasher>::new().hash_one(&items));
    if params.previous_result_id.as_ref() == Some(&id) {
        let unchanged = UnchangedDocumentDiagnosticReport::new(id);
        return Ok(RelatedUnchangedDocumentDiagnosticReport::new(None, unchanged).into());
    }
    Ok(report(Some(id), items))
}

pub fn none() -> DocumentDiagnosticReport {
    report(None, Vec::new())
}

fn report(id: Option<String>, items: Vec<Diagnostic>) -> DocumentDiagnosticReport {
    RelatedFullDocumentDiagnosticReport::new(None, FullDocumentDiagnosticReport::new(id, items))
        .into()
}

/// Pushes the diagnostics of one document. They never go back to an earlier version, and a version
/// that is overtaken before its turn is skipped.
#[derive(Default)]
pub struct Publisher(Arc<Mutex<Turns>>);

#[derive(Default)]
struct Turns {
    /// The latest version, until a thread takes it.
    next: Option<Query>,
    is_running: bool,
    /// Whether the version that a thread has may still be sent.
    is_wanted: bool,
    has_published: bool,
}

impl Publisher {
    pub fn publish(&self, query: Query, pool: &Pool) {
        let mut turns = lock(&self.0);
        (turns.next, turns.has_published) = (Some(query), true);
        if !turns.is_running {
            turns.is_running = true;
            let turns = self.0.clone();
            pool.run(move || while take_turn(&turns) {});
        }
    }

    /// Takes back what was pushed, and what is under way.
    pub fn clear(&self, uri: Uri, client: &Client) {
        let mut turns = lock(&self.0);
        (turns.next, turns.is_wanted) = (None, false);
        if std::mem::take(&mut turns.has_published) {
            client.notify::<PublishDiagnosticsNotification>(PublishDiagnosticsParams::new(
                uri,
                None,
                Vec::new(),
            ));
        }
    }
}

/// Says whether there was a version to take.
fn take_turn(turns: &Mutex<Turns>) -> bool {
    let next = {
        let mut turns = lock(turns);
        (turns.is_running, turns.is_wanted) = (turns.next.is_some(), true);
        turns.next.take()
    };
    let Some(query) = next else { return false };
    match unless_panic(|| all(&query)) {
        Ok(diagnostics) => {
            let params =
                PublishDiagnosticsParams::new(query.uri.clone(), Some(query.number), diagnostics);
            let message = Framed::notification::<PublishDiagnosticsNotification>(params);
            let turns = lock(turns);
            if turns.is_wanted {
                query.client.send(message);
            }
        }
        Err(why) => query.client.warn_once(why),
    }
    true
}
