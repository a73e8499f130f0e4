//! Memoized folds.

use std::{
    panic::{AssertUnwindSafe, catch_unwind},
    sync::{
        Arc,
        atomic::{AtomicUsize, Ordering::Relaxed},
    },
};

use regreen::{
    Combine, Findings, Fold, Grammar, NodeRef, Snapshot, SyntaxKind, TextEdit, TextRange, TextSize,
};
use regreen_python::Kind;

use crate::{chain, python, statements, views::meets};

/// Unlike a sum, it depends on the order.
#[derive(Clone, Default)]
pub struct Text(String);

impl Combine for Text {
    fn append(&mut self, next: &Self, offset: TextSize) {
        assert_eq!(offset, TextSize::of(&self.0));
        self.0 += &next.0;
    }
}

type Everything<K> = (Text, Findings<K>);

pub fn of_everything<K: SyntaxKind>() -> Fold<K, Everything<K>> {
    Fold::new(|node, (_, nodes): &mut Everything<K>| nodes.push(node.range(), node.kind()))
        .with_tokens(|token, (text, _)| text.0 += token.text())
}

pub fn check<G: Grammar>(fold: &mut Fold<G::Kind, Everything<G::Kind>>, snapshot: &Snapshot<G>) {
    let (text, nodes) = fold.update(snapshot.view()).clone();
    assert_eq!(text.0, snapshot.text());

    assert_eq!(nodes, of_everything().update(snapshot.view()).1);

    let len = u32::from(snapshot.text_len());
    for (start, end) in [(0, len), (len / 3, len / 2), (len / 2, len / 2)] {
        let range = TextRange::new(start.into(), end.into());
        let key = |range: TextRange, kind: G::Kind| (range.start(), range.end(), kind.to_raw());
        let all = snapshot.view().descendants().filter(|node| meets(node.range(), range));
        let mut expected: Vec<_> = all.map(|node| key(node.range(), node.kind())).collect();
        let mut found: Vec<_> =
            nodes.within(range).map(|(range, &kind)| key(range, kind)).collect();
        assert!(found.is_sorted_by_key(|it| it.0));
        expected.sort();
        found.sort();
        assert_eq!(found, expected);
    }
    for child in snapshot.view().children().take(3) {
        assert_eq!(fold.result_of(child).0.0, child.text());
    }
}

/// Finds calls, and counts how often it runs.
fn calls() -> (Fold<Kind, Findings<()>>, Arc<AtomicUsize>) {
    let runs = Arc::new(AtomicUsize::new(0));
    let counter = runs.clone();
    let fold = Fold::new(move |node, found: &mut Findings<()>| {
        counter.fetch_add(1, Relaxed);
        if node.kind() == Kind::Call {
            found.push(node.range(), ());
        }
    });
    (fold, runs)
}

#[test]
fn an_edit_of_a_long_list_runs_its_own_path() {
    let text = statements(20_000);
    let (mut doc, (mut fold, runs)) = (python(&text), calls());
    fold.update(doc.view());
    let at = TextSize::new(text.find("f(12345)").unwrap() as u32);
    for (typed, most) in [("g", 7), ("h() + ", 20)] {
        runs.store(0, Relaxed);
        doc.edit(TextEdit::insert(at, typed)).unwrap();
        fold.update(doc.view());
        assert!((1..=most).contains(&runs.load(Relaxed)), "{runs:?}");
    }
    let (last, ()) = fold.result().iter().next_back().unwrap();
    assert_eq!((fold.result().len(), doc.slice(last).unwrap().as_str()), (20_001, "f(19999)"));
}

#[test]
fn what_gets_a_new_parent_does_not_run_again() {
    let body = statements(2000).replace("value", "    value");
    let (mut doc, (mut fold, runs)) = (python(&format!("def f():\n    pass\n{body}")), calls());
    fold.update(doc.view());
    runs.store(0, Relaxed);
    doc.edit(TextEdit::insert(18.into(), "def g():\n")).unwrap();
    assert_eq!(fold.update(doc.view()).len(), 2000);
    assert!(runs.load(Relaxed) < 30, "{runs:?}");
}

#[test]
fn memory_follows_the_live_tree() {
    /// Its tally has a reference for each result that is alive.
    #[derive(Clone, Default)]
    struct Counted(Option<Arc<()>>);

    impl Combine for Counted {
        fn append(&mut self, next: &Self, _: TextSize) {
            self.0 = self.0.take().or_else(|| next.0.clone());
        }
    }

    let counting = |tally: &Arc<()>| {
        let tally = tally.clone();
        Fold::new(move |_, result: &mut Counted| result.0 = Some(tally.clone()))
    };
    let (mut doc, tally) = (python(&statements(300)), Arc::new(()));
    let mut fold = counting(&tally);
    for round in 0..100 {
        let (at, typed) = (TextSize::new(round * 37), ["(x", "\n ", "'''"][round as usize % 3]);
        let erase = TextEdit::delete(TextRange::at(at, TextSize::of(typed)));
        for edit in [TextEdit::insert(at, typed), erase] {
            doc.edit(edit).unwrap();
            fold.update(doc.view());
            let fresh_tally = Arc::new(());
            let mut fresh = counting(&fresh_tally);
            fresh.update(doc.view());
            assert_eq!(Arc::strong_count(&tally), Arc::strong_count(&fresh_tally));
        }
    }

    let (large, small) = (python(&statements(5000)), python("f()"));
    let kept = allocation_counter::measure(|| {
        let (mut fold, _) = calls();
        fold.update(large.view());
        fold.update(small.view());
        std::mem::forget(fold);
    });
    assert!(kept.bytes_current < 1000 && kept.bytes_max > 100_000, "{kept:?}");
}

#[test]
fn an_ancestor_decides_what_depends_on_the_surroundings() {
    let mut loose_returns = Fold::new(|node, found: &mut Findings<()>| match node.kind() {
        Kind::Return => found.push(node.range(), ()),
        Kind::FunctionDef => *found = Findings::default(),
        _ => {}
    });
    let doc = python("def f():\n    return 1\nreturn 2\n");
    assert_eq!(format!("{:?}", loose_returns.update(doc.view())), "[(22..30, ())]");
}

#[test]
fn a_fold_can_keep_out_of_nodes() {
    let mut count = Fold::new(|_, count: &mut usize| *count += 1).entering(|it| it == Kind::Module);
    assert_eq!(*count.update(python(&statements(100)).view()), 101);
}

#[test]
fn a_fold_is_right_after_its_function_panicked() {
    let mut names = Fold::new(|node: NodeRef<Kind>, count: &mut usize| {
        assert!(node.kind() != Kind::Pass, "on purpose");
        *count += usize::from(node.kind() == Kind::Name);
    });
    for count in [50, 60, 70] {
        let bad = python(&(statements(count) + "pass"));
        assert!(catch_unwind(AssertUnwindSafe(|| *names.update(bad.view()))).is_err());
        drop(bad);
        assert_eq!(*names.update(python(&"a\n".repeat(count * 9)).view()), count * 9);
    }
}

#[test]
fn the_deepest_tree_needs_no_deep_stack() {
    let mut fold = of_everything();
    check(&mut fold, &python(&chain("a")));
    check(&mut fold, &python(&chain("b")));
}

#[test]
fn results_can_go_to_another_thread() {
    let (doc, (mut fold, _)) = (python("f(g())").snapshot(), calls());
    // A type that gains a fold keeps its auto traits.
    assert!(catch_unwind(|| fold.result().is_empty()).unwrap());
    let found = std::thread::spawn(move || fold.update(doc.view()).clone()).join().unwrap();
    assert_eq!(format!("{found:?}"), "[(0..6, ()), (2..5, ())]");
}
