//! Borrowed views, against the red tree.

use regreen::{Element, ElementRef, Grammar, Snapshot, SyntaxKind, TextRange};
use regreen_python::Kind;
use regreen_testkit::Choices;

use crate::{python, random_range, statements};

pub fn meets(a: TextRange, b: TextRange) -> bool {
    a.intersect(b).is_some_and(|both| !both.is_empty() || a.is_empty() || b.is_empty())
}

pub fn check<G: Grammar>(snapshot: &Snapshot<G>, choices: &mut Choices) {
    let (root, range) = (snapshot.root(), random_range(&snapshot.text(), choices));
    let skipped =
        root.token_at(range.start()).and_then(|it| it.ancestors().nth(1)).map(|it| it.kind());
    for (range, skipped) in [(None, None), (Some(range), None), (None, skipped)] {
        let is_in = |own| range.is_none_or(|range| meets(own, range));
        let mut expected = root.walk().filter(|(_, element)| {
            is_in(element.range())
                && element.ancestors().all(|it| is_in(it.range()) && Some(it.kind()) != skipped)
        });
        let mut walk = range.into_iter().fold(snapshot.view().walk(), |walk, it| walk.within(it));
        while let Some(element) = walk.next() {
            let (depth, red) = expected.next().unwrap();
            assert_eq!(
                (element.kind(), element.range(), walk.depth()),
                (red.kind(), red.range(), depth)
            );
            assert_eq!(walk.ancestors().next(), red.parent().as_ref().map(|it| it.view()));
            if Some(element.kind()) == skipped {
                walk.skip_subtree();
            }
        }
        assert_eq!(expected.next(), None);
    }

    for node in root.walk().filter_map(|(_, element)| element.into_node()) {
        let view = node.view();
        assert_eq!(root.locate(view).unwrap().view(), view);
        assert!(node.children().eq(node.elements().filter_map(Element::into_node)));
        let tokens = || node.elements().filter_map(Element::into_token);
        for kind in tokens().last().map(|it| it.kind()).into_iter().chain([G::Kind::MISSING]) {
            assert_eq!(node.token(kind), tokens().find(|it| it.kind() == kind));
        }
        let mut expected: std::collections::VecDeque<_> = node.elements().collect();
        let mut elements = view.elements();
        let outline = |it: ElementRef<_>| (it.kind(), it.range());
        for turn in usize::from(range.start()).. {
            let (found, red) = match turn % 7 < 3 {
                true => (elements.next(), expected.pop_front()),
                false => (elements.next_back(), expected.pop_back()),
            };
            assert_eq!(
                found.map(outline),
                red.as_ref().map(|it: &Element<_>| (it.kind(), it.range()))
            );
            if red.is_none() {
                break;
            }
        }
    }
}

#[test]
fn walking_allocates_nothing() {
    let doc = python(&format!(
        "class A:\n  def f():\n    {}",
        statements(20_000).replace('\n', "\n    ")
    ));
    let mut counts = (0, 0);
    let allocated = allocation_counter::measure(|| {
        let body = doc.view().descendants().filter(|it| it.kind() == Kind::Block).last().unwrap();
        counts = (body.children().count(), body.children().rev().count());
    });
    assert_eq!((counts, allocated.count_total), ((20_000, 20_000), 0));
}

#[test]
fn a_view_of_another_tree_is_not_located() {
    let (one, other) = (python("a = 1"), python("a = 1"));
    assert_eq!(one.root().locate(other.view()), None);
}

#[test]
fn the_hot_types_are_small() {
    assert!(size_of::<regreen::NodeRef<Kind>>() <= 16 && size_of::<ElementRef<Kind>>() <= 24);
    assert_eq!(size_of::<regreen::Handle<Kind>>(), 20);
}
