//! Starting, joining, saving, and other Automerge clients.

use regreen_markdown::Markdown;
use regreen_sync::{
    Error, Peer, Replica,
    automerge::{
        ActorId, AutoCommit, Automerge, LoadOptions, ObjId, ObjType, ROOT, ReadDoc, TextEncoding,
        marks::{ExpandMark, Mark},
        sync::{Message, MessageVersion, State, SyncDoc},
        transaction::Transactable,
    },
};
use regreen_testkit::{Choices, edit, properties};

use crate::{check, network::ENCODINGS, receive, sync};

fn new(text: &str) -> Replica<Markdown> {
    Replica::new(Markdown::gfm(), text).unwrap()
}

fn client(encoding: TextEncoding, text: &str) -> (AutoCommit, ObjId) {
    let mut client = AutoCommit::new_with_encoding(encoding);
    let object = client.put_object(ROOT, "text", ObjType::Text).unwrap();
    client.splice_text(&object, 0, 0, text).unwrap();
    (client, object)
}

fn sync_with(replica: &mut Replica<Markdown>, client: &mut AutoCommit) {
    let (mut to_client, mut to_replica) = (Peer::new(), State::new());
    while replica.automerge().get_heads() != client.get_heads() {
        if let Some(message) = replica.message_for(&mut to_client) {
            let message = Message::decode(&message).unwrap();
            client.sync().receive_sync_message(&mut to_replica, message).unwrap();
        }
        if let Some(message) = client.sync().generate_sync_message(&mut to_replica) {
            receive(replica, &mut to_client, &message.encode());
        }
    }
}

#[test]
fn replicas_that_start_apart_lose_no_text() {
    let (mut a, mut b) = (new("a\n"), new("b\n"));
    sync(&mut a, &mut b);
    assert!(["a\nb\n", "b\na\n"].contains(&a.text().as_str()));
}

#[test]
fn replicas_that_start_the_text_of_a_document_with_other_values_lose_none() {
    let mut client = AutoCommit::new();
    client.put(ROOT, "title", "List").unwrap();
    let [mut a, mut b] = ["a\n", "b\n"].map(|text| {
        let mut replica = Replica::load(Markdown::gfm(), &client.save()).unwrap();
        replica.set_text(text).unwrap();
        replica
    });
    sync(&mut a, &mut b);
    assert!(["a\nb\n", "b\na\n"].contains(&a.text().as_str()));
}

#[test]
fn wrong_patches_beside_an_overwritten_character_do_not_change_the_text() {
    let mut replica = new("abc");
    let object = replica.text_object().unwrap().clone();
    let [mut eraser, mut overwriter] = [(); 2].map(|()| AutoCommit::load(&replica.save()).unwrap());
    overwriter.put(&object, 2, "B").unwrap();
    for (index, removed, text) in [(1, 1, ""), (2, 0, "C"), (1, 1, "")] {
        eraser.splice_text(&object, index, removed, text).unwrap();
        eraser.commit();
    }
    sync_with(&mut replica, &mut overwriter);
    sync_with(&mut replica, &mut eraser);
    assert_eq!(replica.text(), "aBC");
}

properties! {
    keys_and_overwrites_of_plain_clients_converge: |c| check_overwrites(c);
}

/// One client overwrites characters, while another's keys arrive one by one or in bursts.
fn check_overwrites(choices: &mut Choices) {
    let mut replica = new("abcde");
    let object = replica.text_object().unwrap().clone();
    let [mut typist, mut overwriter] = [1, 2].map(|actor| {
        let client = AutoCommit::load(&replica.save()).unwrap();
        client.with_actor(ActorId::from([choices.below(9) as u8, actor]))
    });
    for _ in 0..1 + choices.below(4) {
        overwriter.put(&object, choices.below(5), choices.pick(&["X", "É"])).unwrap();
    }
    sync_with(&mut replica, &mut overwriter);
    for _ in 0..12 {
        let len = typist.length(&object);
        let index = choices.below(len + 1);
        let removed = choices.below(3).min(len - index).cast_signed();
        typist.splice_text(&object, index, removed, choices.pick(&["", "", "k", "é😀"])).unwrap();
        if choices.one_in(4) {
            continue;
        }
        let heads = replica.automerge().get_heads();
        let changes = typist
            .get_changes(&[])
            .into_iter()
            .filter(|it| replica.automerge().get_change_by_hash(&it.hash()).is_none());
        let changes = changes.map(|it| it.raw_bytes().to_vec()).collect::<Vec<_>>().into();
        let (need, have, version) = (Vec::new(), Vec::new(), MessageVersion::V1);
        let message = Message { heads, need, have, changes, flags: None, version };
        receive(&mut replica, &mut Peer::new(), &message.encode());
    }
}

/// Another hash would keep a new replica from ever syncing with a stored one.
#[test]
fn the_first_change_is_the_same_in_every_release() {
    let first = new("any").automerge().get_changes(&[])[0].hash().to_string();
    assert_eq!(first, "a6c9e8d2203a7bd1e70b80ffc26c07c52ebd690a1cccdb77f6f64b5be17cf75d");
}

#[test]
fn a_plain_client_shares_a_text_and_keeps_its_other_values() {
    let (mut client, object) = client(TextEncoding::Utf16CodeUnit, "😀 tea");
    client.put(ROOT, "title", "List").unwrap();
    let mut replica = new("");
    sync_with(&mut replica, &mut client);

    replica.edit(edit(5..5, "é ")).unwrap();
    client.splice_text(&object, 6, 0, "s").unwrap();
    client.mark(&object, Mark::new("bold".into(), true, 0, 4), ExpandMark::After).unwrap();
    sync_with(&mut replica, &mut client);
    assert_eq!([replica.text(), client.text(&object).unwrap()], ["😀 é teas"; 2]);

    let loaded = AutoCommit::load(&replica.save()).unwrap();
    assert_eq!(loaded.get(ROOT, "title").unwrap().unwrap().0.as_str(), Some("List"));
    assert_eq!(Replica::load(Markdown::gfm(), &client.save()).unwrap().text(), "😀 é teas");
}

#[test]
fn an_edit_may_fall_inside_an_element_of_several_characters() {
    let text = "a👩‍👩‍👧e\u{301}\r\nz";
    let saved = client(TextEncoding::GraphemeCluster, text).0.save();
    let cuts: Vec<_> = (0..=text.len()).filter(|&at| text.is_char_boundary(at)).collect();
    for encoding in ENCODINGS {
        for (&start, &end) in cuts.iter().flat_map(|start| cuts.iter().map(move |end| (start, end)))
        {
            let options = LoadOptions::new().text_encoding(encoding);
            let automerge = Automerge::load_with_options(&saved, options).unwrap();
            let mut replica = Replica::from_automerge(Markdown::gfm(), automerge, "text").unwrap();
            replica.edit(edit(start..end.max(start), "-")).unwrap();
            check(&replica);
        }
    }
}

#[test]
fn the_replica_follows_its_key() {
    let (mut client, _) = client(ENCODINGS[0], "old text");
    let mut replica = Replica::load(Markdown::gfm(), &client.save()).unwrap();

    let object = client.put_object(ROOT, "text", ObjType::Text).unwrap();
    client.splice_text(&object, 0, 0, "new text").unwrap();
    sync_with(&mut replica, &mut client);
    assert_eq!((replica.text().as_str(), replica.text_object()), ("new text", Some(&object)));

    client.put(ROOT, "text", 7).unwrap();
    sync_with(&mut replica, &mut client);
    assert_eq!((replica.text().as_str(), replica.text_object()), ("", None));
    assert_eq!(replica.set_text("over it").unwrap_err(), Error::NotText);

    client.delete(ROOT, "text").unwrap();
    sync_with(&mut replica, &mut client);
    replica.set_text("again").unwrap();
    check(&replica);
    assert_eq!(replica.text(), "again");

    sync_with(&mut replica, &mut client);
    client.delete(ROOT, "text").unwrap();
    sync_with(&mut replica, &mut client);
    replica.set_text("once more").unwrap();
    assert_eq!(Replica::load(Markdown::gfm(), &replica.save()).unwrap().text(), "once more");
}
