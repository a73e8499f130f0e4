//! Runs families in order, to a fixed point.

use std::{fmt, mem};

use smol_str::SmolStr;
use text_size::TextSize;

use super::{
    Omission, Plan, Rewritten, Unsettled,
    gate::{self, Judge},
    scan::Scan,
    shifts::Shifts,
};
use crate::{Grammar, Node, Snapshot, TextEdit, Written};

/// How many passes a run may take for each family. A family needs one, and another whenever a
/// commit clears its way.
const PASSES_PER_FAMILY: usize = 8;

type Planner<'a, G> = dyn Fn(&mut Plan<'_, G>) + 'a;

/// Ordered families of edits, and the judge of whether they keep a document's meaning.
pub struct Pipeline<'a, G: Grammar> {
    judge: Box<Judge<'a, G::Kind>>,
    families: Vec<(&'static str, Box<Planner<'a, G>>)>,
}

/// How a pass over the families ended.
enum Pass<G: Grammar> {
    Committed { family: usize, edits: Vec<TextEdit>, snapshot: Snapshot<G> },
    Settled(Vec<Omission>),
}

impl<'a, G: Grammar> Pipeline<'a, G> {
    /// One without families. `judge` takes the old root and the new, which share all that was not
    /// parsed again. If they differ in meaning, it gives the place in the old one.
    pub fn new(judge: impl Fn(&Node<G::Kind>, &Node<G::Kind>) -> Option<TextSize> + 'a) -> Self {
        Self { judge: Box::new(judge), families: Vec::new() }
    }

    /// Adds a family after the others. What `planner` proposes must depend on the snapshot alone.
    #[must_use]
    pub fn family(mut self, name: &'static str, planner: impl Fn(&mut Plan<'_, G>) + 'a) -> Self {
        self.families.push((name, Box::new(planner)));
        self
    }

    /// Rewrites a copy of `snapshot`.
    ///
    /// A plan is skipped whole, and reported, if an edit lies outside its owner, two overlap, the
    /// judge objects, or there would be more syntax errors. The run fails if families still commit
    /// after eight passes for each of them.
    pub fn run(&self, snapshot: &Snapshot<G>) -> Result<Rewritten<G>, Unsettled> {
        let mut counts: Vec<_> = self.families.iter().map(|&(name, _)| (name, 0)).collect();
        let (mut scan, mut shifts) = (Scan::of(snapshot.clone()), Shifts::default());
        let mut old_text = None;
        let (limit, mut passes) = (PASSES_PER_FAMILY * self.families.len(), 0);
        loop {
            passes += 1;
            match self.pass(&scan, &shifts) {
                Pass::Committed { family, .. } if passes == limit => {
                    return Err(Unsettled { family: counts[family].0, passes });
                }
                Pass::Committed { family, edits, snapshot } => {
                    counts[family].1 += edits.len();
                    shifts.then(&edits);
                    let next = scan.after(&edits, snapshot);
                    old_text.get_or_insert(mem::replace(&mut scan, next).text);
                }
                Pass::Settled(omissions) => {
                    let edits =
                        old_text.map_or_else(Vec::new, |old| shifts.edits(&old, &scan.text));
                    let written = Written { edits, snapshot: scan.snapshot };
                    return Ok(Rewritten { written, counts, omissions });
                }
            }
        }
    }

    fn pass(&self, scan: &Scan<G>, shifts: &Shifts) -> Pass<G> {
        let mut omissions = Vec::new();
        for (index, (family, planner)) in self.families.iter().enumerate() {
            let omission = |offset: TextSize, reason: SmolStr, is_rejection| {
                let new_offset = offset.min(scan.snapshot.text_len());
                let old_offset = shifts.old_offset(new_offset);
                Omission { family, old_offset, new_offset, reason, is_rejection }
            };
            let mut plan = Plan::new(scan);
            planner(&mut plan);
            if !plan.edits.is_empty() {
                match gate::pass(scan, plan.edits, &self.judge) {
                    Ok((edits, snapshot)) => {
                        return Pass::Committed { family: index, edits, snapshot };
                    }
                    Err((offset, fault)) => omissions.push(omission(offset, fault.into(), true)),
                }
            }
            omissions.extend(plan.left.into_iter().map(|(at, reason)| omission(at, reason, false)));
        }
        omissions.sort_by_key(|omission| omission.new_offset);
        Pass::Settled(omissions)
    }
}

impl<G: Grammar> fmt::Debug for Pipeline<'_, G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.families.iter().map(|(name, _)| name)).finish()
    }
}
