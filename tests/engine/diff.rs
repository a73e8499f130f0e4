//! The changed subtrees of two trees.

use expect_test::{Expect, expect};
use regreen::{TextEdit, diff};

use crate::{json, numbers, range};

fn check(old: &str, new: &str, expected: Expect) {
    let differences = diff(&json(old).root(), &json(new).root());
    let lines =
        differences.iter().map(|it| format!("{:?} -> {:?}\n", it.old_element(), it.new_element()));
    expected.assert_eq(&lines.collect::<String>());
}

#[test]
fn changes_are_found_at_their_own_depth() {
    check(
        r#"{"a": [1, 2], "b": {"c": true}}"#,
        r#"{"a": [1, 3], "b": {"c": []}}"#,
        expect![[r#"
        Some(Number@10..11 "2") -> Some(Number@10..11 "3")
        Some(True@25..29 "true") -> Some(Array@25..27)
    "#]],
    );
}

#[test]
fn an_insertion_does_not_shift_what_follows() {
    check(
        "[[1],[2],[3]]",
        "[[1],[9],[2],[3]]",
        expect![[r#"
        None -> Some(Array@5..8)
        None -> Some(Comma@8..9 ",")
    "#]],
    );
}

#[test]
fn equal_trees_have_no_differences() {
    assert!(diff(&json(&numbers(500)).root(), &json(&numbers(500)).root()).is_empty());
}

#[test]
fn among_equal_siblings_a_change_names_the_edited_one() {
    for (item, count) in [("[1],", 9), ("1,", 9), ("[1],", 300), ("1,", 300)] {
        let mut doc = json(&format!("[{}0]", item.repeat(count)));
        for at in (0..count).map(|index| 1 + index * 7 % count * item.len()) {
            let whole = range(at, at + item.len());
            assert_eq!(doc.edit(TextEdit::insert(whole.start(), item)).unwrap().ranges(), [whole]);
            assert_eq!(doc.edit(TextEdit::delete(whole)).unwrap().ranges(), [range(at, at)]);
        }
    }
}

#[test]
fn an_edit_of_a_long_list_is_one_difference() {
    let text = numbers(20_000);
    let at = text.find("12345").unwrap();
    let change = json(&text).edit(TextEdit::replace(range(at, at + 5), "[]")).unwrap();
    let ranges: Vec<_> =
        change.differences().iter().map(|it| (it.old_range(), it.new_range())).collect();
    assert_eq!(ranges, [(range(at, at + 5), range(at, at + 2))]);
}

#[test]
fn long_sequences_of_like_items_pair_as_far_as_they_can() {
    let pairs = |old: &str, new: &str| {
        let (old, new) = (old.repeat(300), new.repeat(300));
        let pairs = regreen::pair_up(old.as_bytes(), new.as_bytes(), &[&|byte| *byte]);
        assert!(pairs.iter().flatten().is_sorted_by(|a, b| a < b));
        assert!(
            pairs
                .iter()
                .zip(new.bytes())
                .all(|(it, byte)| it.is_none_or(|it| old.as_bytes()[it] == byte))
        );
        pairs
    };
    assert_eq!(pairs("aaa", "aba")[..4], [Some(0), None, Some(2), Some(3)]);
    assert_eq!(pairs("aa", "aab")[..4], [Some(0), Some(1), None, Some(2)]);
    for (old, new, count) in [
        ("aab", "ab", 600),
        ("abc", "axbc", 900),
        ("ab", "ba", 599),
        ("ab", "cd", 0),
        ("xaxb", "byay", 599),
    ] {
        assert_eq!(pairs(old, new).iter().flatten().count(), count);
    }
}

#[test]
fn long_sequences_pair_what_stayed() {
    let distinct: Vec<u32> = (2..20_002).collect();
    let alike: Vec<u32> = (0..20_000).map(|n| n * n / 7 % 2).collect();
    let moved = |items: &[u32], count: usize| [&items[count..], &items[..count]].concat();
    let swapped = |items: &[u32]| {
        let mut items = items.to_vec();
        (0..items.len()).step_by(1000).for_each(|at| items.swap(at, at + 3));
        items
    };
    let rare_first = [&[7], &alike[..]].concat();
    let reversed = distinct.iter().rev().copied().collect();
    for (old, new, most_lost) in [
        (&distinct, moved(&distinct, 5000), 5000),
        (&distinct, swapped(&distinct), 40),
        (&distinct, reversed, 19_999),
        (&alike, swapped(&alike), 40),
        (&rare_first, moved(&rare_first, 1), 1),
    ] {
        let hunks = regreen::hunks(old, &new);
        let mut patched = old.clone();
        for (lost, gained) in hunks.iter().rev().cloned() {
            patched.splice(lost, new[gained].iter().copied());
        }
        assert!(patched == new);
        let lost: usize = hunks.iter().map(|(lost, _)| lost.len()).sum();
        assert!(lost <= most_lost, "{lost} of at most {most_lost}");
    }
}
