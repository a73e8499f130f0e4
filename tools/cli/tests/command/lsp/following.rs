//! After random edits, each answer is that of a freshly opened document.

use regreen_json::Json;
use regreen_lambda::Lambda;
use regreen_lsp_testkit::{Buffer, Client};
use regreen_markdown::Markdown;
use regreen_python::Python;
use regreen_rust::Rust;
use regreen_testkit::{Choices, Sample, properties, random_batch};
use serde_json::{Value, json};

use super::formatting;
use crate::Folder;

properties! {
    answers_follow_edits_in_utf_8: |c| check_any("utf-8", c);
    answers_follow_edits_in_utf_16: |c| check_any("utf-16", c);
    answers_follow_edits_in_utf_32: |c| check_any("utf-32", c);
}

const CONFIG: &str = r#"
style = "full"
rule = [
    { id = "sum", language = "python", pattern = "$A + $B", message = "$A", fix = "add($A, $B)" },
    { id = "call", language = "rust", pattern = "$F($$$A)", message = "$F", fix = "$F" },
    { id = "one", language = "json", pattern = "[$A]", message = "$A", fix = "$A" },
    { id = "plus", language = "lambda", pattern = "$A + $B", message = "$A", fix = "$B + $A" },
]"#;

const AWKWARD: &[&str] = &["😀", "é", "\r\n", "\r", "\n", "\u{FEFF}", "\u{2028}", "語", "\"😀\""];

fn check_any(encoding: &'static str, choices: &mut Choices) {
    match choices.below(6) {
        0 => check(Json::with_comments(), "jsonc", String::new(), encoding, choices),
        1 => check(Lambda::default(), "lambda", String::new(), encoding, choices),
        2 => check(Python::default(), "python", String::new(), encoding, choices),
        3 => check(Rust::default(), "rust", String::new(), encoding, choices),
        4 => check(Markdown::quarto(), "quarto", String::new(), encoding, choices),
        _ => {
            let code = format!("```python\n{}\n```", Python::default().valid_text(choices));
            let quoted = format!("# A\n\n[a](#a)\n\n> - {}\n\n", code.replace('\n', "\n>   "));
            check(Markdown::gfm(), "markdown", quoted, encoding, choices);
        }
    }
}

fn check<G: Sample>(
    grammar: G,
    language: &str,
    start: String,
    encoding: &'static str,
    choices: &mut Choices,
) {
    let folder = Folder::with(&[("regreen.toml", CONFIG)]);
    let capabilities = json!({
        "general": {"positionEncodings": [encoding]},
        "textDocument": {"documentSymbol": {"hierarchicalDocumentSymbolSupport": choices.one_in(2)}},
    });
    let (uri, mut buffer) =
        (&folder.uri("a"), Buffer { text: start + &grammar.valid_text(choices), encoding });
    let [mut client, mut fresh] = [(); 2].map(|()| folder.serve("lsp", capabilities.clone()));
    client.open(uri, language, &buffer.text);
    let mut tokens = client.ask("semanticTokens/full", uri, json!({}));
    for version in 1..=4 {
        let changes = Vec::from_iter(
            (0..1 + choices.below(4)).map(|_| change(grammar, &mut buffer, choices)),
        );
        client.change(uri, version, json!(changes));
        if choices.one_in(4) {
            continue;
        }
        let text = &buffer.text;
        fresh.open(uri, language, text);
        assert_eq!(client.diagnostics(uri, version), fresh.diagnostics(uri, 0), "{text:?}");
        let delta = client.ask(
            "semanticTokens/full/delta",
            uri,
            json!({"previousResultId": tokens["resultId"]}),
        );
        apply_delta(&mut tokens, &delta);
        assert_eq!(
            tokens["data"],
            fresh.ask("semanticTokens/full", uri, json!({}))["data"],
            "{text:?}"
        );
        check_range(&mut client, uri, &buffer, &tokens["data"], choices);
        for (method, params) in questions(&buffer, choices) {
            let answer = client.ask(method, uri, params.clone());
            assert_eq!(answer, fresh.ask(method, uri, params), "{method} of {text:?}");
            check_ranges(&answer, &buffer);
        }
        let edits = formatting(&mut client, uri);
        assert_eq!(edits, formatting(&mut fresh, uri), "{text:?}");
        check_ranges(&edits, &buffer);
    }
    assert!(client.unread.iter().all(|it| it["params"]["type"] != 1), "{:?}", client.unread);
}

fn change<G: Sample>(grammar: G, buffer: &mut Buffer, choices: &mut Choices) -> Value {
    let edit = random_batch(grammar, &buffer.text, choices).remove(0);
    let text = if choices.one_in(3) { choices.pick(AWKWARD) } else { edit.text() };
    let range = buffer.range(edit.range().into());
    buffer.apply(&json!([{"range": range, "newText": text}]));
    if choices.one_in(10) {
        json!({"text": buffer.text})
    } else {
        json!({"range": range, "text": text})
    }
}

fn random_range(buffer: &Buffer, choices: &mut Choices) -> Value {
    let start = choices.offset(&buffer.text);
    buffer.range(start..buffer.text.ceil_char_boundary(start + choices.length(200)))
}

fn questions(buffer: &Buffer, choices: &mut Choices) -> [(&'static str, Value); 6] {
    let range = random_range(buffer, choices);
    [
        ("diagnostic", json!({})),
        ("foldingRange", json!({})),
        ("documentSymbol", json!({})),
        ("selectionRange", json!({"positions": [range["start"], range["end"]]})),
        ("definition", json!({"position": range["start"]})),
        ("codeAction", json!({"range": range, "context": {"diagnostics": []}})),
    ]
}

fn apply_delta(tokens: &mut Value, delta: &Value) {
    for edit in delta["edits"].as_array().unwrap().iter().rev() {
        let [start, count] =
            ["start", "deleteCount"].map(|key| edit[key].as_u64().unwrap() as usize);
        let added = edit["data"].as_array().unwrap().clone();
        tokens["data"].as_array_mut().unwrap().splice(start..start + count, added);
    }
    tokens["resultId"] = delta["resultId"].clone();
}

/// A range has all the tokens that meet it, and only tokens that the whole has.
fn check_range(
    client: &mut Client,
    uri: &str,
    buffer: &Buffer,
    all: &Value,
    choices: &mut Choices,
) {
    let range = random_range(buffer, choices);
    let part =
        buffer.tokens(&client.ask("semanticTokens/range", uri, json!({"range": range}))["data"]);
    let (mut all, wanted) = (buffer.tokens(all), buffer.offsets(&range));
    all.retain(|(it, ..)| it.start < wanted.end && wanted.start < it.end);
    assert_eq!(part, all, "{wanted:?} of {:?}", buffer.text);
}

/// Each range is exact, a name lies in its symbol, and a selection in its parent.
fn check_ranges(answer: &Value, buffer: &Buffer) {
    let contains = |outer: &Value, inner: &Value| {
        let [outer, inner] = [outer, inner].map(|it| buffer.offsets(it));
        assert!(
            outer.start <= inner.start && inner.start <= inner.end && inner.end <= outer.end,
            "{answer}"
        );
    };
    match answer {
        Value::Array(items) => items.iter().take(50).for_each(|it| check_ranges(it, buffer)),
        Value::Object(fields) => {
            if let Some(range) = fields.get("range") {
                contains(range, fields.get("selectionRange").unwrap_or(range));
                fields.get("parent").into_iter().for_each(|it| contains(&it["range"], range));
            }
            fields.values().for_each(|it| check_ranges(it, buffer));
        }
        _ => {}
    }
}
