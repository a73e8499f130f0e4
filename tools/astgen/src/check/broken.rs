//! The check that a lost part shifts no other.

use regreen::{
    Document, Element, Grammar, Node, Snapshot, SyntaxKind, TextEdit, TextRange, TextSize,
};

use super::{Parts, excerpt, significant, valid::slots_of};
use crate::{Error, Views};

impl<K: SyntaxKind> Views<K> {
    /// Replaces each part of `node` with `filler` in turn, and checks that the other parts stay in their
    /// accessors. A space as the filler deletes the part. `node` is one of `snapshot`, which has no errors.
    ///
    /// The parser may read the changed text in quite another way: `a - b` without its `a` is a negation.
    /// So a part is compared only if it is still in a node of the same kind and extent, which
    /// now breaks its rule. Optional punctuation stays, since it chooses what the parts beside it
    /// are: `[a; n]` without its `;` is a list that lacks a comma. Gives the number of parts compared.
    ///
    /// # Errors
    /// If an accessor gives what belongs to another. Mostly the parser has then left no `Missing`.
    pub fn check_broken<G: Grammar<Kind = K> + Clone>(
        &self,
        snapshot: &Snapshot<G>,
        node: &Node<K>,
        filler: &str,
        parts: Parts<K>,
    ) -> Result<usize, Error> {
        let Some(view) = self.model.structs.get(&node.kind().to_raw()) else { return Ok(0) };
        let is_optional_punctuation = |name| {
            let mut optional =
                view.accessors.iter().filter(|it| it.name == name && !it.is_required);
            optional.any(|it| it.symbols.iter().all(|it| it.is_punctuation))
        };
        let (old, mut count) = (parts(node), 0);
        for (lost_name, lost) in old.iter().filter(|it| !is_optional_punctuation(it.0)) {
            let mut broken = Document::from(snapshot.clone());
            let edit = broken.edit(TextEdit::replace(lost.range(), filler));
            edit.map_err(|error| Error(format!("cannot change {lost:?}: {error}")))?;
            let shift = Shift { lost: lost.range(), added: TextSize::of(filler) };
            let Some(twin) = shift.find(node, &broken.root()) else { continue };
            if slots_of(&view.production, &significant(&twin)).is_ok() {
                continue;
            }
            let new = parts(&twin);
            for (name, part) in old.iter().filter(|it| it.1 != *lost) {
                let range = shift.range(part.range());
                let is_same = |it: &Element<K>| it.range() == range && it.kind() == part.kind();
                if !twin.elements().any(|it| is_same(&it)) {
                    continue;
                }
                let now: Vec<_> = new.iter().filter(|it| is_same(&it.1)).map(|it| it.0).collect();
                if now != [*name] {
                    return Err(Error(format!(
                        "without its `{lost_name}`, {} became {}, where {part:?} is in {now:?} and \
                         not in `{name}`",
                        excerpt(node),
                        excerpt(&twin),
                    )));
                }
                count += 1;
            }
        }
        Ok(count)
    }
}

/// How the text moved.
struct Shift {
    lost: TextRange,
    added: TextSize,
}

impl Shift {
    /// The new range of what lay beside the lost part.
    fn range(&self, old: TextRange) -> TextRange {
        if old.start() < self.lost.end() { old } else { old - self.lost.len() + self.added }
    }

    /// The node of `root` that stands for `old`: one of its kind that holds the first part left, reaches
    /// the last, and takes no text from outside.
    fn find<K: SyntaxKind>(&self, old: &Node<K>, root: &Node<K>) -> Option<Node<K>> {
        let left: Vec<_> =
            significant(old).into_iter().filter(|it| it.range() != self.lost).collect();
        let (first, last) = (left.first()?, self.range(left.last()?.range()));
        let range = self.range(first.range());
        let covering = root.covering(range)?;
        let above = covering.ancestors().map(Element::from);
        let mut candidates = [covering.clone()].into_iter().chain(above);
        let same = candidates.find(|it| it.range() == range && it.kind() == first.kind())?;
        let whole =
            TextRange::at(old.range().start(), old.range().len() - self.lost.len() + self.added);
        let fits = |it: TextRange| whole.contains_range(it) && it.contains_range(last);
        same.parent().filter(|it| it.kind() == old.kind() && fits(it.range()))
    }
}
