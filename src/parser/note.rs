//! A diagnostic as a record keeps it. A text that is wrong throughout repeats a few messages a million
//! times, so equal ones share all but their range.

use std::sync::Arc;

use smol_str::SmolStr;
use text_size::TextRange;

use crate::{Diagnostic, Label, Severity, diagnostic::map_ends};

#[derive(Clone, Debug)]
pub(super) struct Note {
    pub(super) range: TextRange,
    detail: Arc<Detail>,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Detail {
    message: SmolStr,
    code: SmolStr,
    pub(super) severity: Severity,
    pub(super) labels: Vec<Label>,
}

/// The details that a pass has made last.
#[derive(Default)]
pub(super) struct RecentNotes {
    details: [Option<Arc<Detail>>; 8],
    next: usize,
}

impl RecentNotes {
    pub(super) fn note(&mut self, diagnostic: Diagnostic) -> Note {
        let Diagnostic { range, message, code, severity, labels } = diagnostic;
        let detail = Detail { message, code, severity, labels };
        if let Some(equal) = self.details.iter().flatten().find(|it| ***it == detail) {
            return Note { range, detail: equal.clone() };
        }
        self.next = (self.next + 1) % self.details.len();
        Note { range, detail: self.details[self.next].insert(Arc::new(detail)).clone() }
    }
}

impl Note {
    pub(super) fn is_error(&self) -> bool {
        self.detail.severity == Severity::Error
    }

    /// Makes the detail its own, to be changed.
    pub(super) fn detail_mut(&mut self) -> &mut Detail {
        Arc::make_mut(&mut self.detail)
    }

    pub(super) fn map_offsets(&mut self, map: impl Fn(u32) -> u32) {
        map_ends(&mut self.range, &map);
        if !self.detail.labels.is_empty() {
            self.detail_mut().labels.iter_mut().for_each(|label| map_ends(&mut label.range, &map));
        }
    }

    /// For a note in a record that starts at `base`.
    pub(super) fn to_diagnostic(&self, base: u32) -> Diagnostic {
        let Detail { message, code, severity, labels } = Detail::clone(&self.detail);
        let mut diagnostic = Diagnostic { range: self.range, message, code, severity, labels };
        diagnostic.map_offsets(|offset| base + offset);
        diagnostic
    }
}
