//! Slow requests, cancellation and panics.

use std::sync::{Arc, RwLock};

use regreen::{Diagnostic, Snapshot, TextEdit, TextSize};
use regreen_json::Json;
use regreen_lsp::{DefinitionSite, LanguageService, Tools};
use regreen_lsp_testkit::Client;
use serde_json::{Value, json};

use crate::{URI, error_code, names, start};

/// Formatting, and the lint of a text with `slow` in it, wait while the test holds the gate.
struct Gated(Arc<RwLock<()>>);

impl Tools<Json> for Gated {
    fn lint(&self, snapshot: &Snapshot<Json>) -> Vec<Diagnostic> {
        assert!(!snapshot.text().contains("panic"), "the lint failed");
        drop(snapshot.text().contains("slow").then(|| self.0.read()));
        Vec::new()
    }

    fn format(&self, snapshot: &Snapshot<Json>) -> Result<Vec<TextEdit>, String> {
        drop(self.0.read());
        Ok(vec![TextEdit::insert(0.into(), snapshot.text())])
    }

    fn definition(&self, _: &Snapshot<Json>, _: TextSize) -> Option<DefinitionSite> {
        panic!("no definitions")
    }
}

fn gated(gate: &Arc<RwLock<()>>) -> Client {
    let gate = gate.clone();
    let (mut client, _) =
        start(move |_| Some(LanguageService::with_tools(Json::default(), Gated(gate.clone()))));
    client.initialize(json!({}));
    client.open(URI, "json", "{\"a\": 1}");
    client
}

fn start_formatting(client: &mut Client) -> i64 {
    client.start_asking("formatting", URI, json!({"options": {"tabSize": 2, "insertSpaces": true}}))
}

#[test]
fn slow_requests_delay_nothing_and_read_their_own_version() {
    let gate = Arc::default();
    let (mut client, closed) = (gated(&gate), gate.write());
    let slow = start_formatting(&mut client);
    client.change(URI, 1, json!([{"text": "{\"b\": 1}"}]));
    assert_eq!(names(&mut client), ["b"]);
    (0..40).for_each(|_| _ = start_formatting(&mut client));
    client.change(URI, 2, json!([{"text": "{\"b\" 1}"}]));
    assert_eq!(client.diagnostics(URI, 2).as_array().unwrap().len(), 1);
    drop(closed);
    assert_eq!(client.result(slow)[0]["newText"], "{\"a\": 1}");
}

#[test]
fn a_cancelled_request_is_answered_at_once_and_only_once() {
    let gate = Arc::default();
    let (mut client, closed) = (gated(&gate), gate.write());
    let slow = start_formatting(&mut client);
    client.send_body(json!({"id": slow, "method": "textDocument/foldingRange"}).to_string());
    assert_eq!(error_code(&mut client, slow), -32600);
    client.notify("$/cancelRequest", json!({"id": slow}));
    assert_eq!(error_code(&mut client, slow), -32800);
    drop(closed);
    client.request("shutdown", Value::Null);
    assert!(client.unread.iter().all(|it| it.get("id").is_none()));
}

#[test]
fn slow_diagnostics_do_not_outlive_their_document() {
    let gate = Arc::default();
    let (mut client, closed) = (gated(&gate), gate.write());
    (1..5).for_each(|version| client.change(URI, version, json!([{"text": "slow"}])));
    assert!(names(&mut client).is_empty());
    client.close(URI);
    assert_eq!(client.diagnostics(URI, Value::Null), json!([]));
    drop(closed);
    client.request("shutdown", Value::Null);
    assert_eq!(client.unread, [] as [Value; 0]);
}

#[test]
fn a_panic_fails_only_what_met_it() {
    let mut client = gated(&Arc::default());
    let id =
        client.start_asking("definition", URI, json!({"position": {"line": 0, "character": 0}}));
    assert_eq!(error_code(&mut client, id), -32603);
    client.change(URI, 1, json!([{"text": "panic"}]));
    let shown = client.wait_for(|it| it["method"] == "window/showMessage");
    assert_eq!(shown["params"]["message"], "a bug in the server: the lint failed");
    client.change(URI, 2, json!([{"text": "[]"}]));
    assert_eq!(client.diagnostics(URI, 2), json!([]));
}
