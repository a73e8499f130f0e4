//! Public suites and real documents, from the folder that `REGREEN_CORPUS` names.

use std::{env, fs, path::Path};

use regreen::{Document, TextEdit, oracle};
use regreen_json::{Json, Kind};
use serde_json::Value;

fn read(path: &str) -> String {
    let corpus = env::var_os("REGREEN_CORPUS").expect("REGREEN_CORPUS names the corpus");
    fs::read_to_string(Path::new(&corpus).join(path)).unwrap()
}

#[test]
#[ignore = "needs the corpus in REGREEN_CORPUS"]
fn every_case_of_the_json_test_suite_gets_its_verdict() {
    let cases: Vec<Value> =
        serde_json::from_str(&read("conformance/json-test-suite.json")).unwrap();
    assert_eq!(cases.len(), 269);
    for case in cases {
        let text = case["text"].as_str().unwrap();
        let doc = Document::new(Json::default(), text).unwrap();
        assert_eq!(doc.diagnostics().is_empty(), case["valid"], "{}", case["name"]);
        assert_eq!(doc.root().text(), text);
    }
}

#[test]
#[ignore = "needs the corpus in REGREEN_CORPUS"]
fn one_lost_mark_in_a_real_file_gives_few_errors_and_little_work() {
    for name in ["citm_catalog.json", "canada.json"] {
        let mut doc = Document::new(Json::default(), &read(&format!("documents/{name}"))).unwrap();
        assert_eq!(doc.diagnostics(), []);
        let is_mark =
            |kind| !matches!(kind, Kind::Whitespace | Kind::String | Kind::Number | Kind::Null);
        let marks: Vec<_> = doc.root().tokens().filter(|token| is_mark(token.kind())).collect();
        for (index, mark) in marks.iter().take(40).chain(marks.iter().step_by(97)).enumerate() {
            let change = doc.edit(TextEdit::replace(mark.range(), " ")).unwrap();
            let errors = doc.diagnostics();
            assert!((1..=4).contains(&errors.len()), "{name} without {mark:?}: {errors:?}");
            assert!(
                change.reparsed_bytes() < 30_000,
                "{name} without {mark:?}: {}",
                change.reparsed_bytes()
            );
            if index % 200 == 0 {
                oracle::check(&doc).unwrap();
            }
            doc.edit(TextEdit::replace(mark.range(), mark.text())).unwrap();
        }
        oracle::check(&doc).unwrap();
    }
}

#[test]
#[ignore = "needs the corpus in REGREEN_CORPUS"]
fn a_change_of_a_real_file_is_one_small_edit() {
    let doc = Document::new(Json::default(), &read("documents/citm_catalog.json")).unwrap();
    let written = regreen_json::set(&doc, "/performances/200/sold", "[1]").unwrap();
    let indent = |depth: usize| format!("\n{}", "    ".repeat(depth));
    let expected = format!(",{}\"sold\": [{}1{}]", indent(3), indent(4), indent(3));
    assert_eq!(written.edits().iter().map(TextEdit::text).collect::<Vec<_>>(), [expected]);
}
