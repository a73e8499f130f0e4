//! Inputs in the shape of faults that the users of other tools report.

use regreen::{Document, TextEdit, TextRange};
use regreen_json::{Json, ast};
use regreen_testkit::check_edit;
use serde_json::Value;

fn cases(kind: &str) -> Vec<Value> {
    let all = include_str!("reports.jsonl")
        .lines()
        .map(|line| serde_json::from_str::<Value>(line).unwrap());
    let cases: Vec<_> = all.filter(|case| case["kind"] == kind).collect();
    assert!(!cases.is_empty());
    cases
}

#[test]
fn damage_stays_local_and_heals() {
    for case in cases("reparse") {
        let mut doc = Document::new(Json::default(), case["text"].as_str().unwrap()).unwrap();
        let keys = |doc: &Document<Json>| match ast::Value::of(doc) {
            Some(ast::Value::Object(object)) => {
                object.members().map(|member| member.key()).collect()
            }
            _ => Vec::new(),
        };
        let original = keys(&doc);
        for edit in case["edits"].as_array().unwrap() {
            let offset = |key: &str| (edit[key].as_u64().unwrap() as u32).into();
            let range = TextRange::new(offset("start"), offset("end"));
            let change =
                check_edit(&mut doc, TextEdit::replace(range, edit["text"].as_str().unwrap()));
            assert!(change.reused_bytes() > 0 && doc.diagnostics().len() <= 1, "{}", case["id"]);
            assert_eq!(keys(&doc), original, "{}", case["id"]);
        }
        assert_eq!(doc.diagnostics(), []);
    }
}

#[test]
fn edits_keep_the_right_comments() {
    for case in cases("json-edit") {
        let doc = Document::new(Json::with_comments(), case["text"].as_str().unwrap()).unwrap();
        let pointer = case["pointer"].as_str().unwrap();
        let written = match case["op"].as_str().unwrap() {
            "set" => regreen_json::set(&doc, pointer, &case["value"].to_string()),
            _ => regreen_json::remove(&doc, pointer),
        };
        assert_eq!(written.unwrap().text(), case["expected"], "{}", case["id"]);
    }
}
