//! A malformed message is an error, and changes nothing.

use regreen_markdown::Markdown;
use regreen_sync::{
    Error, Peer, Replica,
    automerge::{
        ActorId, Change, ExpandedChange, ObjType, ScalarValue,
        legacy::{ElementId, Key, ObjectId, OpId, OpType},
        sync::Message,
    },
};
use regreen_testkit::{Choices, edit, properties};

use crate::{check, receive, replicas, sync};

/// A receiver that is about to get the sender's last changes.
struct Delivery {
    sender: Replica<Markdown>,
    receiver: Replica<Markdown>,
    peer: Peer,
    message: Vec<u8>,
}

impl Delivery {
    /// With more than a third of the history to send, Automerge sends the whole document.
    fn new(history: usize) -> Self {
        let [mut sender, mut receiver] = replicas("- [ ] tea\n- [ ] jam\n");
        for _ in 0..history {
            sender.edit(edit(9..9, "s")).unwrap();
        }
        sync(&mut sender, &mut receiver);
        let (mut to_receiver, mut peer) = (Peer::new(), Peer::new());
        receive(&mut sender, &mut to_receiver, &receiver.message_for(&mut peer).unwrap());
        sender.edit(edit(3..4, "x")).unwrap();
        sender.edit(edit(6..8, "é")).unwrap();
        let message = sender.message_for(&mut to_receiver).unwrap();
        Self { sender, receiver, peer, message }
    }

    /// If that is an error, nothing has changed, and the true message still works. Either way the
    /// replica goes on working, and what it saves can be loaded.
    fn deliver_instead(mut self, bytes: &[u8]) -> Option<Error> {
        let (saved, text, peer) = (self.receiver.save(), self.receiver.text(), self.peer.clone());
        let error = self.receiver.receive(&mut self.peer, bytes).err();
        check(&self.receiver);
        if error.is_some() {
            assert_eq!((self.receiver.save(), self.receiver.text()), (saved, text));
            assert_eq!(self.peer, peer);
            receive(&mut self.receiver, &mut self.peer, &self.message);
            assert_eq!(self.receiver.text(), self.sender.text());
        }
        self.receiver.edit(edit(0..0, "# To do\n")).unwrap();
        assert!(self.receiver.message_for(&mut self.peer).is_some());
        let loaded = Replica::load(Markdown::gfm(), &self.receiver.save()).unwrap();
        assert_eq!(loaded.text(), self.receiver.text());
        error
    }

    /// The message with its first change altered, under the right checksum.
    fn forged(&self, alter: impl FnOnce(&mut ExpandedChange)) -> Vec<u8> {
        let changes = self.sender.automerge().get_changes(&self.receiver.automerge().get_heads());
        let mut change = changes[0].decode();
        alter(&mut change);
        let changes = Change::from(change).raw_bytes().to_vec().into();
        Message { changes, ..Message::decode(&self.message).unwrap() }.encode()
    }
}

properties! {
    damaged_messages_change_nothing: |c| check_damaged(c);
    forged_changes_change_nothing: |c| check_forged(c);
}

fn check_damaged(choices: &mut Choices) {
    let delivery = Delivery::new(choices.pick(&[0, 9]));
    let mut bytes = delivery.message.clone();
    for _ in 0..1 + choices.below(3) {
        let at = choices.below(bytes.len());
        match choices.below(4) {
            0 => bytes.truncate(at + 1),
            1 => bytes.insert(at, choices.pick(&[0, 1, 0x7f, 0xff])),
            _ => bytes[at] ^= 1 << choices.below(8),
        }
    }
    delivery.deliver_instead(&bytes);
}

fn check_forged(choices: &mut Choices) {
    let delivery = Delivery::new(9);
    let bytes = delivery.forged(|change| {
        for _ in 0..1 + choices.below(2) {
            alter(change, choices);
        }
    });
    delivery.deliver_instead(&bytes);
}

fn alter(change: &mut ExpandedChange, choices: &mut Choices) {
    let actor = match choices.below(4) {
        0 => change.actor_id.clone(),
        1 => ActorId::from(b"nobody"),
        _ => ActorId::from(b"first"),
    };
    let number = if choices.one_in(8) { 1 << 40 } else { 1 + choices.below(36) as u64 };
    let (id, index) = (OpId(number, actor.clone()), choices.below(change.operations.len()));
    let operation = &mut change.operations[index];
    match choices.below(18) {
        0 => operation.obj = ObjectId::Id(id),
        1 => operation.obj = ObjectId::Root,
        2 => operation.key = Key::Seq(ElementId::Id(id)),
        3 => operation.key = Key::Seq(ElementId::Head),
        4 => operation.key = Key::Map("other".into()),
        5 => operation.pred = vec![id].into(),
        6 => operation.pred = Vec::new().into(),
        7 => operation.insert ^= true,
        8 => {
            let actions = [
                OpType::Delete,
                OpType::Increment(1),
                OpType::Make(ObjType::List),
                OpType::Put(ScalarValue::Null),
                OpType::Put("".into()),
                OpType::MarkEnd(true),
            ];
            operation.action = actions[choices.below(actions.len())].clone();
        }
        9 => change.seq = number % 4,
        10 => change.start_op = number.try_into().unwrap(),
        11 => change.actor_id = actor,
        12 => change.deps.clear(),
        13 => change.deps.extend(change.deps.clone()),
        14 if !operation.insert => {
            (operation.key, operation.pred) = (Key::Seq(ElementId::Id(id.clone())), vec![id].into())
        }
        14 => change.extra_bytes = number.to_le_bytes().into(),
        15 => change.message = Some(choices.pick(&["", "why"]).to_owned()),
        16 => change.time = choices.pick(&[-1, i64::MAX, i64::MIN]),
        _ => change.operations.push(change.operations[index].clone()),
    }
}

#[test]
fn damage_to_any_byte_of_the_changes_is_an_error() {
    for history in [0, 9] {
        let message = Delivery::new(history).message;
        let changes = Message::decode(&message).unwrap().changes;
        let chunks = changes.iter().next().unwrap();
        let start = message.windows(chunks.len()).position(|it| it == chunks).unwrap();
        for at in start..start + chunks.len() {
            let mut bytes = message.clone();
            bytes[at] ^= 0x10;
            assert!(Delivery::new(history).deliver_instead(&bytes).is_some(), "byte {at}");
        }
    }
}

#[test]
fn other_bytes_are_no_message() {
    let saved = Delivery::new(0).sender.save();
    for bytes in [&b""[..], b"hello", b"\x42", b"\x42\xff\xff\xff\xff\xff\xff\xff\x7f", &saved] {
        let error = Delivery::new(0).deliver_instead(bytes).unwrap();
        assert!(error.to_string().starts_with("cannot take in the sync message: "), "{error}");
    }
}

#[test]
fn an_impossible_bloom_filter_is_an_error() {
    // Entries, bits for each, probes and the bits.
    for filter in [&[1, 0, 7][..], &[1, 8, 0xff, 0xff, 0xff, 0xff, 0x0f, 0]] {
        let bytes = [&[0x42, 0, 0, 1, 0, filter.len() as u8], filter, &[0]].concat();
        assert!(Message::decode(&bytes).is_ok());
        let error = Delivery::new(0).deliver_instead(&bytes).unwrap();
        assert_eq!(error, Error::Message("its Bloom filter is impossible".to_owned()));
    }
}

#[test]
fn changes_may_follow_a_save_if_they_are_sound() {
    let delivery = Delivery::new(9);
    let load = |message: &[u8]| {
        let mut bytes = delivery.receiver.save();
        Message::decode(message).unwrap().changes.iter().for_each(|chunk| bytes.extend(chunk));
        Replica::load(Markdown::gfm(), &bytes)
    };
    assert_eq!(load(&delivery.message).unwrap().text(), delivery.sender.text());
    assert!(matches!(load(&delivery.forged(|change| change.deps.clear())), Err(Error::Load(_))));
}

#[test]
fn a_damaged_save_is_an_error() {
    let saved = Delivery::new(0).sender.save();
    for len in 1..saved.len() {
        let mut flipped = saved.clone();
        flipped[len] ^= 1;
        for bytes in [&saved[..len], &flipped] {
            assert!(matches!(Replica::load(Markdown::gfm(), bytes), Err(Error::Load(_))));
        }
    }
}

#[test]
fn changes_that_automerge_would_not_survive_are_errors() {
    let nowhere = || OpId(30, ActorId::from(b"first"));
    let forgeries: [&dyn Fn(&mut ExpandedChange); 7] = [
        // Automerge panics at these two.
        &|change| change.operations[0].obj = ObjectId::Id(nowhere()),
        &|change| change.operations[0].key = Key::Seq(ElementId::Id(nowhere())),
        // It takes these in, and then cannot load what it saves.
        &|change| change.operations[1].pred = vec![nowhere()].into(),
        &|change| change.deps.clear(),
        &|change| change.time = i64::MIN,
        &|change| change.start_op = 25.try_into().unwrap(),
        &|change| change.operations[0].action = OpType::MarkEnd(true),
    ];
    for (index, alter) in forgeries.into_iter().enumerate() {
        let delivery = Delivery::new(9);
        let bytes = delivery.forged(alter);
        assert!(delivery.deliver_instead(&bytes).is_some(), "forgery {index}");
    }
}

#[test]
fn an_error_keeps_the_edits_that_were_not_yet_sent() {
    let mut delivery = Delivery::new(9);
    let bytes = delivery.forged(|change| change.operations[1].pred = Vec::new().into());
    delivery.receiver.edit(edit(0..0, "Unsent\n")).unwrap();
    assert!(delivery.receiver.receive(&mut delivery.peer, &bytes).is_err());
    sync(&mut delivery.sender, &mut delivery.receiver);
    assert_eq!(delivery.sender.text(), "Unsent\n- [x] éasssssssss\n- [ ] jam\n");
}

#[test]
fn a_truncated_peer_is_an_error() {
    let saved = Peer::new().save();
    assert_eq!(Peer::load(&saved).unwrap().save(), saved);
    for len in 0..saved.len() {
        assert!(matches!(Peer::load(&saved[..len]), Err(Error::Peer(_))));
    }
}
