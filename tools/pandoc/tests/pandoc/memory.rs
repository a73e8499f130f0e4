//! The peak of the heap when a long list goes through JSON and back, as in `regreen filter`.
//!
//! One AST of these lists takes about 25 times their text, so no bound leaves room for a second.

use regreen_pandoc::{Pandoc, read, write_owned};

use crate::{GFM, parse};

const ITEMS: usize = 3000;

/// As a multiple of the text's length. The document is parsed before, so its own tree does not count.
fn peak(item: fn(usize) -> String, old: &str, new: &str) -> u64 {
    let text: String = (0..ITEMS).map(item).collect();
    let doc = parse(GFM, &text);
    let mut written = None;
    let heap = allocation_counter::measure(|| {
        let json = read(&doc).unwrap().to_json().replace(&format!("{old:?}"), &format!("{new:?}"));
        let ast = Pandoc::from_json(&json).unwrap();
        drop(json);
        written = Some(write_owned(&doc, ast).unwrap().0);
    });
    assert_eq!(written.unwrap().text(), text.replace(&format!(" {old} "), &format!(" {new} ")));
    heap.bytes_max / text.len() as u64
}

fn long(number: usize) -> String {
    format!("- item number {number} with a few words\n")
}

fn short(number: usize) -> String {
    format!("- {} {number:05}\n", if number % 1499 == 1498 { "rare" } else { "item" })
}

#[test]
fn a_list_that_stays_is_held_as_one_ast() {
    let peaks = [peak(long, "item", "item"), peak(short, "item", "item")];
    assert!(peaks[0] <= 50 && peaks[1] <= 50, "{peaks:?}");
}

#[test]
fn a_few_changed_items_add_no_second_ast() {
    let peaks = [peak(long, "1234", "many"), peak(short, "rare", "changed")];
    assert!(peaks[0] <= 50 && peaks[1] <= 65, "{peaks:?}");
}

#[test]
fn a_change_of_every_item_adds_no_second_ast() {
    let peak = peak(long, "item", "thing");
    assert!(peak <= 85, "{peak}");
}
