//! Automerge's JavaScript client, which counts UTF-16.

use std::{
    io::{BufRead, BufReader, Write},
    process::{Child, ChildStdout, Command, Stdio},
};

use regreen_markdown::Markdown;
use regreen_sync::{Peer, Replica};
use regreen_testkit::{Choices, edit, seeded_bytes};
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

use crate::{network::UNICODE, receive};

struct Client(Child, BufReader<ChildStdout>);

impl Client {
    fn start() -> Self {
        let script = concat!(env!("CARGO_MANIFEST_DIR"), "/../wasm/tests/automerge-client.js");
        let mut node = Command::new("node");
        let mut node =
            node.arg(script).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let answers = BufReader::new(node.stdout.take().unwrap());
        Self(node, answers)
    }

    fn ask<T: DeserializeOwned>(&mut self, command: Value) -> T {
        writeln!(self.0.stdin.as_ref().unwrap(), "{command}").unwrap();
        let mut answer = String::new();
        self.1.read_line(&mut answer).unwrap();
        serde_json::from_str(&answer).unwrap()
    }

    fn sync(&mut self, replica: &mut Replica<Markdown>, peer: &mut Peer) {
        loop {
            let ours = replica.message_for(peer).inspect(|it| self.ask(json!(["receive", it])));
            match self.ask::<Option<Vec<u8>>>(json!(["send"])) {
                Some(theirs) => drop(receive(replica, peer, &theirs)),
                None if ours.is_none() => return,
                None => {}
            }
        }
    }
}

#[test]
#[ignore = "needs Node, and `npm ci` in tools/wasm"]
fn a_javascript_client_shares_a_text_whoever_starts() {
    for (seed, [ours, theirs]) in [(0, ["# Tea 🍵\n", ""]), (1, ["", "# Tea 🍵\n"])] {
        let (mut client, bytes) = (Client::start(), seeded_bytes(seed));
        let (mut replica, mut peer) = (Replica::new(Markdown::gfm(), ours).unwrap(), Peer::new());
        if !theirs.is_empty() {
            client.ask::<()>(json!(["start", theirs]));
        }
        client.sync(&mut replica, &mut peer);
        assert_eq!(replica.text(), "# Tea 🍵\n");

        let choices = &mut Choices(&bytes);
        for _ in 0..60 {
            let text = replica.text();
            let [ours, theirs] = [(); 2].map(|()| {
                let start = choices.offset(&text);
                (start..text.floor_char_boundary(start + choices.below(5)), choices.pick(&UNICODE))
            });
            replica.edit(edit(ours.0, ours.1)).unwrap();
            let units = |text: &str| text.encode_utf16().count();
            let start = units(&text[..theirs.0.start]);
            client.ask::<()>(json!(["splice", start, units(&text[theirs.0]), theirs.1]));
            client.sync(&mut replica, &mut peer);
            assert_eq!(client.ask::<String>(json!(["text"])), replica.text());
        }
        assert_eq!(client.ask::<String>(json!(["textOf", replica.save()])), replica.text());
        let saved: Vec<u8> = client.ask(json!(["save"]));
        assert_eq!(Replica::load(Markdown::gfm(), &saved).unwrap().text(), replica.text());
        assert!(client.0.wait().unwrap().success());
    }
}
