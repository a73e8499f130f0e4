//! What a remote keystroke costs above Automerge's own work.
//!
//! Automerge walks the whole text for each message, which takes thousands of times as long as an edit.
//! So its part is timed inside the same call, and not in a second run.

use std::hint::black_box;

use criterion::Criterion;
use regreen_markdown::Markdown;
use regreen_sync::{Peer, Replica};

use crate::{
    markdown::posts,
    ratio::{Ratio, Target, compare},
    source::Source,
    subject::{mean, mean_edit, micros, open, press, turn},
    workload::{Keystroke, Workload},
};

const TARGET: Target = Target::AtMost(2.0);

pub fn compare_all(c: &mut Criterion<Ratio>) {
    let source = Source::corpus().unwrap_or(Source::Generated);
    for workload in &[posts(source, "post-100kb", 2), posts(source, "post-1mb", 18)] {
        let name = |other| format!("remote keystroke/{}: our part over {other}", workload.name);
        let ours = || remote(workload, |times| times.ours);
        compare(c, &name("a local edit there"), "µs", TARGET, || {
            (ours(), edit_after_merge(workload))
        });
        compare(c, &name("a replica's edits"), "µs", TARGET, || (ours(), replica_edit(workload)));
        compare(c, &name("a document's edits"), "µs", TARGET, || {
            (ours(), mean_edit(Markdown::gfm(), workload))
        });
        compare(c, &name("Automerge's"), "µs", Target::None, || {
            (ours(), remote(workload, |times| times.automerge))
        });
    }
}

struct Times {
    ours: f64,
    automerge: f64,
}

/// A replica that types, and one that receives each key in a message of its own.
struct Pair {
    sender: Replica<Markdown>,
    receiver: Replica<Markdown>,
    to_receiver: Peer,
    to_sender: Peer,
}

impl Pair {
    fn new(workload: &Workload) -> Self {
        let mut sender = replica(workload);
        // Automerge sends the whole document for a change that is a third of the history.
        for key in workload.keystrokes().take(8) {
            sender.edit(key.edit()).expect("workloads stay in range");
        }
        let mut pair = Self {
            receiver: sender.fork(),
            sender,
            to_receiver: Peer::new(),
            to_sender: Peer::new(),
        };
        pair.answer();
        pair
    }

    fn answer(&mut self) {
        let answer = self.receiver.message_for(&mut self.to_sender).expect("the heads are new");
        self.sender.receive(&mut self.to_receiver, &answer).expect("the answer is sound");
    }

    fn send(&mut self, key: Keystroke) -> Times {
        self.sender.edit(key.edit()).expect("workloads stay in range");
        let message = self.sender.message_for(&mut self.to_receiver).expect("the key is new");
        let mut automerge = 0.0;
        let all = micros(|| {
            let time = self.receiver.time_receive(&mut self.to_sender, &message);
            automerge = time.expect("the message is sound").as_secs_f64() * 1e6;
        });

        assert_eq!(self.receiver.text_len(), self.sender.text_len());
        self.answer();
        Times { ours: all - automerge, automerge }
    }
}

fn replica(workload: &Workload) -> Replica<Markdown> {
    Replica::new(Markdown::gfm(), &workload.text).expect("workloads are small enough")
}

fn remote(workload: &Workload, part: fn(Times) -> f64) -> impl FnMut() -> f64 {
    let (mut pair, mut keys) = (Pair::new(workload), workload.keystrokes());
    move || part(pair.send(keys.next().expect("keys never end")))
}

fn replica_edit(workload: &Workload) -> impl FnMut() -> f64 {
    let (mut replica, mut keys) = (replica(workload), workload.keystrokes());
    move || mean(&turn(&mut keys, |key| drop(black_box(replica.edit(key.edit())))))
}

/// `Document::edit` at the point where our part makes its own: after Automerge has merged the key, and
/// has left none of the engine in the processor's caches.
fn edit_after_merge(workload: &Workload) -> impl FnMut() -> f64 {
    let (mut sender, mut keys) = (replica(workload), workload.keystrokes());
    let (mut receiver, mut document) =
        (sender.automerge().fork(), open(Markdown::gfm(), &workload.text));
    move || {
        let key = keys.next().expect("keys never end");
        sender.edit(key.edit()).expect("workloads stay in range");
        let changes = sender.automerge().get_changes(&receiver.get_heads());
        receiver.apply_changes(changes).expect("the change is sound");
        micros(|| drop(black_box(press(&mut document, key))))
    }
}
