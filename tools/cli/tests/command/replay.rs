use expect_test::expect;
use serde_json::Value;

use crate::Folder;

#[test]
fn replay_ends_where_a_fresh_parse_does() {
    let trace = "\u{feff}{\"start\": 6, \"end\": 6, \"text\": \", 2\"}\r\n\r\n{\"start\": 9, \"end\": 10, \"text\": \"\"}";
    let folder = Folder::with(&[
        ("a.json", "[[1],1]"),
        ("final.json", "[[1],1, 2"),
        ("t", trace),
        ("none", ""),
    ]);
    assert_eq!(
        folder.run("replay a.json t --verify --print tree", ""),
        folder.run("parse final.json", "")
    );
    assert_eq!(folder.run("replay a.json - --print text", trace).1, "[[1],1, 2");
    for (trace, edits) in [("t", 2), ("none", 0)] {
        let summary: Value =
            serde_json::from_str(&folder.run(&format!("replay a.json {trace}"), "").1).unwrap();
        assert_eq!(summary["edits"], edits);
        for key in [
            "parse_us",
            "mean_us",
            "median_us",
            "p99_us",
            "relexed_bytes",
            "reparsed_bytes",
            "reuse",
        ] {
            assert_eq!(
                summary[key].as_f64().unwrap() > 0.0,
                edits > 0 || key == "parse_us",
                "{key}"
            );
        }
    }
}

#[test]
fn a_malformed_trace_is_named_by_line() {
    let edit =
        |start: i32, end: i32| format!("\n{{\"start\": {start}, \"end\": {end}, \"text\": \"\"}}");
    let folder = Folder::with(&[
        ("a.json", "\"é\""),
        ("1", &edit(2, 2)),
        ("2", &edit(0, 9)),
        ("3", &edit(1, 0)),
        ("4", &edit(-1, 0)),
        ("5", "{\"start\": 0}"),
    ]);
    folder.check(
        &[
            "replay a.json 1",
            "replay a.json 2",
            "replay a.json 3",
            "replay a.json 4",
            "replay a.json 5",
            "replay - -",
        ],
        expect![[r#"
            $ replay a.json 1
            ! error: 1:2: offset 2 is inside a character; offsets count UTF-8 bytes
            exit 2
            $ replay a.json 2
            ! error: 2:2: the edit at 0..9 reaches past the end of the text (4 bytes)
            exit 2
            $ replay a.json 3
            ! error: 3:2: malformed edit: its start, 1, is after its end, 0
            exit 2
            $ replay a.json 4
            ! error: 4:2: malformed edit: invalid value: integer `-1`, expected u32 at column 12
            exit 2
            $ replay a.json 5
            ! error: 5:1: malformed edit: missing field `end` at column 12
            exit 2
            $ replay - -
            ! error: only one of the two files can be `-`
            exit 2
        "#]],
    );
}

#[test]
fn replay_keeps_the_matches_of_a_pattern() {
    let trace = "{\"start\": 15, \"end\": 15, \"text\": \"-\"}\n{\"start\": 8, \"end\": 8, \"text\": \"-b;\"}";
    let folder = Folder::with(&[
        ("a.rs", "fn f() { vec![ a]; }"),
        ("final.rs", "fn f() {-b; vec![ -a]; }"),
        ("t", trace),
    ]);
    let summary = |line| serde_json::from_str::<Value>(&folder.run(line, "").1).unwrap();
    assert_eq!(summary("replay a.rs t --find -$X --verify")["matches"], 2);
    assert_eq!(summary("replay a.rs t").get("matches"), None);
    assert_eq!(
        folder.run("replay a.rs t --find -$X --print tree", ""),
        folder.run("parse final.rs", "")
    );
    for line in ["--find f(", "--find a --lang gfm", "--find a --render"] {
        assert_eq!(folder.run(&format!("replay a.rs t {line}"), "").0, 2, "{line}");
    }
}
