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

#[cfg(all(target_os = "linux", target_env = "gnu"))]
#[test]
fn a_closed_document_gives_its_memory_back() {
    let mut client = Folder::with(&[]).serve("lsp", pulling());
    let status = format!("/proc/{}/status", client.child.as_ref().unwrap().id());
    let kilobytes = || -> usize {
        let status = std::fs::read_to_string(&status).unwrap();
        status.split_once("RssAnon:").unwrap().1.split_whitespace().next().unwrap().parse().unwrap()
    };
    client.open(
        "untitled:1",
        "json",
        &format!("{{{}}}", String::from_iter((0..50_000).map(|n| format!("\"{n}\": [{n}],\n")))),
    );
    // It stays open, and keeps the heap from shrinking by itself.
    client.open("untitled:2", "json", "[]");
    client.ask("semanticTokens/full", "untitled:1", json!({}));
    let open = kilobytes();
    client.close("untitled:1");
    let mut waits = (0..600).map(|_| std::thread::sleep(std::time::Duration::from_millis(100)));
    assert!(waits.any(|()| kilobytes() < open / 3), "{} kB of {open} are left", kilobytes());
}
