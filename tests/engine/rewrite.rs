//! The pipeline, with families over JSON whose meaning is the value of each number.

use std::cell::RefCell;

use expect_test::{Expect, expect};
use regreen::{
    Node, TextEdit, TextSize,
    rewrite::{Pipeline, Plan},
};
use regreen_json::{Json, Kind};

use crate::{json, range};

fn pipeline<'a>() -> Pipeline<'a, Json> {
    let numbers = |root: &Node<Kind>| -> Vec<(TextSize, f64)> {
        let tokens = root.tokens().filter(|token| token.kind() == Kind::Number);
        tokens.map(|it| (it.range().start(), it.text().parse().unwrap_or(f64::NAN))).collect()
    };
    Pipeline::new(move |old, new| {
        numbers(old).iter().zip(numbers(new)).find(|(old, new)| old.1 != new.1).map(|it| it.0.0)
    })
}

/// A family that replaces each `from` in the text.
fn replacing(owner: Kind, from: &'static str, to: &'static str) -> impl Fn(&mut Plan<Json>) {
    move |plan| {
        for (at, _) in plan.text().match_indices(from) {
            plan.edit(owner, TextEdit::replace(range(at, at + from.len()), to));
        }
    }
}

fn check(pipeline: Pipeline<Json>, text: &str, expected: Expect) {
    let mut doc = json(text);
    let report = match pipeline.run(&doc) {
        Ok(rewritten) => {
            doc.edit_all(rewritten.written().edits().to_vec()).unwrap();
            assert_eq!(format!("{doc:?}"), format!("{:?}", rewritten.written().snapshot()));
            let omissions = rewritten.omissions().iter().map(|it| {
                let verb = if it.is_rejection { "skipped" } else { "left" };
                format!(
                    "; {} {verb} {:?}/{:?}: {}",
                    it.family, it.old_offset, it.new_offset, it.reason
                )
            });
            format!("{} {:?}{}", doc.text(), rewritten.counts(), omissions.collect::<String>())
        }
        Err(unsettled) => unsettled.to_string(),
    };
    expected.assert_eq(&report);
}

#[test]
fn without_families_nothing_changes() {
    check(pipeline(), "[1 ,2", expect!["[1 ,2 []"]);
}

#[test]
fn a_commit_restarts_at_the_first_family() {
    let calls = RefCell::new(String::new());
    let logged = |name, family: fn(&mut Plan<Json>)| {
        let calls = &calls;
        move |plan: &mut Plan<Json>| {
            calls.borrow_mut().push(name);
            family(plan);
        }
    };
    let pipeline = pipeline()
        .family("squeeze", logged('s', |plan| replacing(Kind::Array, "  ", " ")(plan)))
        .family("untab", logged('u', |plan| replacing(Kind::Array, "\t", "    ")(plan)))
        .family("last", logged('l', |_| {}));
    check(
        pipeline,
        "[1,\t2,  3]",
        expect![[r#"[1, 2, 3] [("squeeze", 3), ("untab", 1), ("last", 0)]"#]],
    );
    assert_eq!(calls.into_inner(), ["s", "su", "s", "s", "sul"].concat());
}

#[test]
fn an_edit_must_lie_inside_a_node_of_the_kind_that_it_names() {
    let spaces = |owner| pipeline().family("spaces", replacing(owner, "  ", " "));
    check(
        spaces(Kind::Array),
        "[[1,  2],  [],  3]",
        expect![[r#"[[1, 2], [], 3] [("spaces", 3)]"#]],
    );
    check(
        spaces(Kind::Array),
        r#"{"a": [1,  2],  "b": 3}"#,
        expect![[
            r#"{"a": [1,  2],  "b": 3} [("spaces", 0)]; spaces skipped 14/14: an edit lies inside no Array"#
        ]],
    );
    check(
        spaces(Kind::Object),
        "[1,  2]",
        expect![[r#"[1,  2] [("spaces", 0)]; spaces skipped 3/3: an edit lies inside no Object"#]],
    );
    let across = replacing(Kind::Array, "], \"b\": [", "],\"b\": [");
    check(
        pipeline().family("across", across),
        r#"{"a": [], "b": []}"#,
        expect![[
            r#"{"a": [], "b": []} [("across", 0)]; across skipped 7/7: an edit lies inside no Array"#
        ]],
    );
}

#[test]
fn a_plan_with_a_malformed_edit_is_skipped_whole() {
    let with = |start, end| {
        pipeline().family("f", move |plan| {
            plan.edit(Kind::Root, TextEdit::delete(range(1, 3)));
            plan.edit(Kind::Root, TextEdit::delete(range(start, end)));
        })
    };
    check(
        with(2, 4),
        "[   \"é\"]",
        expect![[r#"[   "é"] [("f", 0)]; f skipped 2/2: two edits overlap"#]],
    );
    check(
        with(5, 6),
        "[   \"é\"]",
        expect![[r#"[   "é"] [("f", 0)]; f skipped 5/5: an edit cuts a character"#]],
    );
    check(
        with(50, 60),
        "[   \"é\"]",
        expect![[r#"[   "é"] [("f", 0)]; f skipped 9/9: an edit lies inside no Root"#]],
    );
}

#[test]
fn a_plan_that_fails_is_skipped_whole_and_the_others_go_on() {
    let pipeline = pipeline()
        .family("zeros", replacing(Kind::Array, ".0", ""))
        .family("brackets", replacing(Kind::Array, "]", ""))
        .family("spaces", replacing(Kind::Array, "  ", " "));
    check(
        pipeline,
        "[1.0,  2.05]",
        expect![[
            r#"[1.0, 2.05] [("zeros", 0), ("brackets", 0), ("spaces", 1)]; zeros skipped 7/6: the meaning would change; brackets skipped 11/10: there would be more syntax errors"#
        ]],
    );
}

#[test]
fn families_that_undo_each_other_trip_the_limit() {
    let pipeline = pipeline()
        .family("tabs", replacing(Kind::Array, " ", "\t"))
        .family("spaces", replacing(Kind::Array, "\t", " "));
    check(
        pipeline,
        "[1, 2]",
        expect!["`spaces` still made changes after 16 passes, so the text stays as it was"],
    );
}

#[test]
fn what_is_left_alone_has_its_place_in_both_texts() {
    let pipeline = pipeline()
        .family("nulls", replacing(Kind::Array, "null", "[true, false]"))
        .family("spaces", replacing(Kind::Array, ", ", ","))
        .family("booleans", |plan| {
            for (at, _) in plan.text().match_indices("false") {
                plan.leave((at as u32).into(), "it is fine");
            }
        });
    check(
        pipeline,
        "[false, null, false]",
        expect![[
            r#"[false,[true,false],false] [("nulls", 1), ("spaces", 3), ("booleans", 0)]; booleans left 1/1: it is fine; booleans left 6/13: it is fine; booleans left 14/20: it is fine"#
        ]],
    );
}

#[test]
fn a_plan_finds_each_node_of_a_kind_after_any_commit() {
    let pipeline = pipeline()
        .family("compare", |plan| {
            for kind in [Kind::Root, Kind::Array, Kind::Object, Kind::Member] {
                let root = plan.snapshot().root();
                let nodes = root.walk().filter_map(|(_, it)| it.into_node());
                let ranges = nodes.filter(|it| it.kind() == kind).map(|it| it.range());
                assert!(plan.nodes(kind).iter().map(Node::range).eq(ranges), "{kind:?}");
            }
        })
        .family("grow", replacing(Kind::Array, "null", r#"[{"b": [true]}, [[]]]"#))
        .family("shrink", replacing(Kind::Array, ",      ", ","));
    let item = |n| match n % 40 {
        0 => "[null]".to_owned(),
        7 => "[1,      [2]]".to_owned(),
        _ => format!(r#"{{"a": [[], {{}}, {n}]}}"#),
    };
    let text = format!("[{}]", (0..500).map(item).collect::<Vec<_>>().join(", "));
    let rewritten = pipeline.run(&json(&text)).unwrap();
    assert_eq!(rewritten.counts(), [("compare", 0), ("grow", 13), ("shrink", 13)]);
}
