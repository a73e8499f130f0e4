//! Local edits become the smallest splices, and remote ones say what they changed.

use expect_test::{Expect, expect};
use regreen::{EditError, TextEdit};
use regreen_json::Json;
use regreen_markdown::Markdown;
use regreen_sync::{Error, Replica};
use regreen_testkit::edit;

use crate::{replicas, sync};

/// Shows the edits that another replica gets, and checks that Automerge has an operation for each of
/// their characters and no more.
fn check_splices(old: &str, new: &str, expected: Expect) {
    let [mut a, mut b] = replicas(old);
    let heads = a.automerge().get_heads();
    a.set_text(new).unwrap();
    let operations: usize = a.automerge().get_changes(&heads).iter().map(|it| it.len()).sum();
    let updates = sync(&mut a, &mut b);
    let edits: Vec<_> = updates.iter().flat_map(|update| update.edits()).collect();
    let chars = |edit: &&TextEdit| old[edit.range()].chars().chain(edit.text().chars()).count();
    assert_eq!(operations, edits.iter().map(chars).sum::<usize>());
    let show = |edit: &&TextEdit| format!("{:?} to {:?}", &old[edit.range()], edit.text());
    expected.assert_eq(&edits.iter().map(show).collect::<Vec<_>>().join(", "));
}

#[test]
fn only_what_differs_is_spliced() {
    check_splices("one two", "one and two", expect![[r#""" to "and ""#]]);
    check_splices("- [ ] buy tea", "- [x] buy teas", expect![[r#"" " to "x", "" to "s""#]]);
    check_splices("a\nb\nc\nd\n", "A\nb\nc\n", expect![[r#""a" to "A", "\nd" to """#]]);
    check_splices("😀 é 語", "😁 é 言語", expect![[r#""😀" to "😁", "" to "言""#]]);
    check_splices(
        "日本語を書くのは楽しい",
        "英語を書くのは楽しいね",
        expect![[r#""日本" to "英", "" to "ね""#]],
    );
    check_splices("stone", "otter", expect![[r#""stone" to "otter""#]]);
    check_splices("same", "same", expect![""]);
}

#[test]
fn an_edit_inside_a_replaced_text_survives() {
    let [mut a, mut b] = replicas("The quick fox jumps.\n");
    a.set_text("A quick fox sleeps.\n").unwrap();
    b.edit(edit(10..10, "brown ")).unwrap();
    sync(&mut a, &mut b);
    assert_eq!(a.text(), "A quick brown fox sleeps.\n");
}

#[test]
fn a_remote_keystroke_is_parsed_incrementally_and_names_its_subtree() {
    let text = format!("[{}\"é😀\", [7]]", "{\"a\": 1}, ".repeat(500));
    let mut a = Replica::new(Json::default(), &text).unwrap();
    let mut b = a.fork();
    let key = edit(text.len() - 2..text.len() - 2, "0");
    a.edit(key.clone()).unwrap();
    let [update] = &sync(&mut a, &mut b)[..] else { panic!("one update has edits") };
    assert_eq!(update.edits(), [key]);
    let [difference] = &update.change().differences()[..] else { panic!("one token differs") };
    assert_eq!(difference.new_element().unwrap().text(), "70");
    assert!(
        update.change().relexed_bytes() < 300 && update.change().reparsed_bytes() < 100,
        "{update:?}"
    );
}

#[test]
fn distant_remote_edits_leave_the_text_between_them_alone() {
    let text = "A paragraph.\n\n".repeat(300);
    let [mut a, mut b] = replicas(&text);
    a.edit(edit(text.len()..text.len(), "End")).unwrap();
    a.edit(edit(0..1, "One")).unwrap();
    let updates = sync(&mut a, &mut b);
    assert_eq!(updates[0].edits().len(), 2);
    assert!(updates[0].change().reparsed_bytes() < 100, "{updates:?}");
}

#[test]
fn a_refused_edit_changes_nothing() {
    let mut replica = Replica::new(Markdown::gfm(), "é").unwrap();
    let saved = replica.save();
    let error = replica.edit_all([edit(2..2, "x"), edit(0..1, "")]).unwrap_err();
    assert_eq!(error, Error::Edit(EditError::InsideCharacter(1.into())));
    assert!(replica.edit(edit(0..3, "")).is_err());
    assert!(replica.edit_all([edit(0..2, "a"), edit(0..2, "b")]).is_err());
    assert_eq!((replica.text().as_str(), replica.save()), ("é", saved));
}
