//! Where the highlights of two versions may differ.
//!
//! Outside the trees' differences, tokens and whole nodes are the same, and so is what they paint. That leaves the nodes
//! around those differences, which may paint anywhere in themselves: a `(` makes a function of the name before it.

use text_size::{TextRange, TextSize};

use super::{EditorSupport, Highlight, Painter};
use crate::{ElementRef, Findings, Snapshot, diff};

/// What the nodes around the change paint in one version.
struct Around {
    before: Vec<Highlight>,
    /// These ranges count from the end of the change.
    after: Vec<Highlight>,
    /// The change, with the paints and the embedded code that meet it.
    changed: TextRange,
}

pub(super) fn between<G: EditorSupport>(versions: [&Snapshot<G>; 2]) -> Option<[TextRange; 2]> {
    let differences = diff(&versions[0].root(), &versions[1].root());
    let (first, last) = (differences.first()?, differences.last()?);
    let ranges =
        [first.old_range().cover(last.old_range()), first.new_range().cover(last.new_range())];
    let [old, new] = [0, 1].map(|side| around(versions[side], ranges[side]));
    let mut start = old.changed.start().min(new.changed.start());
    if old.before != new.before {
        start =
            old.before.iter().chain(&new.before).map(|it| it.range.start()).fold(start, Ord::min);
    }
    let mut overhang =
        (old.changed.end() - ranges[0].end()).max(new.changed.end() - ranges[1].end());
    if old.after != new.after {
        overhang =
            old.after.iter().chain(&new.after).map(|it| it.range.end()).fold(overhang, Ord::max);
    }
    Some(ranges.map(|it| TextRange::new(start, it.end() + overhang)))
}

fn around<G: EditorSupport>(snapshot: &Snapshot<G>, change: TextRange) -> Around {
    let mut around = Around { before: Vec::new(), after: Vec::new(), changed: change };
    // A node that lost its last child only touches the change.
    let one = TextSize::new(1);
    let mut walk = snapshot
        .view()
        .walk()
        .within(TextRange::new(change.start().max(one) - one, change.end() + one));
    while let Some(element) = walk.next() {
        let ElementRef::Node(node) = element else { continue };
        if change.contains_range(node.range()) {
            walk.skip_subtree();
            continue;
        }
        if G::embedded(node).is_some() {
            around.changed = around.changed.cover(node.range());
        }
        let mut own = Findings::default();
        G::paint(node, &mut Painter(&mut own));
        for (range, &style) in own.iter() {
            if range.end() <= change.start() {
                around.before.push(Highlight { range, style });
            } else if range.start() >= change.end() {
                around.after.push(Highlight { range: range - change.end(), style });
            } else {
                around.changed = around.changed.cover(range);
            }
        }
    }
    around
}
