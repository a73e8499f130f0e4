//! A tick through the AST changes one byte, whatever the item and its neighbours are like.

use std::env;

use regreen_markdown::Markdown;
use regreen_pandoc::{
    Pandoc,
    ast::{Block, Inline},
    read, write,
};
use regreen_testkit::{Choices, seeded_bytes};

use crate::{GFM, QUARTO, check, parse, shown};

const STARTS: [&str; 9] = ["[ ] ", "[ ] ", "[x] ", "[X] ", "[ ]   ", "[x]\t", "☐ ", "☒ ", ""];
const TEXTS: [&str; 22] = [
    "a",
    "a",
    "b *c*  ",
    "a\nb",
    "a\n===",
    "a\nb\n  ---",
    "☐ a",
    "☒",
    "a ☐",
    "[ ] a",
    "![a](b)",
    "# a",
    "",
    "\na",
    "\n  a\nb",
    "\n☐ a",
    "\na\n===",
    "\n> a",
    "\n```\na\n```",
    "\n[d]: /u",
    "a\n\nb",
    "a\n\n\n    b",
];

fn list(choices: &mut Choices, depth: usize) -> String {
    let marker = choices.pick(&["- ", "- ", "* ", " +  ", "-\t", "1. ", "07) "]);
    let indent = if marker == "-\t" { "\t".to_owned() } else { " ".repeat(marker.len()) };
    let mut text = String::new();
    for _ in 0..=choices.below(5) {
        let (start, rest) = (choices.pick(&STARTS), choices.pick(&TEXTS));
        let is_bare = rest.lines().next().is_none_or(str::is_empty) && choices.one_in(2);
        let mut item = [if is_bare { start.trim_end() } else { start }, rest].concat();
        if depth < 2 && choices.one_in(5) {
            item += choices.pick(&["\n", "\n\n"]);
            item += list(choices, depth + 1).trim_end();
        }
        text += marker;
        text += &item.replace('\n', &format!("\n{indent}"));
        text += choices.pick(&["\n", "\n", "\n", "\n", "\n\n", "\n\n", "\nlazy\n"]);
    }
    text
}

fn document(choices: &mut Choices) -> String {
    let list = list(choices, 0);
    let text = match choices.below(8) {
        0 => format!("> {}\n", list.trim_end().replace('\n', "\n> ")),
        1 => format!("a[^n]\n\n[^n]: b\n\n    {}", list.replace('\n', "\n    ")),
        2 => list.trim_end().to_owned(),
        3 => format!("a\n\n{list}\nb\n"),
        _ => list,
    };
    text.replace('\n', choices.pick(&["\n", "\n", "\r\n"]))
}

/// Ticks or clears the box that `item` starts with. In a numbered item that is text.
fn toggle(item: &mut [Block]) -> Option<()> {
    let (Block::Plain(inlines) | Block::Para(inlines)) = item.first_mut()? else { return None };
    let pairs = [("☐", "☒"), ("☒", "☐"), ("[ ]", "[x]"), ("[x]", "[ ]"), ("[X]", "[ ]")];
    let (old, new) = pairs.into_iter().find(|it| inlines.starts_with(&Inline::words(it.0)))?;
    inlines.splice(..Inline::words(old).len(), Inline::words(new));
    Some(())
}

/// `ast` with the `chosen` items toggled, how many boxes that changed, and how many items there are.
fn toggled(ast: &Pandoc, chosen: impl Fn(usize) -> bool) -> (Pandoc, usize, usize) {
    let (mut ast, mut ticks, mut count) = (ast.clone(), 0, 0);
    ast.visit_blocks(|blocks| {
        for block in blocks {
            if let Block::BulletList(items) | Block::OrderedList(_, items) = block {
                for item in items {
                    ticks += usize::from(chosen(count) && toggle(item).is_some());
                    count += 1;
                }
            }
        }
    });
    (ast, ticks, count)
}

/// Toggles each box in `text`, and then all at once. Gives the writes that are refused, or change
/// more than a byte a box.
fn large_ticks(dialect: Markdown, text: &str) -> Vec<String> {
    let doc = parse(dialect, text);
    let old = read(&doc).unwrap();
    let all = toggled(&old, |_| true);
    let each = (0..all.2).map(|index| toggled(&old, |it| it == index));
    let flaw = |(ast, ticks, _)| match write(&doc, &ast) {
        Ok((written, _)) => {
            let new = written.text();
            let changed = text.bytes().zip(new.bytes()).filter(|(a, b)| a != b).count();
            (new.len() != text.len() || changed != ticks).then(|| shown(text, &written))
        }
        Err(error) => Some(format!("{text}: {error}")),
    };
    each.chain([all]).filter_map(flaw).collect()
}

#[test]
fn a_tick_leaves_the_rest_of_its_item() {
    check(GFM, "- [ ] a\n  ---\n", "- [x] a\n  ---\n", "- [« →x»] a\n  ---\n");
    check(GFM, "- [ ] \n  a\n", "- [x] a\n", "- [« →x»] \n  a\n");
    check(GFM, "- [ ]\n  a b\n", "- [x] a c\n", "- [« →x»]\n  a «b→c»\n");
    check(GFM, "- ☐ a\n- [ ] b\n", "- ☐ a\n- [x] b\n", "- ☐ a\n- [« →x»] b\n");
    let loose = "- [ ] a\n- ☐ b\n- ☐ c\n\n- d\n";
    check(GFM, loose, &loose.replace("[ ]", "[x]"), &loose.replace("[ ]", "[« →x»]"));
}

#[test]
fn a_tick_is_one_byte_in_generated_lists() {
    let mut large = Vec::new();
    for seed in 0..env::var("REGREEN_CASES").map_or(100, |cases| cases.parse().unwrap()) {
        let bytes = seeded_bytes(seed);
        let choices = &mut Choices(&bytes);
        large.extend(large_ticks(choices.pick(&[GFM, GFM, QUARTO]), &document(choices)));
    }
    large.sort_by_key(String::len);
    assert!(large.is_empty(), "of {}: {:#?}", large.len(), &large[..large.len().min(5)]);
}
