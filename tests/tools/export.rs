//! Trees as plain rowan has them.

use std::ptr;

use regreen::{
    Export, Grammar, Snapshot, SyntaxKind, TextEdit,
    rowan::{self, SyntaxNode, WalkEvent},
};

use crate::{python, statements};

/// A language of code that knows nothing of Regreen.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Raw {}

impl rowan::Language for Raw {
    type Kind = u16;

    fn kind_from_raw(raw: rowan::SyntaxKind) -> u16 {
        raw.0
    }

    fn kind_to_raw(kind: u16) -> rowan::SyntaxKind {
        rowan::SyntaxKind(kind)
    }
}

pub fn check<G: Grammar>(export: &mut Export<G::Kind>, snapshot: &Snapshot<G>) {
    let root: SyntaxNode<Raw> = export.update(snapshot.view());
    let exported = root.preorder_with_tokens().filter_map(|event| match event {
        WalkEvent::Enter(it) => Some((it.kind(), it.text_range(), it.parent().map(|it| it.kind()))),
        WalkEvent::Leave(_) => None,
    });
    let raw = |kind: G::Kind| kind.to_raw();
    let ours = snapshot.root().walk();
    let ours =
        ours.map(|(_, it)| (raw(it.kind()), it.range(), it.parent().map(|it| raw(it.kind()))));
    assert_eq!(exported.collect::<Vec<_>>(), ours.collect::<Vec<_>>());
    assert_eq!(root.to_string(), snapshot.text());
}

#[test]
fn a_second_export_shares_what_did_not_change() {
    let long = format!("def f():\n{}", statements(100).replace("value", "    value"));
    let (mut doc, mut export) = (python(&long.repeat(50)), Export::new());
    let first: SyntaxNode<Raw> = export.update(doc.view());
    doc.edit(TextEdit::insert((long.len() as u32 * 20 + 15).into(), "x")).unwrap();
    let second: SyntaxNode<Raw> = export.update(doc.view());
    let pairs = first.children().zip(second.children());
    assert_eq!(pairs.filter(|(a, b)| ptr::eq(a.green(), b.green())).count(), 49);
    check(&mut export, &doc);
}
