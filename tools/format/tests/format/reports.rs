//! Faults that other tools' users report.

use expect_test::expect;
use regreen_format_testkit::STYLES;
use serde_json::Value;

use crate::{GFM, QUARTO};

#[test]
fn each_keeps_its_meaning_under_every_style() {
    let mut results = String::new();
    for line in include_str!("reports.jsonl").lines() {
        let case: Value = serde_json::from_str(line).unwrap();
        let [id, text] = ["id", "text"].map(|key| case[key].as_str().unwrap());
        let dialect = if id.starts_with("quarto-") { QUARTO } else { GFM };
        for (key, values) in STYLES {
            for (value, base) in values.iter().flat_map(|it| [(it, "preserve"), (it, "standard")]) {
                let rewritten = regreen_format_testkit::check(
                    dialect,
                    text,
                    &format!("style={base} wrap=40 {key}={value}"),
                );
                assert!(
                    !rewritten.omissions().iter().any(|it| it.is_rejection),
                    "{id}: {key}={value}"
                );
            }
        }
        results += &regreen_format_testkit::check(dialect, text, "style=standard wrap=40")
            .written()
            .text();
    }
    expect![[r#"
        The night ferry always leaves from
        pier 1. Tickets are sold on board.
        Style the *card__h__wide* class, and
        un*bend*ing too.
        > [!WARNING]
        > Ice forms on the upper steps after
        > dark, so use the rail.
        ::: {.callout-tip}
        Soak the beans for a whole night before
        you start the stew.
        :::
        - kettle
        - teapot

        + spade
        + rake

        1. wash

        1) dry
    "#]]
    .assert_eq(&results);
}
