//! Bad messages get what the specification says, and the server goes on.

use serde_json::{Value, json};

use crate::{URI, error_code, names, opened, range, start};

#[test]
fn bad_bodies_are_answered() {
    let mut client = opened("{\"a\": 1}", json!({}));
    let cases = [
        ("{\"id\": 1, ", Value::Null, -32700),
        ("", Value::Null, -32700),
        (&"[".repeat(100_000), Value::Null, -32700),
        ("[]", Value::Null, -32600),
        ("3", Value::Null, -32600),
        (r#"{"jsonrpc": "2.0"}"#, Value::Null, -32600),
        (r#"{"id": 1.5, "method": "shutdown"}"#, Value::Null, -32600),
        (r#"{"id": "x", "method": 3}"#, json!("x"), -32600),
        (r#"{"id": "x", "method": "textDocument/hover"}"#, json!("x"), -32601),
        (r#"{"id": "x", "method": "$/tea"}"#, json!("x"), -32601),
        (r#"{"id": "x", "method": "textDocument/foldingRange"}"#, json!("x"), -32602),
        (
            r#"{"id": "x", "method": "textDocument/foldingRange", "params": [1]}"#,
            json!("x"),
            -32602,
        ),
    ];
    for (body, id, code) in cases {
        client.send_body(body);
        assert_eq!(error_code(&mut client, id), code, "{body}");
    }
    assert_eq!(names(&mut client), ["a"]);
}

#[test]
fn a_bad_header_loses_only_its_message() {
    let mut client = opened("{\"a\": 1}", json!({}));
    for bytes in [
        &b"Content-Length: x\r\n\r\n{}"[..],
        b"Tea\r\n\r\n",
        b"Content-Length: 3\r\n\r\n{\"id\": 1}",
        b"\xFF\n\n",
    ] {
        client.send_bytes(bytes);
        assert_eq!(error_code(&mut client, Value::Null), -32700);
        assert_eq!(names(&mut client), ["a"]);
    }
}

#[test]
fn bad_notifications_and_stray_responses_change_nothing() {
    let mut client = opened("{\"a\": 1}", json!({}));
    client.change(URI, 1, json!([{"range": {"start": -1}, "text": "{\"b\": 2}"}]));
    client.change("untitled:other", 1, json!([{"text": ""}]));
    client.close("untitled:other");
    for method in ["textDocument/didOpen", "$/cancelRequest", "$/tea"] {
        client.notify(method, json!([3]));
    }
    client.notify("$/cancelRequest", json!({"id": 77}));
    client.send_body(r#"{"id": null, "error": {"code": 1, "message": ""}}"#);
    assert_eq!(names(&mut client), ["a"]);
    assert_eq!(client.unread.iter().filter(|it| it["method"] == "window/logMessage").count(), 4);
    assert!(client.unread.iter().all(|it| it.get("id").is_none()));
}

#[test]
fn positions_out_of_range_mean_the_nearest_end() {
    let cases = [
        ([0, 99, 0, 99], "x", "😀b"),
        ([0, 99, 1, 1], "\"x", "x"),
        ([1, 2, 1, 2], "x", "x😀b"),
        ([1, 3, 1, 1], "x", "xb"),
        ([1, 3, u32::MAX, u32::MAX], "x\": 1}", "😀x"),
    ];
    for (place, text, name) in cases {
        let mut client = opened("{\r\n\"😀b\": 1}", json!({}));
        client.change(URI, 1, json!([{"range": range(place), "text": text}]));
        assert!(names(&mut client).last().unwrap().starts_with(name), "{place:?}");
        let far = range([9, 9, u32::MAX, u32::MAX]);
        assert_eq!(
            client.ask("semanticTokens/range", URI, json!({"range": far}))["data"],
            json!([])
        );
        assert!(
            client.ask("selectionRange", URI, json!({"positions": [far["end"]]}))[0].is_object()
        );
    }
}

#[test]
fn text_that_is_no_unicode_keeps_its_length() {
    for (encoding, typed, key) in
        [("utf-16", &br"\ud83d\\ud83d\ud83d\ude00"[..], 11), ("utf-8", b"\xE9\xF0\x9F", 5)]
    {
        let mut client = opened("{\"\": 1}", json!({"general": {"positionEncodings": [encoding]}}));
        let changes = json!([{"range": range([0, 2, 0, 2]), "text": "TYPED"}]);
        let params = json!({"textDocument": {"uri": URI, "version": 1}, "contentChanges": changes});
        let body = json!({"method": "textDocument/didChange", "params": params}).to_string();
        let (before, after) = body.split_once("TYPED").unwrap();
        client.send_body([before.as_bytes(), typed, after.as_bytes()].concat());
        let symbols = client.ask("documentSymbol", URI, json!({}));
        assert_eq!(symbols[0]["location"]["range"], range([0, 1, 0, 1 + key + ": 1".len() as u32]));
    }
}

#[test]
fn a_document_of_no_language_gets_empty_answers() {
    let (mut client, _) = start(|_| None);
    client.initialize(json!({}));
    client.open(URI, "cobol", "MOVE");
    client.change(URI, 1, json!([{"text": "ADD"}]));
    assert_eq!(client.ask("semanticTokens/full", URI, json!({})), Value::Null);
    assert_eq!(client.ask("diagnostic", URI, json!({})), json!({"kind": "full", "items": []}));
}

#[test]
fn an_unknown_result_id_gets_whole_tokens() {
    let mut client = opened("[1]", json!({}));
    let answer = client.ask("semanticTokens/full/delta", URI, json!({"previousResultId": "tea"}));
    assert_eq!(answer["data"], json!([0, 1, 1, 19, 0]));
}
