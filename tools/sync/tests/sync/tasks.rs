//! Changes of the tree merge as well as typing does.

use regreen::{AstNode, Draft};
use regreen_markdown::{Kind, Markdown, ast::ListItem};
use regreen_pandoc::ast::Inline;
use regreen_sync::Replica;
use regreen_testkit::{Choices, edit, properties};

use crate::{replicas, sync};

properties! {
    two_ticks_and_typing_all_survive: |c| check_ticks(c);
}

fn items(replica: &Replica<Markdown>) -> Vec<ListItem> {
    replica.root().walk().filter_map(|(_, it)| ListItem::cast(it.into_node()?)).collect()
}

fn tick_in_the_tree(replica: &mut Replica<Markdown>, item: usize) {
    let marker = items(replica)[item].task_marker().unwrap();
    let written = replica.write(marker, &Draft::token(Kind::TaskMarker, "[x]")).unwrap();
    replica.edit_all(written.edits().to_vec()).unwrap();
}

fn tick_in_the_pandoc_ast(replica: &mut Replica<Markdown>, item: usize) {
    let (mut ast, mut seen) = (regreen_pandoc::read(replica).unwrap(), 0);
    ast.visit_inlines(|inlines| {
        if inlines.first() == Some(&Inline::Str("☐".into())) {
            inlines[0] = Inline::Str(if seen == item { "☒" } else { "☐" }.into());
            seen += 1;
        }
    });
    let (written, _) = regreen_pandoc::write(replica, &ast).unwrap();
    replica.edit_all(written.edits().to_vec()).unwrap();
}

fn check_ticks(choices: &mut Choices) {
    let count = 2 + choices.below(6);
    let (bullet, end) = (choices.pick(&["-", "*", "1."]), choices.pick(&["\n", "\r\n", "\n\n"]));
    let line = |mark: char, words: &str| format!("{bullet} [{mark}] {words}{end}");
    let words: Vec<_> = (0..count).map(|_| choices.pick(&["tea", "café ☕", "😀 jam"])).collect();
    let mut all = replicas::<3>(&words.iter().map(|words| line(' ', words)).collect::<String>());

    let first = choices.below(count);
    let second = (first + 1 + choices.below(count - 1)) % count;
    tick_in_the_tree(&mut all[0], first);
    // Pandoc has no boxes in a numbered list.
    let tick = if bullet == "1." { tick_in_the_tree } else { tick_in_the_pandoc_ast };
    tick(&mut all[1], second);

    let (item, typed) = (choices.below(count), choices.pick(&["very ", "語", "*new* "]));
    let mut at = usize::from(items(&all[2])[item].task_marker().unwrap().range().end()) + 1;
    for key in typed.chars() {
        all[2].edit(edit(at..at, &key.to_string())).unwrap();
        at += key.len_utf8();
    }

    all.rotate_left(choices.below(3));
    for pair in [[0, 1], [1, 2], [2, 0]] {
        let [a, b] = all.get_disjoint_mut(pair).unwrap();
        sync(a, b);
    }
    let is_ticked = |n: usize| n == first || n == second;
    let expected = (0..count).map(|n| {
        let words = [if n == item { typed } else { "" }, words[n]].concat();
        line(if is_ticked(n) { 'x' } else { ' ' }, &words)
    });
    let expected: String = expected.collect();
    for replica in &all {
        assert_eq!(replica.text(), expected);
        let boxes = items(replica).into_iter().map(|item| item.is_checked());
        assert!(boxes.eq((0..count).map(|n| Some(is_ticked(n)))));
    }
}
