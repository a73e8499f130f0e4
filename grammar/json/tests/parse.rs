//! Trees and diagnostics, of valid and of broken text.

use expect_test::{Expect, expect};
use regreen::{AstNode, Document};
use regreen_json::{Json, ast::Value};
use regreen_testkit::{edit_at_mark, reparsed, sexp};

fn check(grammar: Json, texts: &[&str], expected: Expect) {
    let show = |text: &&str| {
        format!("{}\n", sexp(&Document::new(grammar, text).unwrap()).replace('\n', "\n  "))
    };
    expected.assert_eq(&texts.iter().map(show).collect::<String>());
}

fn check_edit(marked: &str, typed: &str, expected: Expect) {
    let (doc, change) = edit_at_mark(Json::default(), marked, typed);
    expected.assert_eq(&reparsed(&doc, &change));
}

#[test]
fn valid_text() {
    check(
        Json::default(),
        &[r#"{"a": [1, -0.5e+3, true], "": {}}"#, "\u{feff}null", r#" "\ud800\/" "#],
        expect![[r#"
            Object({ Member("a" : Array([ 1 , -0.5e+3 , true ])) , Member("" : Object({ })) })
            ﻿ null
            "\ud800\/"
        "#]],
    );
}

#[test]
fn only_jsonc_has_comments_and_trailing_commas() {
    let texts = ["[1, /* a **/ 2,] // b", r#"{"a": 1,}"#, "[,]", "1 /*/"];
    check(
        Json::with_comments(),
        &texts,
        expect![[r#"
        Array([ 1 , 2 , ])
        Object({ Member("a" : 1) , })
        Array([ Error(,) ])
          error at 1..2: expected a value, found `,`
        1
          error at 2..5: this comment is not closed; add `*/`
    "#]],
    );
    check(
        Json::default(),
        &texts[..2],
        expect![[r#"
            Array([ 1 , 2 , ])
              error at 4..12: JSON has no comments; only JSONC files do
              error at 14..15: JSON has no trailing commas; only JSONC files do
              error at 17..21: JSON has no comments; only JSONC files do
            Object({ Member("a" : 1) , })
              error at 7..8: JSON has no trailing commas; only JSONC files do
        "#]],
    );
}

#[test]
fn a_bad_token_keeps_its_place() {
    let texts = [
        "[01, 1., tru, 2]",
        r#"["\q", "\u12", 'a', 2]"#,
        "[\"a\tb\"]",
        "{\"a\": \"b,\n\"c\": [\"d]\n}",
        "{a: 1, 2: 3}",
        "[1,\u{a0}]",
    ];
    check(
        Json::default(),
        &texts,
        expect![[r#"
        Array([ 01 , 1. , tru , 2 ])
          error at 1..3: malformed number; write it like `-12`, `0.5` or `1e3`
          error at 5..7: malformed number; write it like `-12`, `0.5` or `1e3`
          error at 9..12: bare word; strings need double quotes, and the literals are `true`, `false` and `null`
        Array([ "\q" , "\u12" , 'a' , 2 ])
          error at 1..5: unknown escape `\q`; write a backslash as `\\`
          error at 7..13: `\u` needs four hexadecimal digits
          error at 15..18: strings take double quotes
        Array([ "a	b" ])
          error at 1..6: control character in a string; write it as `\u0009`
        Object({ Member("a" : "b) , Member("c" : Array([ "d ])) })
          error at 6..8: this string is not closed; add `"` before the end of the line
          error at 16..18: this string is not closed; add `"` before the end of the line
        Object({ Member(a : 1) , Member(Error(2) : 3) })
          error at 1..2: bare word; strings need double quotes, and the literals are `true`, `false` and `null`
          error at 7..8: a key must be a string; put it in double quotes
        Array([ 1 ,   ])
          error at 3..5: JSON does not allow this kind of space; use a plain one
    "#]],
    );
}

#[test]
fn missing_punctuation_is_marked() {
    let texts =
        ["", "[1 2]", r#"{"a" 1 "b": }"#, r#"{"a": "b": 2}"#, r#"{: 1}"#, r#"{"a": [{"b": 1"#];
    check(
        Json::default(),
        &texts,
        expect![[r#"
        ∅
          error at 0..0: expected a value, found the end of the text
        Array([ 1 ∅ 2 ])
          error at 2..2: expected `,`, found a number
        Object({ Member("a" ∅ 1) ∅ Member("b" : ∅) })
          error at 4..4: expected `:`, found a number
          error at 6..6: expected `,`, found a string
          error at 11..11: expected a value, found `}`
        Object({ Member("a" : ∅) ∅ Member("b" : 2) })
          error at 5..5: expected a value, found a string
        Object({ Member(∅ : 1) })
          error at 1..1: expected a key, found `:`
        Object({ Member("a" : Array([ Object({ Member("b" : 1) ∅) ∅)) ∅)
          error at 14..14: expected `}`, found the end of the text
    "#]],
    );
}

#[test]
fn stray_tokens_are_skipped() {
    let texts = [
        "[1,, 2]",
        "[1 @ 2]",
        "[1}, 2]",
        r#"{"a":: 1], "b": 2}"#,
        "] 1",
        "1 2",
        "[\u{feff}]",
        " \u{feff}1",
    ];
    check(
        Json::default(),
        &texts,
        expect![[r#"
            Array([ 1 , Error(,) 2 ])
              error at 3..4: expected a value, found `,`
            Array([ 1 Error(@) 2 ])
              error at 3..4: expected `,`, found an unknown character
            Array([ 1 Error(} ,) 2 ])
              error at 2..4: expected a value, found `}`
            Object({ Member("a" : Error(:) 1) Error(] ,) Member("b" : 2) })
              error at 5..6: expected a value
              error at 8..10: expected a member, found `]`
            Error(]) 1
              error at 0..1: expected a value
            1 Error(2)
              error at 2..3: unexpected text after the value; a bracket before it is missing or extra
            Array([ Error(﻿) ])
              error at 1..4: expected a value, found a byte-order mark
            Error(﻿) 1
              error at 1..4: expected a value
        "#]],
    );
}

#[test]
fn a_lost_bracket_damages_its_own_construct() {
    let texts = [
        r#"{"a": [1, 2, "b": 3}"#,
        r#"{"a": 1, 2], "b": 3}"#,
        r#"[{"a": 1, {"b": 2}]"#,
        r#"["a": 1}, {"b": 2}]"#,
        r#"{"l": ["a": 1}, {"b": 2}], "c": 3}"#,
        r#""a": 1}"#,
        r#"{"a": 1}, "b": [2]}"#,
    ];
    check(
        Json::default(),
        &texts,
        expect![[r#"
            Object({ Member("a" : Array([ 1 , 2 , ∅)) ∅ Member("b" : 3) })
              error at 12..12: expected `]`, found a string
            Object({ Member("a" : 1) , Error(2 ]) , Member("b" : 3) })
              error at 9..11: expected a member, such as `"key": 1`, but this has no key
            Array([ Object({ Member("a" : 1) , ∅) ∅ Object({ Member("b" : 2) }) ])
              error at 9..9: expected `}`, found `{`
            Array([ Object(∅ Member("a" : 1) }) , Object({ Member("b" : 2) }) ])
              error at 1..1: expected `{`, found a string
            Object({ Member("l" : Array([ Object(∅ Member("a" : 1) }) , Object({ Member("b" : 2) }) ])) , Member("c" : 3) })
              error at 7..7: expected `{`, found a string
            Object(∅ Member("a" : 1) })
              error at 0..0: expected `{`, found a string
            Object({ Member("a" : 1) }) Error(, Member("b" : Array([ 2 ])) })
              error at 8..19: unexpected text after the value; a bracket before it is missing or extra
        "#]],
    );
}

#[test]
fn the_brackets_ahead_tell_a_wrong_closer_from_a_lost_one() {
    let texts = [
        r#"{"a": {"x": [1}, "y": 2}, "b": 3}"#,
        r#"{"a": {"x": [1}, "b": 3}"#,
        r#"{"a": "x": 1}, "b": 3}"#,
        r#"[{"a": 1]}, 2]"#,
        r#"{"a" = 1}"#,
    ];
    check(
        Json::default(),
        &texts,
        expect![[r#"
        Object({ Member("a" : Object({ Member("x" : Array([ 1 Error(}))) , Member("y" : 2) })) , Member("b" : 3) })
          error at 14..15: expected `]`, found `}`
        Object({ Member("a" : Object({ Member("x" : Array([ 1 ∅)) })) , Member("b" : 3) })
          error at 14..14: expected `]`, found `}`
        Object({ Member("a" : Object(∅ Member("x" : 1) })) , Member("b" : 3) })
          error at 6..6: expected `{`, found a string
        Array([ Object({ Member("a" : 1) Error(]) }) , 2 ])
          error at 8..9: expected a member, found `]`
        Object({ Member("a" Error(=) 1) })
          error at 5..6: expected `:`, found `=`
    "#]],
    );
}

#[test]
fn an_edit_reparses_its_own_member() {
    check_edit(r#"{"a": [1], "b": 2|, "c": {"d": 3}}"#, "0", expect![[r#"{…, "b": 20, …}"#]]);
}

#[test]
fn nodes_are_reused_under_a_new_parent() {
    check_edit(r#"[|{"a": 1}, [2]]"#, "[", expect!["[[…, …]"]);
}

#[test]
fn a_broken_node_is_reused_with_its_error() {
    let (doc, change) = edit_at_mark(Json::default(), r#"[1|, {"a" 2}]"#, "00");
    expect![[r#"
        [100, …]
        Array([ 100 , Object({ Member("a" ∅ 2) }) ])
        error at 10..10: expected `:`, found a number"#]]
    .assert_eq(&format!("{}\n{}", reparsed(&doc, &change), sexp(&doc)));
}

#[test]
fn the_typed_ast_reads_values() {
    let text =
        r#"{"a/b": [true, 1e2, "\ud83d\ude00\b\f\r\t\ud800"], "k": 1, "\u006b": null, "gone": }"#;
    let doc = Document::new(Json::default(), text).unwrap();
    let root = Value::of(&doc).unwrap();
    assert_eq!(root.pointer("/a~1b/0").unwrap().as_bool(), Some(true));
    assert_eq!(root.pointer("/a~1b/1").unwrap().as_f64(), Some(100.0));
    assert_eq!(root.pointer("/a~1b/2").unwrap().as_str().unwrap(), "😀\u{8}\u{c}\r\t\u{fffd}");
    assert!(matches!(root.pointer("/k"), Some(Value::Null(_))));
    for missing in ["/gone", "/a~1b/3", "/a~1b/01", "/k/0", "k"] {
        assert_eq!(root.pointer(missing), None);
    }
    let Value::Object(object) = root else { panic!() };
    assert_eq!(
        object.members().filter_map(|it| it.key()).collect::<Vec<_>>(),
        ["a/b", "k", "k", "gone"]
    );
    assert_eq!(object.syntax().text(), text);
}

#[test]
fn only_jsonc_may_have_no_value() {
    for text in ["", " \n", "\u{FEFF}", "// a", "\u{FEFF}/* a */\r\n// b\n"] {
        assert_eq!(Document::new(Json::with_comments(), text).unwrap().diagnostics(), []);
        assert_ne!(Document::new(Json::default(), text).unwrap().diagnostics(), []);
    }
    for text in ["/* a", "// a\n,", "// a\n}"] {
        assert_ne!(Document::new(Json::with_comments(), text).unwrap().diagnostics(), []);
    }
}

#[test]
fn json_lines_are_named_as_the_cause() {
    let is_named = |text| {
        let diagnostics = Document::new(Json::default(), text).unwrap().diagnostics();
        diagnostics.iter().map(|it| it.message().contains("JSON Lines")).collect::<Vec<_>>()
    };
    for text in ["{\"a\": 1}\n{\"a\": 2}\n{}\n", "[1]\r\n\r\n[2]", "1\n2\n", "\"a\"\n\"b\""] {
        assert_eq!(is_named(text), [true], "{text}");
    }
    for text in ["{},\n{}]", "{}\n\"a\": 1}", "{}\n}", "{}\nend"] {
        assert!(!is_named(text).contains(&true), "{text}");
    }
}

#[test]
fn a_stray_quote_does_not_turn_the_rest_of_its_line_inside_out() {
    let texts = [
        r#"{"a: 1, "b": 2, "c": 3}"#,
        r#"[1,"2,"é\"\\","d"]"#,
        "[\"\\q: \"a\", 1]",
        "[\"a,\"b,\n\"c\"]",
        "[\"a,\"b\\\n\"c\"]",
        r#"["a,"b"#,
        r#"["a"b, "c"]"#,
    ];
    check(
        Json::default(),
        &texts,
        expect![[r#"
        Object({ Member("a: 1, "b" : 2) , Member("c" : 3) })
          error at 1..11: a `"` is missing here, or one is too many
        Array([ 1 , "2,"é\"\\" , "d" ])
          error at 3..14: a `"` is missing here, or one is too many
        Array([ "\q: "a" , 1 ])
          error at 1..9: a `"` is missing here, or one is too many
        Array([ "a," ∅ b , "c" ])
          error at 5..5: expected `,`, found a bare word
        Array([ "a," ∅ b Error(\) "c" ])
          error at 5..5: expected `,`, found a bare word
          error at 6..7: expected `,`, found an unknown character
        Array([ "a,"b ∅)
          error at 1..6: a `"` is missing here, or one is too many
          error at 6..6: expected `]`, found the end of the text
        Array([ "a" ∅ b , "c" ])
          error at 4..4: expected `,`, found a bare word
    "#]],
    );
    let records = vec![r#"{"名":"a","b":[1]}"#; 500].join(",");
    let (doc, change) = edit_at_mark(Json::default(), &format!("|[{records}]"), "\"");
    assert!(doc.error_count() < 4 && change.reparsed_bytes() < 400, "{change:?}");
}

/// The padding puts the end of the lexer's window at each place.
#[test]
fn a_slash_after_a_string_is_part_of_the_next_one_unless_it_starts_a_comment() {
    for padding in 0..600 {
        let text = " ".repeat(padding) + r#"["1,"/a", "b,"/**/, "c,"//]"#;
        let root = Document::new(Json::with_comments(), &text).unwrap().root();
        let strings = root.tokens().filter(|it| it.text().starts_with('"'));
        let strings = Vec::from_iter(strings.map(|it| it.text().to_owned()));
        assert_eq!(strings, [r#""1,"/a""#, r#""b,""#, r#""c,""#], "{padding}");
    }
}
