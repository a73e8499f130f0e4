//! From `initialize` to `exit`, and what is agreed on.

use std::{process::ExitCode, sync::Arc};

use regreen_json::Json;
use regreen_lsp::{LanguageService, Tools};
use serde_json::{Value, json};

use crate::{URI, error_code, jsonc, opened, range, start};

#[test]
fn requests_are_refused_before_initialize_and_after_shutdown() {
    let (mut client, server) = start(jsonc);
    client.open(URI, "json", "[");
    let early = client.start_asking("foldingRange", URI, json!({}));
    assert_eq!(error_code(&mut client, early), -32002);
    let odd = client.start("initialize", json!({"capabilities": 5}));
    assert_eq!(error_code(&mut client, odd), -32602);
    client.initialize(json!({}));
    let dropped = client.start_asking("foldingRange", URI, json!({}));
    assert_eq!(error_code(&mut client, dropped), -32803);
    let again = client.start("initialize", json!({"capabilities": {}}));
    assert_eq!(error_code(&mut client, again), -32600);
    assert_eq!(client.request("shutdown", Value::Null), Value::Null);
    let late = client.start_asking("foldingRange", URI, json!({}));
    assert_eq!(error_code(&mut client, late), -32600);
    client.notify("exit", Value::Null);
    assert_eq!(server.join().unwrap(), ExitCode::SUCCESS);
}

#[test]
fn an_exit_without_shutdown_fails() {
    let (mut client, server) = start(jsonc);
    client.notify("exit", Value::Null);
    assert_eq!(server.join().unwrap(), ExitCode::FAILURE);
}

#[test]
fn a_script_that_hangs_up_still_gets_its_answers() {
    let (mut client, server) = start(jsonc);
    client.initialize(json!({}));
    client.open(URI, "json", "[\n1 2\n]");
    let id = client.start_asking("foldingRange", URI, json!({}));
    client.hang_up();
    assert_eq!(server.join().unwrap(), ExitCode::FAILURE);
    assert_eq!(client.result(id), json!([{"startLine": 0, "endLine": 2}]));
    assert_eq!(client.diagnostics(URI, 0).as_array().unwrap().len(), 1);
}

#[cfg(unix)]
#[test]
fn it_ends_when_the_client_dies_with_its_pipes_open() {
    let mut editor = std::process::Command::new("sleep").arg("100").spawn().unwrap();
    let (mut client, server) = start(jsonc);
    client.request("initialize", json!({"processId": editor.id(), "capabilities": {}}));
    editor.kill().and_then(|()| editor.wait()).unwrap();
    client.wait_for_exit();
    assert_eq!(server.join().unwrap(), ExitCode::FAILURE);
}

#[test]
fn the_first_known_encoding_is_taken() {
    let cases = [
        (json!(["utf-7", "utf-32", "utf-8"]), "utf-32", 4),
        (json!(["utf-8"]), "utf-8", 7),
        (json!(["utf-7"]), "utf-16", 5),
        (json!(3), "utf-16", 5),
    ];
    for (offered, taken, column) in cases {
        let (mut client, _) = start(jsonc);
        let capabilities = client.initialize(json!({"general": {"positionEncodings": offered}}));
        assert_eq!(capabilities["positionEncoding"], taken);
        client.open(URI, "json", "[\"😀\" 1]");
        assert_eq!(client.diagnostics(URI, 0)[0]["range"], range([0, column, 0, column]));
    }
}

#[test]
fn pushed_diagnostics_have_codes_and_labels_and_go_with_their_document() {
    let mut client = opened("[\r\n1}", json!({}));
    let diagnostic = client.diagnostics(URI, 0)[0].take();
    let expected =
        regreen::Document::new(Json::with_comments(), "[\r\n1}").unwrap().diagnostics().remove(0);
    assert_eq!(
        [&diagnostic["code"], &diagnostic["message"]],
        [expected.code(), expected.message()]
    );
    assert_eq!((&diagnostic["severity"], &diagnostic["source"]), (&json!(1), &json!("regreen")));
    client.close(URI);
    assert_eq!(client.diagnostics(URI, Value::Null), json!([]));
}

#[test]
fn a_client_that_pulls_gets_no_pushes_and_is_told_of_no_change() {
    let mut client = opened("[1 2]", json!({"textDocument": {"diagnostic": {}}}));
    let first = client.ask("diagnostic", URI, json!({}));
    assert_eq!((&first["kind"], first["items"].as_array().unwrap().len()), (&json!("full"), 1));
    let since = json!({"previousResultId": first["resultId"]});
    client.change(URI, 1, json!([{"range": range([0, 5, 0, 5]), "text": " "}]));
    assert_eq!(client.ask("diagnostic", URI, since.clone())["kind"], "unchanged");
    client.change(URI, 2, json!([{"range": range([0, 2, 0, 2]), "text": ","}]));
    assert_eq!(client.ask("diagnostic", URI, since)["items"], json!([]));
    client.close(URI);
    client.request("shutdown", Value::Null);
    assert_eq!(client.unread, [] as [Value; 0]);
}

#[test]
fn answers_keep_to_what_the_client_can_take() {
    let text = "{\"a\": {\n\"b\": [\n1],\n\"c\": 2\n}}";
    let mut plain = opened(text, json!({"textDocument": {"foldingRange": {"rangeLimit": 1}}}));
    assert_eq!(plain.ask("foldingRange", URI, json!({})), json!([{"startLine": 0, "endLine": 4}]));
    let flat = plain.ask("documentSymbol", URI, json!({}));
    assert_eq!(
        flat[2],
        json!({"name": "c", "kind": 16, "containerName": "a", "location": {"uri": URI, "range": range([3, 0, 3, 6])}})
    );

    // This client's JSON, like Helix's, may nest only 128 deep.
    let nests =
        json!({"textDocument": {"documentSymbol": {"hierarchicalDocumentSymbolSupport": true}}});
    let mut deep = opened(&"{\"a\":".repeat(400), nests);
    assert_eq!(
        deep.ask("documentSymbol", URI, json!({})).to_string().matches("\"name\"").count(),
        400
    );
    let selections =
        deep.ask("selectionRange", URI, json!({"positions": [{"line": 0, "character": 1997}]}));
    assert_eq!(selections[0]["range"], range([0, 1997, 0, 1998]));
}

#[test]
fn a_closed_document_is_dropped() {
    struct Counted(#[expect(dead_code)] Arc<()>);
    impl Tools<Json> for Counted {}
    let alive = Arc::new(());
    let watched = Arc::downgrade(&alive);
    let mut only = Some(Counted(alive));
    let (mut client, _) =
        start(move |_| Some(LanguageService::with_tools(Json::default(), only.take()?)));
    client.initialize(json!({}));
    client.open(URI, "json", "{\"a\": 1}");
    for method in ["semanticTokens/full", "documentSymbol", "diagnostic"] {
        client.ask(method, URI, json!({}));
    }
    assert_eq!(watched.strong_count(), 1);
    client.close(URI);
    client.request("shutdown", Value::Null);
    assert_eq!(watched.strong_count(), 0);
}
