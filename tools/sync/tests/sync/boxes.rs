//! A box that several replicas change at once stays a box.

use regreen_json::Json;
use regreen_markdown::Markdown;
use regreen_sync::{
    Binding, Peer, Replica,
    automerge::{
        Automerge,
        sync::{Message, State, SyncDoc},
    },
};
use regreen_testkit::{Choices, edit, properties};

use crate::{network::ENCODINGS, receive, replicas, sync, with_actor};

properties! {
    boxes_stay_boxes_in_any_order_of_ticks_and_messages: |c| check_any_order(c);
}

/// Puts each of `marks` in turn into the box before `word`.
fn set(replica: &mut Replica<Markdown>, word: &str, marks: &str) {
    let at = replica.text().find(&format!("] {word}")).unwrap() - 1;
    for mark in marks.chars() {
        replica.edit(edit(at..at + 1, &mark.to_string())).unwrap();
    }
}

fn check_merge(start: char, ours: &str, theirs: &str, expected: char) {
    let [mut a, mut b] = replicas(&format!("- [{start}] tea\n"));
    set(&mut a, "tea", ours);
    set(&mut b, "tea", theirs);
    sync(&mut a, &mut b);
    assert_eq!(a.text(), format!("- [{expected}] tea\n"));
    assert_eq!(Replica::load(Markdown::gfm(), &b.save()).unwrap().text(), a.text());
}

#[test]
fn two_changes_of_one_box_leave_one_mark() {
    check_merge(' ', "x", "x", 'x');
    check_merge('x', " ", " ", ' ');
    check_merge(' ', "x", "X", 'X');
    check_merge(' ', "x", "x ", ' ');
    check_merge('x', " x", " ", 'x');
}

fn check_any_order(choices: &mut Choices) {
    let mut first = with_actor(Markdown::gfm(), Automerge::new(), b"first");
    first.set_text("- [ ] 🍵\n  1. [x] jam\n").unwrap();
    let mut all = [0, 1, 2, 3].map(|n| {
        let mut automerge = Automerge::new_with_encoding(choices.pick(&ENCODINGS));
        automerge.merge(&mut first.automerge().clone()).unwrap();
        with_actor(Markdown::gfm(), automerge, &[1, choices.below(64) as u8, n])
    });
    let has_boxes = |replica: &Replica<Markdown>| {
        replica.text().replace("[x]", "[ ]").replace("[X]", "[ ]") == "- [ ] 🍵\n  1. [ ] jam\n"
    };
    for _ in 0..choices.below(60) {
        let from = choices.below(4);
        let [a, b] = all.get_disjoint_mut([from, (from + 1 + choices.below(3)) % 4]).unwrap();
        match choices.below(5) {
            0 => drop(sync(a, b)),
            1 | 2 => pull(a, b),
            _ => set(a, choices.pick(&["🍵", "jam"]), choices.pick(&[" ", "x", "X"])),
        }
        assert!(has_boxes(a) && has_boxes(b), "{:?} and {:?}", a.text(), b.text());
    }
    for n in [0, 1, 2, 1, 0] {
        let [a, b] = all.get_disjoint_mut([n, n + 1]).unwrap();
        sync(a, b);
    }
    assert!(all.iter().all(|it| has_boxes(it) && it.text() == all[0].text()));
}

/// `ours` gets the changes of `theirs`, which learns nothing in return.
fn pull(ours: &mut Replica<Markdown>, theirs: &Replica<Markdown>) {
    let mut plain = theirs.automerge().clone();
    let (mut to_them, mut to_us) = (Peer::new(), State::new());
    while let Some(question) = ours.message_for(&mut to_them) {
        plain.receive_sync_message(&mut to_us, Message::decode(&question).unwrap()).unwrap();
        if let Some(answer) = plain.generate_sync_message(&mut to_us) {
            receive(ours, &mut to_them, &answer.encode());
        }
    }
}

#[test]
fn marks_that_one_person_types_stay() {
    let [mut a, mut b] = replicas("- [ ] tea\n");
    for expected in ["- [x ] tea\n", "- [xx ] tea\n"] {
        a.edit(edit(3..3, "x")).unwrap();
        sync(&mut a, &mut b);
        assert_eq!(b.text(), expected);
    }
}

#[test]
fn brackets_that_are_no_box_keep_both_marks() {
    let mut a = Replica::new(Json::default(), r#"["[ ]"]"#).unwrap();
    let mut b = a.fork();
    for replica in [&mut a, &mut b] {
        replica.edit(edit(3..4, "x")).unwrap();
    }
    sync(&mut a, &mut b);
    assert_eq!(a.text(), r#"["[xx]"]"#);
}

#[test]
fn a_binding_names_the_surplus_marks() {
    let [mut a, mut b] = replicas("- [ ] tea\n");
    set(&mut a, "tea", "x");
    set(&mut b, "tea", "x");
    let mut ours = a.automerge().clone();
    let mut binding =
        Binding::new(Markdown::gfm(), &ours, a.text_object().unwrap().clone()).unwrap();
    let before = ours.get_heads();
    let after = ours.merge(&mut b.automerge().clone()).unwrap();
    let update = binding.apply(&ours, &ours.diff(&before, &after)).unwrap();
    assert_eq!(binding.text(), "- [xx] tea\n");
    assert_eq!(binding.task_box_repairs(&ours, &update), [edit(4..5, "")]);
}
