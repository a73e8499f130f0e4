//! Trees, edits and traces as JSON.

use expect_test::expect;
use regreen::{Document, TextEdit, TextRange, TextSize};
use regreen_interchange::{EditJson, read_trace, write_tree, write_window};
use regreen_json::Json;
use serde_json::Value;

fn tree(text: &str) -> String {
    let mut out = Vec::new();
    write_tree(&Document::new(Json::default(), text).unwrap(), &mut out).unwrap();
    String::from_utf8(out).unwrap()
}

/// Also the offsets that it converted.
fn window(text: &str, start: usize, end: usize) -> (Value, Vec<TextSize>) {
    let (mut out, mut offsets) = (Vec::new(), Vec::new());
    let range = TextRange::new(start.try_into().unwrap(), end.try_into().unwrap());
    let units = |offset: TextSize| {
        offsets.push(offset);
        offset.into()
    };
    write_window(&Document::new(Json::default(), text).unwrap(), range, units, &mut out).unwrap();
    (serde_json::from_slice(&out).unwrap(), offsets)
}

fn texts(element: &Value) -> Vec<&str> {
    match element["children"].as_array() {
        Some(children) => children.iter().flat_map(texts).collect(),
        None => vec![element["text"].as_str().unwrap()],
    }
}

#[test]
fn a_tree_has_each_node_and_token() {
    expect![[r#"{"kind":"Root","start":0,"end":6,"children":[{"kind":"Array","start":0,"end":5,"children":[{"kind":"LeftBracket","start":0,"end":1,"text":"["},{"kind":"String","start":1,"end":5,"text":"\"é\""},{"kind":"Missing","start":5,"end":5,"text":""}]},{"kind":"Whitespace","start":5,"end":6,"text":"\n"}]}"#]].assert_eq(&tree("[\"é\"\n"));
}

#[test]
fn a_window_over_all_is_the_tree_with_ascending_offsets() {
    for text in ["", " ", "]", "{\"a\" [1, {]", &format!("[{}", "1, ".repeat(100))] {
        let (all, offsets) = window(text, 0, text.len());
        assert_eq!(all, serde_json::from_str::<Value>(&tree(text)).unwrap());
        assert_eq!(texts(&all).concat(), text);
        assert!(offsets.is_sorted());
    }
}

#[test]
fn a_window_costs_only_what_it_shows() {
    let text = format!("[{}23,45{}]", "1,".repeat(5000), ",1".repeat(5000));
    let (part, offsets) = window(&text, 10_002, 10_005);
    assert_eq!(texts(&part), ["23", ",", "45"]);
    assert!(offsets.len() < 20);
    assert_eq!(texts(&window(&text, 10_002, 10_002).0), ["23"]);
}

#[test]
fn edits_read_back_with_their_lines() {
    let edit = TextEdit::replace(TextRange::new(3.into(), 5.into()), "é\n");
    let json = serde_json::to_string(&EditJson(edit.clone())).unwrap();
    assert_eq!(json, r#"{"start":3,"end":5,"text":"é\n"}"#);
    assert_eq!(read_trace(&format!("{json}\r\n \n{json}")), Ok(vec![(1, edit.clone()), (3, edit)]));
}

#[test]
fn a_malformed_edit_is_named_by_its_line() {
    let lines = ["7", r#"{"start": 0}"#, r#"{"start": 1, "end": 0, "text": ""}"#, "{"];
    let errors = lines.map(|line| format!("{}\n", read_trace(&format!("\n{line}")).unwrap_err()));
    expect![[r#"
        2: malformed edit: invalid type: integer `7`, expected an edit such as {"start": 3, "end": 5, "text": "x"} at column 1
        2: malformed edit: missing field `end` at column 12
        2: malformed edit: its start, 1, is after its end, 0
        2: malformed edit: EOF while parsing an object at column 1
    "#]].assert_eq(&errors.concat());
}
