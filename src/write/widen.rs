//! Answers a failed verification with larger edits.

use std::borrow::Cow;

use text_size::TextSize;

use super::{
    Draft, Printer, WriteError, Written,
    draft::{Manner, parts_of},
    intent::Intent,
    reconcile::{Planned, plan},
    verify::{Fault, Goal},
};
use crate::{Element, Node, Snapshot, TextEdit};

/// That `old` should read as `new`.
pub(super) struct Request<'a, G: Printer> {
    pub(super) old: Element<G::Kind>,
    pub(super) new: Cow<'a, Draft<G>>,
}

impl<G: Printer> Request<'_, G> {
    /// The same change, asked of `ancestor`, which has `old` in one of its parts.
    fn of(self, ancestor: Node<G::Kind>) -> Option<Self> {
        let is_old = |part: &Element<_>| self.old.range().contains_range(part.range());
        let parts = parts_of::<G>(&ancestor);
        let index = parts.iter().position(|part| *part == self.old);
        let mut wider = Draft::from(ancestor.clone());
        *wider.part_mut(index.or_else(|| parts.iter().position(is_old))?)? = self.new.into_owned();
        Some(Self { old: ancestor.into(), new: Cow::Owned(wider) })
    }

    fn is_inside(&self, node: &Node<G::Kind>) -> bool {
        self.old.ancestors().any(|ancestor| ancestor == *node)
    }
}

impl<G: Printer> Snapshot<G> {
    /// Plans the edits, with ever less help from the writer.
    pub(super) fn widen_plan(
        &self,
        request: Request<'_, G>,
        goal: &Goal<'_, G>,
    ) -> Result<Written<G>, WriteError> {
        let again = || Request { old: request.old.clone(), new: Cow::Borrowed(&*request.new) };
        // Only a splice of the parent can move the comments around an element.
        let parent = request.old.parent().filter(|parent| {
            !G::is_layout(parent.kind())
                && !G::is_layout(request.old.kind())
                && goal.intent.moves_comments(&request.old, &request.new)
        });
        let first = parent.and_then(|parent| again().of(parent)).unwrap_or_else(again);
        let mut failures = Vec::new();
        self.widen_in(&[Manner::Carrying, Manner::Bare], first, goal, &mut failures).or_else(
            |error| {
                self.widen_in(&[Manner::Joined], again(), goal, &mut failures).map_err(|_| error)
            },
        )
    }

    /// Prints the node of a failed splice whole, and the parent of a failed replacement.
    ///
    /// Most printers write the same in each manner, so `failures` keeps the edits that were tried.
    fn widen_in(
        &self,
        manners: &[Manner],
        mut request: Request<'_, G>,
        goal: &Goal<'_, G>,
        failures: &mut Vec<(Vec<TextEdit>, Fault<G::Kind>)>,
    ) -> Result<Written<G>, WriteError> {
        let (mut whole, mut climbed, mut first_failure) = (Vec::new(), 0, None);
        loop {
            let (mut misread, mut loss) = (None, None);
            for &manner in manners {
                let new = match manner {
                    Manner::Carrying => Cow::Borrowed(&*request.new),
                    _ => Cow::Owned(request.new.in_manner(manner)),
                };
                let planned = plan(&Intent::new(&request.old, &new), &whole);
                let edits: Vec<_> = planned.iter().map(|it| it.edit.clone()).collect();
                let known = failures.iter().find(|it| it.0 == edits).map(|it| Err(it.1.clone()));
                let fault = match known.unwrap_or_else(|| self.verify(&edits, goal)) {
                    Ok(written) => return Ok(written),
                    Err(fault) => fault,
                };
                failures.push((edits.clone(), fault.clone()));
                match fault {
                    Fault::Misread(offset) => misread = Some((planned, offset)),
                    Fault::Lost(comments) => loss = loss.or(Some((edits, comments))),
                }
            }
            // Wider edits would keep no more of the old text.
            if let Some((edits, comments)) = loss {
                return self.rescue(edits, &comments, goal);
            }
            let culprit = misread.as_ref().and_then(|(planned, offset)| culprit(planned, *offset));
            let owner = culprit.map_or(&request.old, |culprit| &culprit.owner).clone();
            let (first_owner, first_edits) = first_failure.get_or_insert_with(|| {
                let planned = misread.iter().flat_map(|(planned, _)| planned);
                (owner.clone(), planned.map(|it| it.edit.clone()).collect::<Vec<_>>())
            });
            let error = || self.refusal(first_owner, first_edits, goal);
            if culprit.is_some_and(|culprit| culprit.is_splice) {
                whole.push(owner);
                continue;
            }
            // The steps grow, so that a hopeless write in a deep tree takes few rounds.
            let mut widest = None;
            for parent in owner.ancestors().take(1 + climbed / 4) {
                if request.is_inside(&parent) && !G::is_layout(parent.kind()) {
                    request = request.of(parent.clone()).ok_or_else(error)?;
                }
                (widest, climbed) = (Some(Element::Node(parent)), climbed + 1);
            }
            whole.push(widest.filter(|it| !whole.contains(it)).ok_or_else(error)?);
        }
    }

    /// Has the printer revise again, suspecting ever larger nodes on both sides of the fault.
    pub(super) fn widen_revision(
        &self,
        mut request: Request<'_, G>,
        mut edits: Vec<TextEdit>,
        goal: &Goal<'_, G>,
    ) -> Result<Written<G>, WriteError> {
        let mut suspects = Vec::new();
        let mut first_failure = None;
        loop {
            let fault = match self.verify(&edits, goal) {
                Ok(written) => return Ok(written),
                Err(Fault::Misread(offset)) => offset_before(&edits, offset),
                Err(Fault::Lost(comments)) => return self.rescue(edits, &comments, goal),
            };
            let known = suspects.len();
            for offset in [Some(fault), fault.checked_sub(1.into())].into_iter().flatten() {
                let token = self.root().token_at(offset);
                let around = token.iter().flat_map(|token| token.ancestors());
                // The steps grow, so that a hopeless write in a deep tree takes few rounds.
                let next =
                    around.filter(|node| !suspects[..known].contains(node)).take(1 + known / 8);
                suspects.extend(next.collect::<Vec<_>>());
            }
            let (first_owner, first_edits) = first_failure.get_or_insert_with(|| {
                (suspects.first().cloned().map_or(request.old.clone(), Into::into), edits.clone())
            });
            let error = || self.refusal(first_owner, first_edits, goal);
            if suspects.len() == known {
                return Err(error());
            }
            while suspects.iter().any(|suspect| request.is_inside(suspect)) {
                let wider = request.old.parent().and_then(|parent| request.of(parent));
                request = wider.ok_or_else(error)?;
            }
            let revised = G::revise(self, &request.old, &request.new, &suspects);
            edits = revised.ok_or_else(error)?;
        }
    }
}

/// Where `offset` was before the sorted `edits`. One in new text gives the start of its edit.
fn offset_before(edits: &[TextEdit], offset: TextSize) -> TextSize {
    let mut offset = usize::from(offset);
    for edit in edits {
        if offset < edit.start() + edit.text().len() {
            return TextSize::new(offset.min(edit.start()) as u32);
        }
        offset = offset.saturating_add_signed(-edit.growth());
    }
    TextSize::new(offset as u32)
}

/// The edit that is nearest to `offset` in the new text.
fn culprit<K>(planned: &[Planned<K>], offset: TextSize) -> Option<&Planned<K>> {
    let (offset, mut growth) = (usize::from(offset), 0);
    planned.iter().min_by_key(|Planned { edit, .. }| {
        let start = edit.start().saturating_add_signed(growth);
        growth += edit.growth();
        start.saturating_sub(offset).max(offset.saturating_sub(start + edit.text().len()))
    })
}
