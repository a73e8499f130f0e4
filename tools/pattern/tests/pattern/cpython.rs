//! Rewrites of the standard library, beside CPython's `ast.NodeTransformer`.

use std::{
    env,
    io::{BufRead, BufReader, Write},
    process::{Command, Stdio},
};

use regreen::{ColumnUnit, Document};
use regreen_pattern::{Pattern, Template};
use regreen_python::Python;
use serde_json::{Value, json};

/// Each changes the precedence of a capture, of the result or of both. The word spares CPython the files without it.
const REWRITES: [[&str; 3]; 5] = [
    ["len", "len($X)", "-$X.size ** 2 + 1"],
    ["isinstance", "isinstance($A, $B)", "$B not in $A"],
    ["append", "$A.append($B)", "$B if $A else None"],
    ["str", "str($X)", "lambda: $X % 2"],
    ["+", "$A + $B", "$B.add($A)"],
];

#[test]
#[ignore = "needs CPython 3.14, which REGREEN_PYTHON names"]
fn rewrites_of_the_standard_library_give_the_trees_of_a_node_transformer() {
    let mut judge =
        Command::new(env::var_os("REGREEN_PYTHON").expect("REGREEN_PYTHON names CPython 3.14"))
            .arg(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/pattern/judge.py"))
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
    let template = |[_, pattern, template]: [&str; 3]| {
        Template::new(&Pattern::new(Python::default(), pattern)?, template)
    };
    let templates = REWRITES.map(|it| template(it).unwrap());
    let (mut counts, mut wrong) = ([(0, 0); REWRITES.len()], Value::Null);
    for line in BufReader::new(judge.stdout.take().unwrap()).lines() {
        wrong = serde_json::from_str(&line.unwrap()).unwrap();
        let Some(text) = wrong.as_str() else { break };
        let doc = Document::new(Python::default(), text).unwrap();
        let place = |offset| {
            doc.lines()
                .position(offset, ColumnUnit::Utf8)
                .map(|it| [it.line + 1, it.column])
                .unwrap()
        };
        let mut reply = Vec::new();
        for (index, [_, pattern, template]) in
            REWRITES.into_iter().enumerate().filter(|it| text.contains(it.1[0]))
        {
            let replaced = templates[index].replace(&doc);
            counts[index] =
                (counts[index].0 + replaced.replaced, counts[index].1 + replaced.left.len());
            replaced
                .left
                .iter()
                .for_each(|it| println!("left `{}`: {}", &text[it.range], it.reason));
            let left = Vec::from_iter(
                replaced
                    .left
                    .iter()
                    .map(|it| [place(it.range.start()), place(it.range.end())].concat()),
            );
            reply.push(json!({"pattern": pattern, "template": template, "text": replaced.written.text(), "left": left}));
        }
        judge
            .stdin
            .as_ref()
            .unwrap()
            .write_all(format!("{}\n", Value::from(reply)).as_bytes())
            .unwrap();
    }
    assert!(judge.wait().unwrap().success());
    println!("replaced and left: {counts:?}");
    assert_eq!(wrong, json!([]));
    assert!(
        counts.iter().all(|&(replaced, left)| replaced > 500 && left * 100 <= replaced),
        "{counts:?}"
    );
}
