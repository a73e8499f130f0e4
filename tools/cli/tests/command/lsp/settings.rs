//! The rules and the style of `regreen.toml`.

use regreen_lsp_testkit::Client;
use serde_json::{Value, json};

use super::{buffer, codes, formatting, pull, pulling};
use crate::Folder;

fn rule(id: &str) -> String {
    format!(
        "[[rule]]\nid = '{id}'\nlanguage = 'python'\npattern = 'double($X)'\nmessage = 'multiply $X'\nfix = '$X * 2'\n"
    )
}

fn shown(client: &mut Client) -> String {
    client.wait_for(|it| it["method"] == "window/showMessage")["params"]["message"]
        .as_str()
        .unwrap()
        .to_owned()
}

/// In one step, so that the server never reads half of it.
fn save(folder: &Folder, text: &str) {
    folder.write("new", text.as_bytes());
    std::fs::rename(folder.0.path().join("new"), folder.0.path().join("regreen.toml")).unwrap();
}

#[test]
fn findings_are_reported_as_one_types_and_have_fixes() {
    let folder = Folder::with(&[("a b/regreen.toml", &rule("no-double"))]);
    let (mut client, uri) = (folder.serve("lsp", json!({})), &folder.uri("a b/tea.py"));
    let mut buffer = buffer("'😀'; doubl(a + b)\r\ndouble(c)  # regreen-ignore\r\ndouble(d)\r\n");
    client.open(uri, "python", &buffer.text);
    assert_eq!(codes(&client.diagnostics(uri, 0)), ["no-double"]);
    client.change(uri, 1, json!([{"range": buffer.range(13..13), "text": "e"}]));
    buffer.text.insert(13, 'e');
    let finding = client.diagnostics(uri, 1)[0].take();
    assert_eq!((&finding["message"], &finding["severity"]), (&json!("multiply a + b"), &json!(2)));

    let actions = client.ask(
        "codeAction",
        uri,
        json!({"range": buffer.range(0..0), "context": {"diagnostics": []}}),
    );
    assert_eq!(actions[0]["diagnostics"], json!([finding]));
    let fixed = |index: usize| {
        let mut buffer = buffer.clone();
        buffer.apply(&actions[index]["edit"]["changes"][uri]);
        buffer.text
    };
    assert_eq!(fixed(0), "'😀'; (a + b) * 2\r\ndouble(c)  # regreen-ignore\r\ndouble(d)\r\n");
    assert_eq!(fixed(1), "'😀'; (a + b) * 2\r\ndouble(c)  # regreen-ignore\r\nd * 2\r\n");
}

#[test]
fn a_file_that_appears_changes_or_goes_is_noticed_without_a_word_from_the_client() {
    let folder = Folder::with(&[]);
    let (mut client, uri) = (folder.serve("lsp", json!({})), &folder.uri("deep/tea.py"));
    client.open(uri, "python", "double(1)");
    assert_eq!(client.diagnostics(uri, 0), json!([]));
    for id in ["one", "two"] {
        save(&folder, &rule(id));
        assert_eq!(codes(&client.diagnostics(uri, 0)), [id]);
    }
    std::fs::remove_file(folder.0.path().join("regreen.toml")).unwrap();
    assert_eq!(client.diagnostics(uri, 0), json!([]));
}

#[test]
fn a_fault_is_reported_once_and_the_last_good_settings_stay() {
    let folder = Folder::with(&[("regreen.toml", &format!("style = 'standard'\n{}", rule("one")))]);
    let (mut client, [code, prose]) =
        (folder.serve("lsp", pulling()), ["a.py", "a.md"].map(|it| folder.uri(it)));
    client.open(&code, "python", "double(1)\n)");
    client.open(&prose, "markdown", "* a\n");
    let found = pull(&mut client, &code);
    assert_eq!(found.last().unwrap(), "one");
    for (text, message) in
        [("[[rule", "regreen.toml:1:"), ("style = 'odd'\n[[rule]]", "regreen.toml:2:1")]
    {
        save(&folder, text);
        assert_eq!(formatting(&mut client, &prose)[0]["newText"], "-");
        assert!(shown(&mut client).contains(message));
        client.wait_for(|it| it["method"] == "workspace/diagnostic/refresh");
        assert_eq!(pull(&mut client, &code), found);
    }
    assert_eq!(client.unread, [] as [Value; 0]);
}

#[test]
fn a_fault_from_the_start_leaves_the_syntax_errors() {
    let folder = Folder::with(&[("regreen.toml", &rule("one").replace("double($X)", "double($X"))]);
    let (mut client, uri) = (folder.serve("lsp", pulling()), &folder.uri("a.py"));
    client.open(uri, "python", ")");
    assert_eq!(pull(&mut client, uri).len(), 1);
    assert!(shown(&mut client).contains("regreen.toml:4:"));
}

#[test]
fn formatting_makes_the_edits_of_fmt() {
    let text = "😀 *tea*\r\n\r\n\r\n* a  b\r\n* c\r\n";
    let folder =
        Folder::with(&[("regreen.toml", "style = 'full'\nlambda-sign = 'lambda'"), ("a.md", text)]);
    let (mut client, uri, mut buffer) =
        (folder.serve("lsp", json!({})), &folder.uri("a.md"), buffer(text));
    client.open(uri, "markdown", text);
    let edits = formatting(&mut client, uri);
    assert!(
        edits.as_array().unwrap().iter().all(|it| it["newText"].as_str().unwrap().len() <= 1),
        "{edits}"
    );
    buffer.apply(&edits);
    folder.run("fmt a.md", "");
    assert!(buffer.text == folder.read("a.md") && buffer.text != text);
    client.open(&folder.uri("a.lam"), "lambda", "\\x. x");
    assert_eq!(formatting(&mut client, &folder.uri("a.lam"))[0]["newText"], "λ");
}

#[test]
fn the_user_learns_why_nothing_is_formatted() {
    let config = format!("style = 'standard'\nexclude = ['vendor/']\n{}", rule("one"));
    let folder = Folder::with(&[("own/regreen.toml", &config)]);
    let mut client = folder.serve("lsp", pulling());
    for (name, why) in [("a.md", "no style is set"), ("own/vendor/a.md", "is excluded by")] {
        client.open(&folder.uri(name), "markdown", "* a\n");
        (0..2).for_each(|_| assert_eq!(formatting(&mut client, &folder.uri(name)), json!([])));
        assert!(shown(&mut client).contains(why) && client.unread.is_empty());
    }
    client.open(&folder.uri("own/vendor/a.py"), "python", "double(1)");
    assert!(pull(&mut client, &folder.uri("own/vendor/a.py")).is_empty());
}
