//! The adapter's tests.

mod binding;
mod boxes;
mod clients;
mod javascript;
mod malformed;
mod network;
mod released;
mod replay;
mod splices;
mod tasks;

use regreen::{Grammar, oracle};
use regreen_markdown::Markdown;
use regreen_sync::{
    Peer, Replica, Update,
    automerge::{ActorId, Automerge, ReadDoc},
};
use regreen_testkit::apply;

/// Actors break ties, so fixed ones make a test repeat.
fn with_actor<G: Grammar>(grammar: G, automerge: Automerge, actor: &[u8]) -> Replica<G> {
    Replica::from_automerge(grammar, automerge.with_actor(ActorId::from(actor)), "text").unwrap()
}

/// Replicas of one Markdown text.
fn replicas<const N: usize>(text: &str) -> [Replica<Markdown>; N] {
    let mut first = with_actor(Markdown::gfm(), Automerge::new(), b"first");
    first.set_text(text).unwrap();
    std::array::from_fn(|n| with_actor(Markdown::gfm(), first.automerge().clone(), &[1, n as u8]))
}

/// Checks that the text is Automerge's, and the tree that of a fresh parse.
fn check<G: Grammar>(replica: &Replica<G>) {
    let text = replica.text_object().map(|object| replica.automerge().text(object).unwrap());
    assert_eq!(replica.text(), text.unwrap_or_default());
    oracle::check(replica).unwrap();
}

fn receive<G: Grammar>(
    replica: &mut Replica<G>,
    peer: &mut Peer,
    message: &[u8],
) -> Update<G::Kind> {
    let old = replica.text();
    let update = replica.receive(peer, message).unwrap();
    assert_eq!(apply(&old, update.edits()), replica.text());
    check(replica);
    update
}

/// Connects two replicas until they agree. Gives the updates of `b` that have edits.
fn sync<G: Grammar>(a: &mut Replica<G>, b: &mut Replica<G>) -> Vec<Update<G::Kind>> {
    let (mut to_b, mut to_a, mut updates) = (Peer::new(), Peer::new(), Vec::new());
    loop {
        let (for_b, for_a) = (a.message_for(&mut to_b), b.message_for(&mut to_a));
        if for_b.is_none() && for_a.is_none() {
            assert_eq!(a.text(), b.text());
            return updates;
        }
        let update = for_b.map(|message| receive(b, &mut to_a, &message));
        updates.extend(update.filter(|update| !update.edits().is_empty()));
        for_a.map(|message| receive(a, &mut to_b, &message));
    }
}
