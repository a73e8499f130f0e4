//! The server as a library. The command's tests cover its languages.

mod lifecycle;
mod malformed;
mod threads;
mod tools;

use std::{
    env, io,
    process::{Command, ExitCode},
    thread,
};

use regreen_json::Json;
use regreen_lsp::{File, LanguageService, Server};
use regreen_lsp_testkit::Client;
use serde_json::{Value, json};

const URI: &str = "untitled:tea";

fn start(
    choose: impl FnMut(&mut File<'_>) -> Option<LanguageService> + Send + 'static,
) -> (Client, thread::JoinHandle<ExitCode>) {
    let ((input, to_server), (from_server, output)) = (io::pipe().unwrap(), io::pipe().unwrap());
    let server = thread::spawn(|| Server::new(choose).offering_tools().run_on(input, output));
    (Client::over(from_server, to_server), server)
}

fn jsonc(_: &mut File<'_>) -> Option<LanguageService> {
    Some(LanguageService::new(Json::with_comments()))
}

fn opened(text: &str, capabilities: Value) -> Client {
    let (mut client, _) = start(jsonc);
    client.initialize(capabilities);
    client.open(URI, "json", text);
    client
}

fn range([line, character, end_line, end]: [u32; 4]) -> Value {
    json!({"start": {"line": line, "character": character}, "end": {"line": end_line, "character": end}})
}

fn names(client: &mut Client) -> Vec<String> {
    let symbols = client.ask("documentSymbol", URI, json!({}));
    symbols.as_array().unwrap().iter().map(|it| it["name"].as_str().unwrap().to_owned()).collect()
}

fn error_code(client: &mut Client, id: impl Into<Value>) -> Value {
    client.response(id)["error"]["code"].take()
}

#[test]
fn the_guide_shows_the_example() {
    let example = include_str!("../../examples/settings_server.rs");
    let guide = include_str!("../../../../docs/editors.md");
    let (code, _) = guide.split_once("```rust").unwrap().1.split_once("```").unwrap();
    assert!(example.contains(code.trim()) && example.lines().count() < 30);
}

#[test]
#[ignore = "needs `cargo build --example settings_server`"]
fn the_example_serves_its_language() {
    let build = env::current_exe().unwrap().ancestors().nth(2).unwrap().to_owned();
    let mut client = Client::spawn(&mut Command::new(build.join("examples/settings_server")));
    assert!(client.initialize(json!({})).get("documentFormattingProvider").is_none());
    client.open(URI, "settings", "pot {\n  cups =\n}");
    assert_eq!(client.diagnostics(URI, 0)[0]["message"], "expected a number or a text, found `}`");
    assert_eq!(names(&mut client), ["pot", "cups"]);
    assert_eq!(client.ask("foldingRange", URI, json!({})), json!([{"startLine": 0, "endLine": 2}]));
    assert_eq!(
        client.ask("semanticTokens/full", URI, json!({}))["data"],
        json!([0, 0, 3, 9, 0, 1, 2, 4, 9, 0])
    );
}
