//! Turns a plan into edits, and accepts them if the text reads back as the plan.

use std::{
    collections::{BTreeMap, BTreeSet},
    ops::Range,
};

use regreen::{Change, Snapshot, TextEdit, Written};
use regreen_markdown::{Kind, Markdown};

use super::rewrite::Rewrite;
use crate::{
    Error, Form, Tag, check,
    read::{self, Piece, Source},
};

const UNWRITABLE: &str = "cannot write this change: the text would not read back as it";
const REMEDY: &str = "move the tag out of any HTML, and put blank lines around it";

/// Indexes are those of the form's tags.
#[derive(Default)]
pub(crate) struct Plan {
    pub(crate) changed: BTreeMap<usize, Tag>,
    /// Their prose stays.
    pub(crate) removed: BTreeSet<usize>,
    /// Their prose goes with them.
    pub(crate) cut: Range<usize>,
    pub(crate) inserted: Option<Insertion>,
}

pub(crate) struct Insertion {
    pub(super) before: usize,
    pub(super) tags: Vec<Tag>,
    pub(super) edit: TextEdit,
}

/// A bound of a region, and how far it and all after it move.
type Shift = (usize, i32);

impl Form {
    pub(crate) fn commit(&mut self, plan: Plan) -> Result<Written<Markdown>, Error> {
        let stays = plan.removed.is_empty() && plan.cut.is_empty() && plan.inserted.is_none();
        if !(stays && plan.changed.is_empty()) {
            self.refuse_misfits(&plan)?;
        }
        let (mut edits, mut shifts) = (Vec::new(), Vec::new());
        for (&index, tag) in &plan.changed {
            if let Some(field) = tag.as_field().filter(|it| it.is_implicit) {
                edits.extend(self.implicit_marks(field)?);
                continue;
            }
            let (Rewrite { before, tag, after }, old) =
                (self.rewrite(index, tag)?, self.offsets.region(index));
            let growth = tag.len().wrapping_sub(old.len().into());
            shifts
                .extend((2 * index..).zip([before.len(), growth, after.len()].map(|it| it as i32)));
            edits.push(TextEdit::replace(old, before + &tag + &after));
        }
        if stays && !self.tags[1].is_implicit() {
            return self.commit_in_place(edits, &shifts, plan.changed);
        }
        for &index in &plan.removed {
            edits.push(self.removal(index)?);
        }
        edits.extend((!plan.cut.is_empty()).then(|| self.cut(&plan.cut)));
        edits.extend(plan.inserted.as_ref().map(|it| it.edit.clone()));
        let expected = self.expected(plan);
        self.commit_whole(edits, &expected)
    }

    /// Several may be mended one at a time.
    pub(super) fn refuse_misfits(&self, plan: &Plan) -> Result<(), Error> {
        let misfit = |index| {
            let tag = plan.changed.get(index).unwrap_or(&self.tags[*index]);
            let field = tag.as_field().filter(|_| !plan.removed.contains(index))?;
            let (_, predicate) = check::misfit(field)?;
            Some((*index, format!("`{}` {predicate}; set or clear it first", field.id())))
        };
        let left: Option<Vec<_>> = self.misfits.iter().map(misfit).collect();
        let first = left.into_iter().flatten().next();
        first.map_or(Ok(()), |(index, message)| Err(self.fault(index, message)))
    }

    fn expected(&self, mut plan: Plan) -> Vec<Tag> {
        let mut tags = Vec::new();
        for (index, old) in self.tags.iter().enumerate() {
            tags.extend(
                plan.inserted.take_if(|it| it.before == index).into_iter().flat_map(|it| it.tags),
            );
            if !plan.removed.contains(&index) && !plan.cut.contains(&index) {
                tags.push(plan.changed.remove(&index).unwrap_or_else(|| old.clone()));
            }
        }
        tags
    }

    /// Reads all the new text.
    pub(super) fn commit_whole(
        &mut self,
        edits: Vec<TextEdit>,
        expected: &[Tag],
    ) -> Result<Written<Markdown>, Error> {
        self.snapshot.clone().write_edits(edits, |new, _| {
            *self = Self::read_as(new.clone(), expected)?;
            Ok(())
        })
    }

    pub(super) fn read_as(snapshot: Snapshot<Markdown>, expected: &[Tag]) -> Result<Self, Error> {
        let form = Self::read(snapshot).map_err(|error| {
            Error::new(format!("this would break the form: {}", error.message()))
        })?;
        if form.tags == expected { Ok(form) } else { Err(Error::new(UNWRITABLE)) }
    }

    /// Reads only where the tree changed.
    fn commit_in_place(
        &mut self,
        edits: Vec<TextEdit>,
        shifts: &[Shift],
        changed: BTreeMap<usize, Tag>,
    ) -> Result<Written<Markdown>, Error> {
        shifts.iter().for_each(|&(bound, distance)| self.offsets.shift(bound, distance));
        let mut culprit = None;
        let written = self.snapshot.write_edits(edits, |new, change| {
            let mut windows = self.windows(change, &changed).into_iter();
            culprit = windows.find(|window| !self.reads_back(new, window.clone(), &changed));
            culprit.as_ref().map_or(Ok(()), |_| Err(Error::new(UNWRITABLE)))
        });
        let written = written.map_err(|error| {
            shifts.iter().for_each(|&(bound, it)| self.offsets.shift(bound, it.wrapping_neg()));
            let first = culprit.and_then(|window| changed.range(window).next());
            first.map_or(error, |(&index, _)| self.fault(index, format!("{UNWRITABLE}; {REMEDY}")))
        })?;
        self.snapshot = written.snapshot().clone();
        changed.into_iter().for_each(|(index, tag)| self.tags[index] = tag);
        self.misfits.retain(|&it| self.tags[it].as_field().and_then(check::misfit).is_some());
        Ok(written)
    }

    /// The runs of tags that are rewritten or parsed differently. One is empty if only prose is.
    fn windows(&self, change: &Change<Kind>, changed: &BTreeMap<usize, Tag>) -> Vec<Range<usize>> {
        let reparsed = change.ranges().into_iter().map(|range| self.offsets.within(range));
        let mut windows: Vec<_> = reparsed.chain(changed.keys().map(|&it| it..it + 1)).collect();
        windows.sort_by_key(|it| it.start);
        windows.dedup_by(|next, previous| {
            let touches = next.start <= previous.end;
            if touches {
                previous.end = previous.end.max(next.end);
            }
            touches
        });
        windows
    }

    /// Whether those tags, and no others, stand between their neighbours.
    fn reads_back(
        &self,
        new: &Snapshot<Markdown>,
        window: Range<usize>,
        changed: &BTreeMap<usize, Tag>,
    ) -> bool {
        let range = self.offsets.around(window.clone(), new.text_len());
        let is_expected = |(piece, index): (&Piece, usize)| {
            piece.tag == *changed.get(&index).unwrap_or(&self.tags[index])
                && piece.region == self.offsets.region(index)
        };
        // All after the form is text.
        window.start == self.tags.len()
            || read::part(&Source::new(new, range), window.start > 0)
                .is_ok_and(|it| it.len() == window.len() && it.iter().zip(window).all(is_expected))
    }
}
