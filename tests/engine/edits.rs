//! One edit, batches and `set_text`.

use regreen::{EditError, TextEdit, oracle};

use crate::{json, numbers, range};

#[test]
fn a_bad_edit_leaves_the_document_as_it_was() {
    let mut doc = json("[\"é\"]");
    let before = doc.root();
    let good = TextEdit::insert(0.into(), " ");
    let too_far = doc.edit(TextEdit::delete(range(5, 7))).unwrap_err();
    let EditError::OutOfRange { range: edited, len, .. } = too_far else { panic!("{too_far}") };
    assert_eq!((edited, len), (range(5, 7), 6.into()));
    for (edit, error) in [
        (TextEdit::delete(range(5, 7)), too_far),
        (TextEdit::insert(3.into(), "x"), EditError::InsideCharacter(3.into())),
        (TextEdit::delete(range(2, 3)), EditError::InsideCharacter(3.into())),
    ] {
        assert_eq!(doc.edit(edit.clone()).unwrap_err(), error);
        assert_eq!(doc.edit_all([good.clone(), edit]).unwrap_err(), error);
    }
    let overlapping = [TextEdit::delete(range(0, 2)), TextEdit::insert(1.into(), "x")];
    assert_eq!(
        doc.edit_all(overlapping).unwrap_err(),
        EditError::Overlap(range(0, 2), range(1, 1))
    );
    assert_eq!((doc.root(), doc.text()), (before, "[\"é\"]".to_owned()));
}

#[test]
fn a_batch_comes_in_any_order() {
    let mut doc = json("[1, 2]");
    let insert = |offset: u32, text: &str| TextEdit::insert(offset.into(), text);
    doc.edit_all([
        TextEdit::replace(range(4, 5), "9"),
        insert(4, "7"),
        insert(4, "8"),
        insert(0, " "),
    ])
    .unwrap();
    assert_eq!(doc.text(), " [1, 789]");
}

#[test]
fn distant_edits_of_a_batch_stay_apart() {
    let text = numbers(20_000);
    let mut doc = json(&text);
    let end = text.len() - 1;
    let change = doc
        .edit_all([TextEdit::replace(range(1, 2), "7"), TextEdit::replace(range(end, end), "7")])
        .unwrap();
    assert_eq!(change.ranges(), [range(1, 2), range(end - 5, end + 1)]);
    assert!(change.relexed_bytes() < 600 && change.reparsed_bytes() < 400, "{change:?}");
}

#[test]
fn set_text_finds_distant_edits_in_long_and_short_lines() {
    for separator in [", ", ",\n"] {
        let text = numbers(20_000).replace(", ", separator);
        let mut doc = json(&text);
        let change =
            doc.set_text(&text.replacen("100,", "\"é\",", 1).replacen("19000,", "", 1)).unwrap();
        assert_eq!(change.ranges().len(), 2);
        assert!(change.relexed_bytes() < 700 && change.reparsed_bytes() < 600, "{change:?}");
        oracle::check(&doc).unwrap();
    }
}

#[test]
fn no_change_costs_nothing() {
    let mut doc = json("[1]");
    for change in [doc.edit(TextEdit::insert(1.into(), "")), doc.edit_all([]), doc.set_text("[1]")]
    {
        let change = change.unwrap();
        assert_eq!(
            (change.ranges(), change.relexed_bytes(), change.reused_bytes()),
            (vec![], 0, 3)
        );
    }
}

#[test]
fn a_snapshot_outlives_edits_and_crosses_threads() {
    let text = numbers(5000);
    let mut doc = json(&text);
    let snapshot = doc.snapshot();
    doc.edit(TextEdit::delete(range(100, 20_000))).unwrap();
    std::thread::scope(|scope| {
        scope.spawn(|| assert_eq!(snapshot.root().text(), text));
        scope.spawn(move || oracle::check(&doc).unwrap());
    });
    assert_eq!(snapshot.slice(range(1, 5)).unwrap(), "0, 1");
    assert_eq!(snapshot.slice(range(1, text.len() + 1)), None);
    oracle::check(&snapshot).unwrap();
}
