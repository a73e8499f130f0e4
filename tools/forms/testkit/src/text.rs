//! Generates forms as people write them, and values that are hard to write.

use regreen_forms::{Answer, Check, Field, FieldKind, Row, Value};
use regreen_testkit::Choices;

/// Each has `@` for a number that tells it from the others.
const PROSE: [&str; 12] = [
    "Prose  @ with *odd*   spacing.",
    "# Heading @",
    "<!-- note to self @ -->",
    "```\n{% field @ %}\n<!-- /form -->\n```",
    "Write `{% /group %}` or `<!-- field id=\"@\" -->`, or \\{% field %}.",
    "{% callout n=@ %}\nForeign.\n{% /callout %}",
    "- item @\n- [ ] task",
    "> Quote @",
    "| a | @ |\n|---|---|\n| é | 茶 |",
    "Setext @\n---",
    "[label@]: /url",
    "<details>\n<summary>@</summary>\n</details>",
];

const FRAGMENTS: [&str; 44] = [
    "tea",
    "é茶🍵",
    " ",
    "  ",
    "\t",
    "\n",
    "\n\n",
    "```",
    "````value",
    "~~~",
    "`",
    "{% /field %}",
    "{% /note %}",
    "<!-- /field -->",
    "<!-- /form -->",
    "{%",
    "%}",
    "<!--",
    "-->",
    "|",
    "\\|",
    "\\",
    "*",
    "_",
    "a_b",
    "~~",
    "&amp;",
    "&",
    "<br>",
    "<pre>",
    "$",
    "%SKIP%",
    "%ABORT:x%",
    "(",
    ")",
    "[a](b)",
    "![",
    "http://a.b/",
    "www.a.b",
    "a@b.c",
    "- [x] a {% #a %}",
    "---",
    "\"",
    "\u{A0}",
];

const OPTIONS: &str =
    "\n- [ ] One {% #a %}\n- [ ]   *Two* \\* {%#b-2 rank=2%}\n- [ ] `3` {% #c %}\n";

/// The attributes and the body of each kind of field.
const FIELDS: [(&str, &str); 17] = [
    (r#"kind="string""#, ""),
    (r#"kind="string"  placeholder="a | `b \" § \\""#, "\n~~~ value\nold\n~~~\n"),
    ("kind=\"string\"\n   maxLength=3 pattern=\"^\\\\w+$\"", "\nA hint.\n"),
    (r#"kind="number" min=-1.50"#, "\n```value\n1.50\n```\n\n"),
    (r#"kind="year" state="skipped""#, "\n```value\n%SKIP% (why)\n```\n"),
    (r#"kind="date""#, "\n"),
    (r#"kind="url" validate=[{id: "v", "a b": [1, null,]}]"#, ""),
    (r#"kind="url_list""#, ""),
    (r#"kind="string_list" state="aborted""#, ""),
    (r#"kind="single_select""#, OPTIONS),
    (r#"kind="multi_select""#, OPTIONS),
    (r#"kind="checkboxes""#, OPTIONS),
    (r#"kind="checkboxes" checkboxMode="explicit""#, OPTIONS),
    (r#"kind="checkboxes""#, "\nFirst:\n\n1. [X] One {% #a %} too\n   * [/] Two {% #b %}\n\n"),
    (r#"kind="table" columnIds=["a","b"]"#, ""),
    (
        r#"kind="table" columnIds=["a","b"] columnTypes=["string","number"]"#,
        "\nA|B\n-|-:\n**x**|1\n",
    ),
    (r#"kind="table" columnIds=["a"]"#, "\nA hint.\n\n| A |\n|---|\n\nAnother.\n"),
];

/// All that is in the bodies of `FIELDS`, in its order there.
pub(super) const INNER_PROSE: [&str; 4] = ["A hint.", "Another.", "First:", " too"];

/// A valid form. Its ids are `top`, `g1`, `f2`, `n3` and so on.
pub fn form(choices: &mut Choices) -> String {
    let (is_comments, is_dense) = (choices.one_in(2), choices.one_in(3));
    let (open, close) = if is_comments { ("<!--", "-->") } else { ("{%", "%}") };
    // One `%}` is in a string, and stays.
    let spelled = |tags: &str| tags.replace("{%", open).replace("%}", close).replace('§', "%}");
    let mut text =
        choices.pick(&["", "\u{FEFF}", "---\n# Kept\nmarkform: {spec: MF/0.1}\n---\n"]).to_owned();
    let mut blocks = vec![r#"{%form title="T" id="top"%}"#.to_owned()];
    let mut is_in_group = false;
    for n in 0..=choices.length(30) + 2 {
        blocks.push(match choices.below(8) {
            _ if n == 0 => field(n, choices),
            0 if is_in_group => "{% /group %}".to_owned(),
            0 => format!(r#"{{% group id="g{n}" %}}"#),
            1 => format!("{{% note id=\"n{n}\" ref=\"f0\" role=\"r\" %}}\nNote.\n{{% /note %}}"),
            2 => format!(
                "{}\n{{% instructions ref=\"f{n}\" %}} Do.{{% /instructions %}}",
                field(n, choices)
            ),
            _ => field(n, choices),
        });
        is_in_group ^= blocks[n + 1].contains("group");
    }
    blocks.extend(is_in_group.then(|| "{% /group %}".to_owned()));
    blocks.push("{% /form %}".to_owned());
    for (n, block) in blocks.iter().enumerate() {
        let block = spelled(&format!("{block}\n"));
        text += &match choices.below(12) {
            0 if block.contains("field") => {
                format!("\n> {}\n\n", block.trim_end().replace('\n', "\n> "))
            }
            1 if block.contains("field") => {
                format!("\n1. {}\n\n", block.trim_end().replace('\n', "\n   "))
            }
            2 | 3 if n > 0 => {
                let indentation = choices.pick(&["    ", "\t", "        "]);
                let lines = block.trim_end().replace('\n', &format!("\n{indentation}"));
                format!("{indentation}{lines}\n{}", if is_dense { "" } else { "\n" })
            }
            _ => block + if is_dense { "" } else { "\n" },
        };
        if choices.one_in(3) {
            text += &format!("\n{}\n\n", choices.pick(&PROSE).replace('@', &format!("9{n}9")));
        }
    }
    text.replace('\n', choices.pick(&["\n", "\n", "\r\n", "\r"]))
}

fn field(n: usize, choices: &mut Choices) -> String {
    let (attributes, body) = choices.pick(&FIELDS);
    format!(r#"{{% field label="L" {attributes} id="f{n}" %}}{body}{{% /field %}}"#)
}

/// Fences, tags, pipes, line breaks and the like.
pub fn hard_text(choices: &mut Choices) -> String {
    let text: String = (0..=choices.length(12)).map(|_| choices.pick(&FRAGMENTS)).collect();
    if choices.one_in(8) { text + &choices.raw_text(6).replace(['\0', '\r'], "") } else { text }
}

/// One that `field` must read back as it is.
pub(super) fn value(field: &Field, choices: &mut Choices) -> Value {
    let ids = field.choices().iter().map(|it| it.id().to_owned());
    match field.kind() {
        FieldKind::StringList | FieldKind::UrlList => {
            let item = |_| format!("a{}z", hard_text(choices).replace('\n', " "));
            Value::List((0..3).map(item).collect())
        }
        FieldKind::SingleSelect => ids.cycle().nth(choices.below(5)).unwrap_or_default().into(),
        FieldKind::MultiSelect => Value::List(ids.filter(|_| choices.one_in(2)).collect()),
        FieldKind::Checkboxes => {
            let is_explicit = field.attribute("checkboxMode").is_some_and(|it| it == "explicit");
            let states = if is_explicit {
                [Check::Yes, Check::Unfilled]
            } else {
                [Check::Done, Check::Todo]
            };
            Value::Checks(ids.map(|id| (id, choices.pick(&states))).collect())
        }
        FieldKind::Table => {
            Value::Table((0..choices.length(6)).map(|_| row(field, choices)).collect())
        }
        kind => scalar(kind, choices),
    }
}

fn scalar(kind: FieldKind, choices: &mut Choices) -> Value {
    match kind {
        FieldKind::String => hard_text(choices).into(),
        FieldKind::Number => (choices.below(4000) as f64 / 8.0 - 100.0).into(),
        FieldKind::Year => (choices.below(3000) as i32).into(),
        _ => format!("http://a.b/{}z", hard_text(choices)).into(),
    }
}

fn row(field: &Field, choices: &mut Choices) -> Row {
    let mut row = Row::new();
    for column in field.columns() {
        let answer = match choices.below(5) {
            1 if !row.is_empty() => continue,
            2 if !row.is_empty() => Answer::Skipped(Some(hard_text(choices))),
            _ => scalar(column.kind(), choices).into(),
        };
        row.insert(column.id().to_owned(), answer);
    }
    row
}
