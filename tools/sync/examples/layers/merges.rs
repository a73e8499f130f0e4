//! Merges every pair of changes to a tree, and compares the result with making one after the other.

use std::collections::BTreeMap;

use regreen::{Grammar, Snapshot, Written};
use regreen_sync::{
    Peer, Replica,
    automerge::{ActorId, Automerge},
};

/// A document's data, whose parts keep their places when others are removed, as in a tree CRDT.
pub trait Model: Clone {
    type Grammar: Grammar + Copy;
    type Action;

    fn source(&self) -> (Self::Grammar, String);
    /// Each with the path of the part that it changes, adds or removes.
    fn actions(&self) -> Vec<(String, Self::Action)>;
    fn act(&mut self, path: &str, action: &Self::Action, author: usize);
    fn write(
        &self,
        document: &Snapshot<Self::Grammar>,
        path: &str,
        action: &Self::Action,
        author: usize,
    ) -> Written<Self::Grammar>;
    fn is_meant_by(&self, document: &Snapshot<Self::Grammar>) -> bool;
}

#[derive(Default)]
struct Tally {
    pairs: usize,
    valid: usize,
    meant: usize,
}

pub fn report<M: Model>(language: &str, model: &M) {
    let (grammar, text) = model.source();
    let open = |automerge: &Automerge, actor: u8| {
        let automerge = automerge.clone().with_actor(ActorId::from([1, actor]));
        Replica::from_automerge(grammar, automerge, "text").expect("the text is small")
    };
    let mut base = open(&Automerge::new(), 2);
    base.set_text(&text).expect("the text is small");

    let (actions, mut tallies) = (model.actions(), BTreeMap::<_, Tally>::new());
    for pair in actions.iter().flat_map(|a| actions.iter().map(move |b| [a, b])) {
        let [mut merged, other] = [0, 1].map(|author| {
            let mut replica = open(base.automerge(), author as u8);
            let written = model.write(&replica, &pair[author].0, &pair[author].1, author);
            replica.edit_all(written.edits().to_vec()).expect("the write is of this text");
            replica
        });
        pull(&mut merged, other);
        let in_order = |authors: [usize; 2]| {
            let mut model = model.clone();
            authors.iter().for_each(|&author| model.act(&pair[author].0, &pair[author].1, author));
            model.is_meant_by(&merged)
        };
        let tally = tallies.entry(relation(&pair[0].0, &pair[1].0)).or_default();
        tally.pairs += 1;
        tally.valid += usize::from(merged.diagnostics().is_empty());
        tally.meant += usize::from(in_order([0, 1]) || in_order([1, 0]));
    }
    println!("{language}: {} changes of the tree", actions.len());
    for (relation, Tally { pairs, valid, meant }) in tallies {
        println!("  {relation}: {pairs} pairs, {valid} without syntax errors, {meant} as meant");
    }
}

fn relation(a: &str, b: &str) -> &'static str {
    let holds = |outer: &str, inner: &str| format!("{inner}/").starts_with(&format!("{outer}/"));
    let parent = |path: &str| path.rsplit_once('/').map(|(parent, _)| parent.to_owned());
    if holds(a, b) || holds(b, a) {
        "the same part, or one in the other"
    } else if parent(a) == parent(b) {
        "siblings"
    } else {
        "apart"
    }
}

fn pull<G: Grammar>(ours: &mut Replica<G>, mut theirs: Replica<G>) {
    let (mut to_them, mut to_us) = (Peer::new(), Peer::new());
    while let Some(question) = ours.message_for(&mut to_them) {
        theirs.receive(&mut to_us, &question).expect("the message is sound");
        if let Some(answer) = theirs.message_for(&mut to_us) {
            ours.receive(&mut to_them, &answer).expect("the message is sound");
        }
    }
    assert_eq!(ours.text(), theirs.text());
}
