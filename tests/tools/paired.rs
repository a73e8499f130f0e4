//! The paired walk, and the differences that are found with it.

use expect_test::expect;
use regreen::{
    ElementRef, Grammar, NodeRef, Paired, PairedWalk, SyntaxKind, TextEdit, TextSize, Visit,
};
use regreen_testkit::{Choices, apply};

use crate::{Step, chain, python, statements};

fn describe<K: SyntaxKind>(visit: Visit<K>, out: &mut Vec<String>) {
    match visit {
        Visit::Whole(ElementRef::Node(node)) => {
            describe(Visit::Enter(node), out);
            node.elements().for_each(|element| describe(Visit::Whole(element), out));
            describe(Visit::Leave(node), out);
        }
        _ => out.push(format!("{visit:?}")),
    }
}

pub fn check<G: Grammar>(&Step { old, new, change }: &Step<G>, choices: &mut Choices) {
    let enters: [fn(G::Kind) -> bool; 3] = [|_| true, |_| false, |kind| kind.to_raw() % 3 > 0];
    let mut walk = PairedWalk::new(old.view(), new.view()).entering(choices.pick(&enters));
    let (mut seen, mut splits) = ([Vec::new(), Vec::new()], choices.length(30));
    while let Some(step) = walk.next() {
        match step {
            Paired::Old(visit) => describe(visit, &mut seen[0]),
            Paired::New(visit) => describe(visit, &mut seen[1]),
            Paired::Shared(a, b) if splits > 0 => {
                splits -= 1;
                walk.split(a, b);
            }
            Paired::Shared(a, b) => {
                assert_eq!(a.range().len(), b.range().len());
                assert_eq!(a.elements().count(), b.elements().count());
                for pair in a.elements().zip(b.elements()) {
                    assert!(match pair {
                        (ElementRef::Node(a), ElementRef::Node(b)) => a.same_content(b),
                        (ElementRef::Token(a), ElementRef::Token(b)) =>
                            (a.kind(), a.text()) == (b.kind(), b.text()),
                        _ => false,
                    });
                    describe(Visit::Whole(pair.0), &mut seen[0]);
                    describe(Visit::Whole(pair.1), &mut seen[1]);
                }
            }
        }
    }
    for (root, seen) in [old.view(), new.view()].into_iter().zip(seen) {
        let mut all = Vec::new();
        root.elements().for_each(|element| describe(Visit::Whole(element), &mut all));
        assert_eq!(seen, all);
    }

    let (text, differences, ranges) = (new.text(), change.differences(), change.ranges());
    let mut edits = Vec::new();
    for it in &differences {
        for (element, range) in
            [(it.old_element(), it.old_range()), (it.new_element(), it.new_range())]
        {
            assert!(element.map_or(range.is_empty(), |element| element.range() == range));
        }
        assert!(it.old_element().or(it.new_element()).is_some());
        assert!(ranges.iter().any(|range| range.contains_range(it.new_range())));
        edits.push(TextEdit::replace(it.old_range(), &text[it.new_range()]));
    }
    assert_eq!(apply(&old.text(), &edits), text);
}

fn unshared<K: SyntaxKind>(old: NodeRef<K>, new: NodeRef<K>) -> String {
    let steps = PairedWalk::new(old, new).filter(|step| !matches!(step, Paired::Shared(..)));
    steps.map(|step| format!("{step:?}\n")).collect()
}

#[test]
fn what_moves_under_a_new_parent_is_still_shared() {
    let mut doc = python("a = 1\nb = 2\nc = 3\n");
    let old = doc.snapshot();
    doc.edit(TextEdit::insert(6.into(), "if x: ")).unwrap();
    expect![[r#"
        Old(Enter(Assign@6..11))
        New(Enter(If@6..17))
        New(Whole(IfKeyword@6..8 "if"))
        New(Whole(Whitespace@8..9 " "))
        New(Enter(Name@9..10))
        New(Whole(Identifier@9..10 "x"))
        New(Leave(Name@9..10))
        New(Whole(Colon@10..11 ":"))
        New(Whole(Whitespace@11..12 " "))
        New(Enter(Block@12..17))
        New(Enter(Assign@12..17))
        New(Leave(Assign@12..17))
        New(Leave(Block@12..17))
        Old(Leave(Assign@6..11))
        New(Leave(If@6..17))
    "#]]
    .assert_eq(&unshared(old.view(), doc.view()));
}

#[test]
fn distant_edits_of_a_long_list_take_few_steps() {
    let text = statements(20_000);
    let mut doc = python(&text);
    let old = doc.snapshot();
    let at = |word| TextSize::new(text.find(word).unwrap() as u32);
    let edits =
        ["value_100 ", "value_9000 ", "value_19000 "].map(|it| TextEdit::insert(at(it), "pass\n"));
    assert_eq!(doc.edit_all(edits).unwrap().ranges().len(), 3);
    assert!(PairedWalk::new(old.view(), doc.view()).count() < 200);
}

#[test]
fn the_deepest_tree_needs_no_deep_stack() {
    let (old, new) = (python(&chain("a")), python(&chain("b")));
    assert_eq!(unshared(old.view(), new.view()).lines().count(), 4 * 2042 + 2);
    assert_eq!(regreen::diff(&old.root(), &new.root()).len(), 1);
}
