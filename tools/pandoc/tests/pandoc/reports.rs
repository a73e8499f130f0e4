//! Faults that other tools' users report.

use expect_test::expect;
use regreen_pandoc::Pandoc;
use serde_json::Value;

use crate::{GFM, replace, try_change};

/// For each case, the text that was written and the AST that was asked for.
pub fn results() -> Vec<(String, Pandoc)> {
    let result = |line: &str| {
        let case: Value = serde_json::from_str(line).unwrap();
        let [text, find, new] = ["text", "find", "replace"].map(|key| case[key].as_str().unwrap());
        let mut asked = Pandoc::default();
        let written = try_change(GFM, text, |ast| {
            replace(ast, find, new);
            asked = ast.clone();
        });
        (written.unwrap().text(), asked)
    };
    include_str!("reports.jsonl").lines().map(result).collect()
}

#[test]
fn new_text_stays_text() {
    let texts: Vec<_> = results().into_iter().map(|(text, _)| text).collect();
    expect![[r#"
        Hooray\![the harbour](/harbour) is open.
        | Switch | Default |
        | --- | --- |
        | on\|off | quiet |
        Type `` echo `date` `` at the prompt.
        The gate is **kept locked&#32;** at night.
        > - Bring water
        >   \- not juice for the walk
        > - Wear boots
    "#]]
    .assert_eq(&texts.concat());
}
