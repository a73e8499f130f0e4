use regreen_json::Json;
use regreen_lambda::Lambda;

use crate::{check, check_found, check_with};

#[test]
fn json_values_and_members_are_patterns() {
    check_found::<Json>(
        &[],
        &[
            (
                "{\"a\": $V}",
                "[{\"a\": 1}, {\"a\": []}, {\"a\": 1, \"b\": 2}]",
                &["{\"a\": 1}", "{\"a\": []}"],
            ),
            (
                "{$$$, \"b\": $V, $$$}",
                "[{\"a\": 1}, {\"a\": 1, \"b\": 2}]",
                &["{\"a\": 1, \"b\": 2}"],
            ),
            ("$K: null", "{\"a\": null, \"b\": 0}", &["\"a\": null"]),
            ("[$A, $A]", "[[1, 1], [1, 2], [{}, { }]]", &["[1, 1]", "[{}, { }]"]),
            (
                "{\"$ref\": \"$A\"}",
                "[{\"$ref\": \"$A\"}, {\"$ref\": \"b\"}]",
                &["{\"$ref\": \"$A\"}"],
            ),
            ("-1", "[1, -1]", &["-1"]),
        ],
    );
    check_with(
        Json::with_comments(),
        &[
            ["\"a\": $V", "\"b\": [$V]", "{\"a\": {\"a\": 1}}", "{\"b\": [{\"b\": [1]}]}"],
            [
                "\"a\": $V",
                "",
                "{\n  \"a\": 1,\n  \"b\": 2, // two\n  \"a\": 3\n}",
                "{\n  \"b\": 2 // two\n}",
            ],
            ["\"a\": $V", "\"a\": $V, \"b\": 0", "{\"a\": 1}", "{\"a\": 1, \"b\": 0}"],
            [
                "\"a\": $V",
                "\"a\": $V, \"b\": 0",
                "{\n  \"a\": 1\n}",
                "{\n  \"a\": 1,\n  \"b\": 0\n}",
            ],
            [
                "{\"a\": $V, $$$R}",
                "{\"a\": $V, $$$R, \"z\": 0}",
                "{\n\t\"a\": 1\n}",
                "{\n\t\"a\": 1,\n\t\"z\": 0\n}",
            ],
            ["null", "0", "null", "0"],
            ["[$A]", "$A", "[[1], /* why */ [ /* one */ 2]]", "[1, /* why */ /* one */ 2]"],
        ],
    );
}

#[test]
fn lambda_terms_are_patterns() {
    check::<Lambda>(&[
        ["double $X", "$X + $X", "f (double a) - double b", "f (a + a) - (b + b)"],
        ["$A + $B", "add $A $B", "f a + b", "add (f a) b"],
        ["λ$X. $F $X", "$F", "let a = λx. f x\nlet b = λx. f y\n", "let a = f\nlet b = λx. f y\n"],
        ["f $$$A", "g 1 $$$A", "f a b", "g 1 a b"],
        ["let a = $X", "", "let a = 1\nlet b = 2; let a = 3\n", "let b = 2\n"],
        ["a", "b + 1", "λx. f a", "λx. f (b + 1)"],
    ]);
}
