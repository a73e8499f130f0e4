//! Starting, joining, saving, and other Automerge clients.

use regreen_markdown::Markdown;
use regreen_sync::{
    Error, Peer, Replica,
    automerge::{
        AutoCommit, Automerge, LoadOptions, ObjId, ObjType, ROOT, ReadDoc, TextEncoding,
        marks::{ExpandMark, Mark},
        sync::{Message, SyncDoc},
        transaction::Transactable,
    },
};
use regreen_testkit::edit;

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
    let (mut to_client, mut to_replica) = (Peer::new(), Peer::new());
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

/// Another hash would keep a new replica from ever syncing with a stored one.
#[test]
fn the_first_change_is_the_same_in_every_release() {
    let first = new("any").automerge().get_changes(&[])[0].hash().to_string();
    assert_eq!(first, "a6c9e8d2203a7bd1e70b80ffc26c07c52ebd690a1cccdb77f6f64b5be17cf75d");
}

#[test]
fn a_plain_client_edits_along_and_keeps_its_other_values() {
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
}
