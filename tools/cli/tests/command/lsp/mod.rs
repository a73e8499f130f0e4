//! `regreen lsp`, through its pipes. `regreen-lsp` has the tests of the protocol itself.

mod definitions;
mod following;
mod languages;
mod neovim;
mod settings;

use std::process::Stdio;

use regreen_lsp_testkit::{Buffer, Client};
use serde_json::{Value, json};

use crate::Folder;

impl Folder {
    fn serve(&self, line: &str, capabilities: Value) -> Client {
        let mut client = Client::spawn(self.command(line).stderr(Stdio::inherit()));
        client.initialize(capabilities);
        client
    }

    fn uri(&self, name: &str) -> String {
        let path = self.0.path().join(name).to_str().unwrap().replace('\\', "/");
        format!("file:///{}", path.trim_start_matches('/').replace(' ', "%20"))
    }
}

fn buffer(text: &str) -> Buffer {
    Buffer { text: text.to_owned(), encoding: "utf-16" }
}

fn pulling() -> Value {
    json!({"textDocument": {"diagnostic": {}}, "workspace": {"diagnostics": {"refreshSupport": true}}})
}

fn codes(diagnostics: &Value) -> Vec<String> {
    diagnostics
        .as_array()
        .unwrap()
        .iter()
        .map(|it| it["code"].as_str().unwrap().to_owned())
        .collect()
}

fn pull(client: &mut Client, uri: &str) -> Vec<String> {
    codes(&client.ask("diagnostic", uri, json!({}))["items"])
}

fn formatting(client: &mut Client, uri: &str) -> Value {
    client.ask("formatting", uri, json!({"options": {"tabSize": 4, "insertSpaces": true}}))
}

#[test]
fn the_status_tells_whether_shutdown_came_first() {
    let folder = Folder::with(&[]);
    let mut client = folder.serve("lsp --stdio", json!({}));
    client.request("shutdown", Value::Null);
    client.notify("exit", Value::Null);
    assert_eq!(client.wait_for_exit(), Some(0));
    assert_eq!(folder.run("lsp", "Content-Length: 99\r\n\r\n{"), (1, String::new(), String::new()));
}
