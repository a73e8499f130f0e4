//! A binding to a text in the caller's own Automerge document.

use std::ops::Range;

use regreen::oracle;
use regreen_markdown::Markdown;
use regreen_sync::{
    Binding, Error,
    automerge::{
        AutoCommit, ObjId, ObjType, ROOT, ReadDoc, TextEncoding,
        marks::{ExpandMark, Mark},
        transaction::Transactable,
    },
};
use regreen_testkit::{Choices, apply, edit, properties};

use crate::network::{ENCODINGS, UNICODE};

properties! {
    patches_become_the_same_edits: |c| check_patches(c);
}

/// A text inside a map.
fn bound(encoding: TextEncoding, text: &str) -> (AutoCommit, ObjId, Binding<Markdown>) {
    let mut automerge = AutoCommit::new_with_encoding(encoding);
    let files = automerge.put_object(ROOT, "files", ObjType::Map).unwrap();
    let object = automerge.put_object(files, "notes.md", ObjType::Text).unwrap();
    automerge.splice_text(&object, 0, 0, text).unwrap();
    automerge.update_diff_cursor();
    let binding = Binding::new(Markdown::gfm(), &automerge, object.clone()).unwrap();
    (automerge, object, binding)
}

fn catch_up(automerge: &mut AutoCommit, object: &ObjId, binding: &mut Binding<Markdown>) {
    let (patches, old) = (automerge.diff_incremental(), binding.text());
    let update = binding.apply(automerge, &patches).unwrap();
    assert_eq!(binding.text(), automerge.text(object).unwrap());
    assert_eq!(apply(&old, update.edits()), binding.text());
    oracle::check(binding).unwrap();
}

/// Splices in any order, and inside one another. What they insert is often like its neighbours, where
/// comparing texts would give other edits than the patches do.
fn check_patches(choices: &mut Choices) {
    let encoding = choices.pick(&ENCODINGS);
    let len = |text: &str| match encoding {
        TextEncoding::Utf8CodeUnit => text.len(),
        TextEncoding::Utf16CodeUnit => text.encode_utf16().count(),
        _ => text.chars().count(),
    };
    let words = |choices: &mut Choices, most| -> String {
        (0..choices.below(most)).map(|_| choices.pick(&UNICODE)).collect()
    };
    let old = words(choices, 400);
    let (mut automerge, object, mut binding) = bound(encoding, &old);
    let (mut text, mut is_old, mut patches) = (old.clone(), vec![true; old.len()], Vec::new());
    for _ in 0..choices.below(12) {
        let start = choices.offset(&text);
        let end = text.floor_char_boundary(start + choices.length(300));
        let typed = words(choices, 30);
        let removed = len(&text[start..end]).cast_signed();
        automerge.splice_text(&object, len(&text[..start]), removed, &typed).unwrap();
        text.replace_range(start..end, &typed);
        is_old.splice(start..end, typed.bytes().map(|_| false));
        patches.extend(automerge.diff_incremental());
    }

    let update = binding.apply(&automerge, &patches).unwrap();
    assert_eq!(binding.text(), text);
    let mut kept = vec![true; old.len()];
    for edit in update.edits().iter().rev() {
        kept.splice(Range::<usize>::from(edit.range()), edit.text().bytes().map(|_| false));
    }
    assert_eq!(kept, is_old);
    oracle::check(&binding).unwrap();
}

#[test]
fn rich_text_and_other_objects_do_not_move_positions() {
    for encoding in ENCODINGS {
        let (mut automerge, object, mut binding) = bound(encoding, "one two 😀");
        let bold = Mark::new("bold".into(), true, 1, 5);
        automerge.mark(&object, bold, ExpandMark::Both).unwrap();
        let other = automerge.put_object(ROOT, "other", ObjType::Text).unwrap();
        automerge.splice_text(other, 0, 0, "elsewhere").unwrap();
        catch_up(&mut automerge, &object, &mut binding);

        automerge.split_block(&object, 3).unwrap();
        automerge.put(&object, 0, "Ø").unwrap();
        catch_up(&mut automerge, &object, &mut binding);
        assert_eq!(binding.text(), "Øne\u{fffc} two 😀");

        binding.edit_all(&mut automerge, [edit(4..7, ","), edit(16..16, "!")]).unwrap();
        assert_eq!(automerge.text(&object).unwrap(), "Øne, two 😀!");
    }
}

#[test]
fn missed_patches_refuse_an_edit_and_are_made_up_for() {
    let (mut automerge, object, mut binding) = bound(ENCODINGS[0], "tea");
    automerge.splice_text(&object, 0, 0, "green ").unwrap();
    assert_eq!(binding.edit_all(&mut automerge, [edit(0..1, "")]).unwrap_err(), Error::Behind);
    assert_eq!(binding.apply(&automerge, &[]).unwrap().edits(), [edit(0..0, "green ")]);
}

#[test]
fn only_a_text_in_known_units_can_be_bound() {
    let bind = |encoding, kind| {
        let mut automerge = AutoCommit::new_with_encoding(encoding);
        let object = automerge.put_object(ROOT, "it", kind).unwrap();
        Binding::new(Markdown::gfm(), &automerge, object).unwrap_err()
    };
    assert_eq!(bind(ENCODINGS[0], ObjType::List), Error::NotText);
    assert_eq!(bind(TextEncoding::GraphemeCluster, ObjType::Text), Error::Graphemes);
}
