//! Replicas on a network that delays, breaks and mends.

use std::collections::VecDeque;

use regreen::TextEdit;
use regreen_json::Json;
use regreen_lambda::Lambda;
use regreen_sync::{
    Peer, Replica,
    automerge::{Automerge, LoadOptions, TextEncoding},
};
use regreen_testkit::{Choices, Sample, apply, markdown::DIALECTS, properties, random_batch};

use crate::{check, receive, with_actor};

pub const ENCODINGS: [TextEncoding; 3] =
    [TextEncoding::UnicodeCodePoint, TextEncoding::Utf8CodeUnit, TextEncoding::Utf16CodeUnit];
pub const UNICODE: [&str; 7] = ["é", "e\u{301}", "語", "😀", "👩‍👩‍👧", "\r\n", "\u{feff}"];

properties! {
    json_replicas_converge: |c| check_network(c.pick(&[Json::default(), Json::with_comments()]), c);
    lambda_replicas_converge: |c| check_network(Lambda::default(), c);
    markdown_replicas_converge: |c| check_network(c.pick(&DIALECTS), c);
}

/// One end of a connection.
#[derive(Default)]
struct End {
    peer: Peer,
    inbox: VecDeque<Vec<u8>>,
    is_cut: bool,
}

struct Network<G: Sample> {
    grammar: G,
    replicas: Vec<Replica<G>>,
    /// `ends[a][b]` is `a`'s end of its connection to `b`.
    ends: Vec<Vec<End>>,
}

fn check_network<G: Sample>(grammar: G, choices: &mut Choices) {
    let count = 2 + choices.below(4);
    let mut replica = |n: usize| {
        let automerge = Automerge::new_with_encoding(choices.pick(&ENCODINGS));
        with_actor(grammar, automerge, &[1, choices.below(64) as u8, n as u8])
    };
    let replicas = (0..count).map(&mut replica).collect();
    let ends = (0..count).map(|_| (0..count).map(|_| End::default()).collect()).collect();
    let mut network = Network { grammar, replicas, ends };
    network.replicas[0].set_text(&grammar.valid_text(choices)).unwrap();
    if !choices.one_in(4) {
        network.settle();
    }
    for step in 0..40 + choices.below(120) as u8 {
        let a = choices.below(count);
        let b = (a + 1 + choices.below(count - 1)) % count;
        match choices.below(32) {
            0..8 => network.edit(a, choices),
            8..17 => drop(network.send(a, b)),
            17..27 => (0..1 + choices.below(3)).for_each(|_| network.deliver(a, b)),
            27 | 28 => network.reconnect(a, b, choices.one_in(2)),
            29 => network.cut(a, b),
            30 => network.partition(choices),
            _ => network.restart(a, step, choices),
        }
    }
    for (a, b) in network.pairs() {
        if network.ends[a][b].is_cut {
            network.reconnect(a, b, choices.one_in(2));
        }
    }
    network.settle();

    let first = &network.replicas[0];
    for replica in &network.replicas {
        check(replica);
        assert_eq!(replica.automerge().get_heads(), first.automerge().get_heads());
        assert_eq!(replica.text(), first.text());
        assert_eq!(format!("{replica:?}"), format!("{first:?}"));
    }
}

impl<G: Sample> Network<G> {
    fn pairs(&self) -> Vec<(usize, usize)> {
        let all = 0..self.replicas.len();
        all.clone().flat_map(|a| all.clone().map(move |b| (a, b))).filter(|(a, b)| a != b).collect()
    }

    fn edit(&mut self, a: usize, choices: &mut Choices) {
        let replica = &mut self.replicas[a];
        let text = &replica.text();
        let edits = match choices.one_in(3) {
            true => {
                vec![TextEdit::insert((choices.offset(text) as u32).into(), choices.pick(&UNICODE))]
            }
            false => random_batch(self.grammar, text, choices),
        };
        let expected = apply(text, &edits);
        if choices.one_in(5) { replica.set_text(&expected) } else { replica.edit_all(edits) }
            .unwrap();
        assert_eq!(replica.text(), expected);
        check(replica);
    }

    /// Says whether there was anything to send.
    fn send(&mut self, from: usize, to: usize) -> bool {
        let message = self.replicas[from].message_for(&mut self.ends[from][to].peer);
        let (end, has_message) = (&mut self.ends[to][from], message.is_some());
        end.inbox.extend(message.filter(|_| !end.is_cut));
        has_message
    }

    fn deliver(&mut self, to: usize, from: usize) {
        let end = &mut self.ends[to][from];
        if let Some(message) = end.inbox.pop_front() {
            receive(&mut self.replicas[to], &mut end.peer, &message);
        }
    }

    /// What is under way is lost.
    fn cut(&mut self, a: usize, b: usize) {
        for (a, b) in [(a, b), (b, a)] {
            self.ends[a][b].inbox.clear();
            self.ends[a][b].is_cut = true;
        }
    }

    fn partition(&mut self, choices: &mut Choices) {
        let sides: Vec<_> = self.replicas.iter().map(|_| choices.one_in(2)).collect();
        for (a, b) in self.pairs().into_iter().filter(|&(a, b)| sides[a] != sides[b]) {
            self.cut(a, b);
        }
    }

    fn reconnect(&mut self, a: usize, b: usize, remembers: bool) {
        for (a, b) in [(a, b), (b, a)] {
            let stored = Peer::load(&self.ends[a][b].peer.save()).unwrap();
            self.ends[a][b] =
                End { peer: if remembers { stored } else { Peer::new() }, ..End::default() };
        }
    }

    fn restart(&mut self, a: usize, step: u8, choices: &mut Choices) {
        let options = LoadOptions::new().text_encoding(choices.pick(&ENCODINGS));
        let automerge = Automerge::load_with_options(&self.replicas[a].save(), options).unwrap();
        let restarted = with_actor(self.grammar, automerge, &[2, step]);
        assert_eq!(restarted.text(), self.replicas[a].text());
        self.replicas[a] = restarted;
        (0..self.replicas.len()).for_each(|b| self.cut(a, b));
    }

    fn settle(&mut self) {
        for _ in 0..50 {
            let mut is_busy = false;
            for (a, b) in self.pairs() {
                is_busy |= self.send(a, b) | !self.ends[b][a].inbox.is_empty();
                while !self.ends[b][a].inbox.is_empty() {
                    self.deliver(b, a);
                }
            }
            if !is_busy {
                return;
            }
        }
        panic!("the replicas never fall silent");
    }
}
