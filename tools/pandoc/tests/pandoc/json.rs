//! JSON that Pandoc would not write, but reads or refuses.

use regreen_pandoc::{Pandoc, read};

use crate::{QUARTO, parse, peer::lua};

/// It has a node of each type that has variants without contents, and each kind of number.
const TEXT: &str = r#"---
a: true
b: {t: Space, c: x}
---

# a b
c\
d
$x$ [@k]

***

7) e

::: {.list-table aligns="l,d" widths="0.5,0"}
* - f
  - g
:::
"#;

/// Replacements in its JSON that change nothing.
const ALIKE: [(&str, &str); 27] = [
    (r#""Space"}"#, r#""Space","c":[]}"#),
    (r#""Space"}"#, r#""Space","c":null}"#),
    (r#""Space"}"#, r#""Space" , "c" : {"t":"Str","c":1e999}}"#),
    (r#"{"t":"Space"}"#, r#"{"\u0063":[1.0],"t":"Sp\u0061ce"}"#),
    (r#""SoftBreak"}"#, r#""SoftBreak","c":[]}"#),
    (r#""LineBreak"}"#, r#""LineBreak","c":""}"#),
    (r#""HorizontalRule"}"#, r#""HorizontalRule","c":[]}"#),
    (r#""InlineMath"}"#, r#""InlineMath","c":[]}"#),
    (r#""NormalCitation"}"#, r#""NormalCitation","c":[]}"#),
    (r#""Decimal"}"#, r#""Decimal","c":[]}"#),
    (r#""OneParen"}"#, r#""OneParen","c":[]}"#),
    (r#""AlignLeft"}"#, r#""AlignLeft","c":[]}"#),
    (r#""ColWidthDefault"}"#, r#""ColWidthDefault","c":0}"#),
    (r#"{"t":"Str","c":"a"}"#, r#"{"c":"a","pos":[1,{"t":2}],"t":"Str"}"#),
    (r#""c":"a"}"#, r#""c":"a","c":3,"t":"Space"}"#),
    (r#""Space"}"#, r#""Space","t":{"t":"Space","c":1.0,"c":2}}"#),
    (r#""c":true}"#, r#""c":true},"a":1"#),
    (r#""citationHash":0"#, r#""citationHash":-0,"t":"Citation","citationId":"z""#),
    (r#""citationNoteNum":1"#, r#""citationNoteNum":10e-1"#),
    (r#""c":[1,"#, r#""c":[1.0,"#),
    (r#""c":[1,"#, r#""c":[0.1E+1,"#),
    ("[7,", "[7e0,"),
    ("},1,1,", "},1.0,1.00,"),
    ("]],0,[]", "]],0.0,[]"),
    ("[1,23,1]", "[1.0,23,-1,1e3]"),
    ("[1,23,1]", r#"[1,23],"x":null,"pandoc-api-version":[]"#),
    (r#"{"pandoc"#, "\u{FEFF} \r\n\t{\"pandoc"),
];

/// Replacements that make it no Pandoc JSON.
const MALFORMED: [(&str, &str); 20] = [
    (r#"{"t":"Space"}"#, r#""Space""#),
    (r#""Space"}"#, r#""Space","c":[}"#),
    (r#""Space"}"#, r#""Space","t":?}"#),
    (r#""Space"}"#, r#""Space",}"#),
    (r#""HorizontalRule""#, r#""Null""#),
    (r#","c":"a"}"#, "}"),
    (r#""c":"a"}"#, r#""c":null}"#),
    (r#""c":"a"}"#, r#""c":3,"c":"a"}"#),
    (r#""c":"a"}"#, r#""c":"\ud800"}"#),
    (r#""c":true"#, r#""c":"true""#),
    (r#","citationHash":0"#, ""),
    (r#""c":[1,"#, r#""c":[1.5,"#),
    (r#""c":[1,"#, r#""c":[1.,"#),
    (r#""c":[1,"#, r#""c":[1e30,"#),
    (r#""c":[1,"#, r#""c":["1","#),
    ("[1,23,1]", "[1,22]"),
    ("[1,23,1]", "[1,24]"),
    ("[1,23,1]", "[1,23,1.5]"),
    (r#""meta""#, r#""other""#),
    (r#""blocks":"#, r#""blocks":null,"blocks":"#),
];

/// Each text, and what it must read as.
fn cases() -> Vec<(String, Option<Pandoc>)> {
    let ast = read(&parse(QUARTO, TEXT)).unwrap();
    let json = ast.to_json();
    let replaced = |(old, new): (&str, &str)| {
        assert!(json.contains(old), "{old} is not in {json}");
        json.replacen(old, new, 1)
    };
    let alike = ALIKE.map(|it| (replaced(it), Some(ast.clone())));
    alike.into_iter().chain(MALFORMED.map(|it| (replaced(it), None))).collect()
}

#[test]
fn what_pandoc_allows_is_read() {
    for (json, expected) in cases() {
        assert_eq!(Pandoc::from_json(&json).ok(), expected, "{json}");
    }
}

#[test]
#[ignore = "needs Pandoc in REGREEN_PANDOC"]
fn pandoc_allows_the_same() {
    // The command line drops a byte-order mark before the reader sees it.
    const SCRIPT: &str = r#"
        for _, json in ipairs(pandoc.json.decode(io.read("a"))) do
          local is_read, ast = pcall(pandoc.read, json:gsub("^\u{FEFF}", ""), "json")
          print(is_read and pandoc.write(ast, "json") or "refused")
        end"#;
    let cases = cases();
    let output = lua(SCRIPT, &Vec::from_iter(cases.iter().map(|it| it.0.as_str())));
    assert_eq!(output.lines().count(), cases.len());
    for (theirs, (json, expected)) in output.lines().zip(&cases) {
        assert_eq!(Pandoc::from_json(theirs).ok(), *expected, "{json}");
    }
}

#[test]
fn an_error_after_a_leniency_keeps_its_place() {
    let error = |inline: &str| {
        let blocks = format!(r#"[{{"t":"Para","c":[{inline},{{"t":"Str","c":1}}]}}]"#);
        Pandoc::from_json(&format!(r#"{{"meta":{{}},"blocks":{blocks}}}"#)).unwrap_err()
    };
    assert_eq!(
        error("{\"t\":\"Space\",\"t\":\n0,\"c\":1.0}"),
        error("{\"t\":\"Space\",\"x\":\n0,\"y\":100}")
    );
}

#[test]
fn json_that_is_cut_short_or_spliced_is_an_error() {
    let json = r#"{"t":"Space","c":[1.0,"é\""],"t":{"a":-0}}"#;
    for at in (0..json.len()).filter(|&at| json.is_char_boundary(at)) {
        let (head, tail) = json.split_at(at);
        for text in [head.to_owned(), tail.to_owned(), [tail, head].concat(), [head, json].concat()]
        {
            assert!(Pandoc::from_json(&text).is_err(), "{text}");
        }
    }
}
