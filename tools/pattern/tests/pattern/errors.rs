use expect_test::expect;
use regreen_json::Json;
use regreen_pattern::{Condition, Pattern};
use regreen_python::Python;
use regreen_rust::Rust;

use crate::replace;

#[test]
fn a_faulty_pattern_or_template_is_an_error_with_its_position() {
    let rows = [
        ["f($A", "a"],
        ["f($A))", "a"],
        ["if $A:\n  b c", "a"],
        ["f($a)", "a"],
        ["f($$A)", "a"],
        ["get_$A", "a"],
        ["print $A", "a"],
        ["", "a"],
        ["$$$A", "a"],
        ["f($A, $$$A)", "a"],
        ["f($A)", "g($A, $B)"],
        ["f($_)", "g($_)"],
        ["f($F)", "$F_new"],
        ["f($$$A)", "g($A)"],
        ["f($A)", "é + * $A"],
    ];
    let mut errors = rows
        .map(|[pattern, template]| replace(Python::default(), pattern, template, ""))
        .join("\n");
    errors += &format!("\n{}", replace(Rust::default(), "fn $F( {", "", ""));
    errors += &format!("\n{}", replace(Json::default(), "{\"a\" $A}", "", ""));
    expect![[r#"
        in the pattern at 1:2: this `(` is never closed
        in the pattern at 1:6: this `)` closes nothing; remove it, or add its opener
        in the pattern at 2:5: expected the end of the line, found a name
        in the pattern at 1:3: `$a` is no hole; write `$NAME` or `$$$NAME` in capitals, or `$_` or `$$$`
        in the pattern at 1:3: `$$A` is no hole; write `$NAME` or `$$$NAME` in capitals, or `$_` or `$$$`
        in the pattern at 1:5: `$A` is part of a word, but a hole stands for a whole node
        in the pattern at 1:7: expected the end of the line, found `$A`
        in the pattern at 1:1: there is nothing to match; give some code, or a `$X`

        in the pattern at 1:7: this name is also that of `$A`; one node and a run need two
        in the template at 1:7: the pattern has no hole `B`; it captures `A`
        in the template at 1:3: `$_` captures nothing, so a template cannot use it; give it a name
        in the template at 1:1: `$F_new` is no hole; write `$NAME` or `$$$NAME` in capitals, or `$_` or `$$$`
        in the template at 1:3: the pattern spells this `$$$A`, and so must the template
        in the template at 1:5: cannot unpack with `*` here; that needs a call, a tuple, a list or a set
        in the pattern at 1:6: this `(` is never closed
        in the pattern at 1:5: expected `:`, found `$A`"#]].assert_eq(&errors);
}

#[test]
fn a_faulty_condition_is_an_error() {
    let conditions = [
        Condition::Regex { hole: "A".into(), regex: "(".into() },
        Condition::Regex { hole: "B".into(), regex: "b".into() },
        Condition::Kind { hole: "A".into(), kinds: vec!["name".into()] },
        Condition::Inside("def (".into()),
        Condition::NotInside("FuncDef".into()),
        Condition::As("Keyword".into()),
    ];
    let error =
        |it| Pattern::with_conditions(Python::default(), "f($A)", &[it]).unwrap_err().to_string();
    expect![[r#"
        in the regular expression at 1:1: unclosed group
        in the condition at 1:1: the pattern has no hole `B`; it captures `A`
        in the kind at 1:1: `name` is no kind of this language; `regreen parse` shows the kinds in a file
        in the condition at 1:4: expected a name, found `(`
        in the kind at 1:1: `FuncDef` is no kind of this language; `regreen parse` shows the kinds in a file
        in the pattern at 1:1: this cannot be read as `Keyword`; it reads as `Call`"#]].assert_eq(&conditions.map(error).join("\n"));
}
