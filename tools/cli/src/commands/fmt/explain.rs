//! What `fmt` says about one file.

use std::fmt::Write;

use regreen::{
    ColumnUnit, Grammar, Snapshot,
    rewrite::{Omission, Rewritten},
};

use super::Args;
use crate::{report, source::Source};

pub struct Remarks {
    /// The plans that were skipped whole, which are reported even without `--explain`.
    warnings: Vec<String>,
    explanation: String,
}

impl Remarks {
    /// Lines are those of the text that the user has afterwards.
    pub fn of<G: Grammar>(
        source: &Source,
        old: &Snapshot<G>,
        rewritten: &Rewritten<G>,
        args: &Args,
    ) -> Self {
        let name = &source.name();
        let place = |omission: &Omission| {
            let (snapshot, offset) = match args.is_dry_run() {
                true => (old, omission.old_offset),
                false => (rewritten.written().snapshot(), omission.new_offset),
            };
            let position =
                snapshot.lines().position(offset, ColumnUnit::CodePoint).map(|it| source.shown(it));
            position.map_or_else(|| name.to_owned(), |position| format!("{name}:{position}"))
        };
        let mut remarks = Self { warnings: Vec::new(), explanation: String::new() };
        if args.explain {
            remarks.explanation = format!("{name}: {}\n", counts(rewritten.counts()));
        }
        for omission @ Omission { family, reason, .. } in rewritten.omissions() {
            if omission.is_rejection {
                let place = place(omission);
                remarks
                    .warnings
                    .push(format!("{place}: {family} is skipped in this file: {reason}"));
            } else if args.explain {
                let place = place(omission);
                let _ = writeln!(remarks.explanation, "{place}: left alone by {family}: {reason}");
            }
        }
        remarks
    }

    pub fn is_empty(&self) -> bool {
        self.warnings.is_empty() && self.explanation.is_empty()
    }

    pub fn show(&self) {
        report::plain(&self.explanation);
        self.warnings.iter().for_each(|warning| report::warning(warning));
    }
}

fn counts(counts: &[(&str, usize)]) -> String {
    let families = counts.iter().filter(|(_, count)| *count > 0);
    let families: Vec<_> = families.map(|(family, count)| format!("{family} {count}")).collect();
    match counts.iter().map(|(_, count)| count).sum() {
        0usize => "no edits".to_owned(),
        1 => format!("1 edit ({})", families.join(", ")),
        total => format!("{total} edits ({})", families.join(", ")),
    }
}
