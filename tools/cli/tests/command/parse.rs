use expect_test::expect;
use serde_json::Value;

use crate::Folder;

#[test]
fn parse_prints_the_tree_and_then_its_errors() {
    let folder = Folder::with(&[("a.JSON", "[1 {}]\n"), ("b.lam", "λx.x"), ("c.txt", "")]);
    folder.check(
        &[
            "parse a.JSON",
            "parse a.JSON --format json",
            "parse a.JSON --format text",
            "parse b.lam",
            "parse c.txt",
        ],
        expect![[r#"
            $ parse a.JSON
            Root@0..7
              Array@0..6
                LeftBracket@0..1 "["
                Number@1..2 "1"
                Missing@2..2 ""
                Whitespace@2..3 " "
                Object@3..5
                  LeftBrace@3..4 "{"
                  RightBrace@4..5 "}"
                RightBracket@5..6 "]"
              Whitespace@6..7 "\n"
            error at 2..2: expected `,`, found `{`
            exit 0
            $ parse a.JSON --format json
            {"tree":{"kind":"Root","start":0,"end":7,"children":[{"kind":"Array","start":0,"end":6,"children":[{"kind":"LeftBracket","start":0,"end":1,"text":"["},{"kind":"Number","start":1,"end":2,"text":"1"},{"kind":"Missing","start":2,"end":2,"text":""},{"kind":"Whitespace","start":2,"end":3,"text":" "},{"kind":"Object","start":3,"end":5,"children":[{"kind":"LeftBrace","start":3,"end":4,"text":"{"},{"kind":"RightBrace","start":4,"end":5,"text":"}"}]},{"kind":"RightBracket","start":5,"end":6,"text":"]"}]},{"kind":"Whitespace","start":6,"end":7,"text":"\n"}]},"diagnostics":[{"start":2,"end":2,"message":"expected `,`, found `{`","code":"syntax","severity":"error","labels":[]}]}
            exit 0
            $ parse a.JSON --format text
            [1 {}]
            exit 0
            $ parse b.lam
            Program@0..5
              Abstraction@0..5
                LambdaSign@0..2 "λ"
                Binder@2..3
                  Name@2..3 "x"
                Dot@3..4 "."
                Variable@4..5
                  Name@4..5 "x"
            exit 0
            $ parse c.txt
            ! error: cannot tell the language of c.txt; give --lang lambda, json, jsonc, commonmark, gfm, quarto, python or rust
            exit 2
        "#]],
    );
    let (status, out, _) =
        folder.run("parse - --lang jsonc --format json", "[[], \"\\u0000\u{1}\"] //");
    assert_eq!(status, 0);
    assert_eq!(serde_json::from_str::<Value>(&out).unwrap()["tree"]["children"][2]["text"], "//");
}
