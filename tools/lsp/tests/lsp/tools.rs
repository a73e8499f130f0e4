//! Edits and fixes of a grammar's own tools.

use regreen::{Diagnostic, Document, Snapshot, TextEdit, TextRange};
use regreen_json::Json;
use regreen_lsp::{Fix, LanguageService, Tools};
use regreen_lsp_testkit::{Buffer, Client};
use serde_json::{Value, json};

use crate::{URI, range, start};

struct Fixed(Vec<TextEdit>);

impl Tools<Json> for Fixed {
    fn format(&self, _: &Snapshot<Json>) -> Result<Vec<TextEdit>, String> {
        Ok(self.0.clone())
    }

    fn fixes(&self, _: &Snapshot<Json>, range: TextRange) -> Vec<Fix> {
        let diagnostic = Diagnostic::new("tea", range, "cold")
            .with_label(TextRange::up_to(1.into()), "poured here");
        let fix = |edits| Fix::new("Warm it", diagnostic.clone(), edits);
        vec![fix(Ok(self.0.clone())), fix(Err("no kettle".to_owned()))]
    }

    fn fix_all(&self, _: &Snapshot<Json>) -> Vec<TextEdit> {
        self.0.clone()
    }
}

fn opened(text: &str, edits: Vec<TextEdit>, capabilities: Value) -> Client {
    let (mut client, _) =
        start(move |_| Some(LanguageService::with_tools(Json::default(), Fixed(edits.clone()))));
    client.initialize(capabilities);
    client.open(URI, "json", text);
    client
}

#[test]
fn edits_that_cut_a_crlf_give_the_same_text() {
    let text = "a\r\n\r\nb";
    let ends =
        (0..=6).flat_map(|a| (a..=6).flat_map(move |b| (b..=6.min(b + 2)).map(move |c| [a, b, c])));
    for [start, end, next] in ends {
        let first = TextEdit::replace(TextRange::new(start.into(), end.into()), "x");
        let edits = vec![first, TextEdit::insert(next.into(), "y")];
        let mut expected = Document::new(Json::default(), text).unwrap();
        expected.edit_all(edits.clone()).unwrap();
        let options = json!({"options": {"tabSize": 2, "insertSpaces": true}});
        let mut buffer = Buffer { text: text.to_owned(), encoding: "utf-16" };
        buffer.apply(&opened(text, edits, json!({})).ask("formatting", URI, options));
        assert_eq!(buffer.text, expected.text());
    }
}

#[test]
fn code_actions_keep_to_what_the_client_asks_and_can_take() {
    let edits = || vec![TextEdit::insert(1.into(), "1")];
    let ask = |client: &mut Client, mut context: Value| {
        context["diagnostics"] = json!([]);
        client.ask("codeAction", URI, json!({"range": range([0, 1, 0, 1]), "context": context}))
    };
    let kinds = |actions: Value| {
        Vec::from_iter(actions.as_array().unwrap().iter().map(|it| it["kind"].clone()))
    };
    let mut plain = opened("[]", edits(), json!({}));
    assert_eq!(kinds(ask(&mut plain, json!({}))), ["quickfix", "source.fixAll.regreen"]);
    assert_eq!(kinds(ask(&mut plain, json!({"triggerKind": 2}))), ["quickfix"]);
    assert_eq!(
        kinds(ask(&mut plain, json!({"triggerKind": 2, "only": ["source.fixAll"]}))),
        ["source.fixAll.regreen"]
    );
    assert!(kinds(ask(&mut plain, json!({"only": ["refactor", "source.fix"]}))).is_empty());
    let edit = json!({"range": range([0, 1, 0, 1]), "newText": "1"});
    let action = ask(&mut plain, json!({}))[0].take();
    assert_eq!(action["edit"], json!({"changes": {URI: [edit]}}));
    let label =
        json!({"location": {"uri": URI, "range": range([0, 0, 0, 1])}, "message": "poured here"});
    assert_eq!(action["diagnostics"][0]["relatedInformation"], json!([label]));

    let able = json!({
        "workspace": {"workspaceEdit": {"documentChanges": true}},
        "textDocument": {"codeAction": {"disabledSupport": true}},
    });
    let actions = ask(&mut opened("[]", edits(), able), json!({}));
    assert_eq!(
        actions[0]["edit"]["documentChanges"],
        json!([{"textDocument": {"uri": URI, "version": 0}, "edits": [edit]}])
    );
    assert_eq!(actions[1]["disabled"]["reason"], "no kettle");
}
