//! Checks and fixes one document.

use regreen::{Grammar, Patterns, Severity, Snapshot};
use regreen_lint::{Rules, Unfixed};

use crate::{
    excerpt,
    failure::Failure,
    jsonc, report,
    source::{self, Source},
};

#[derive(Default)]
pub struct Checked {
    /// For standard output.
    pub output: Vec<u8>,
    /// For standard error.
    pub messages: String,
    pub has_syntax_errors: bool,
    pub findings: Findings,
}

/// Counts of what rules found.
#[derive(Default)]
pub struct Findings {
    pub errors: usize,
    pub warnings: usize,
    /// Those of the errors and warnings whose rule has a fix.
    pub fixable: usize,
    /// These are gone, so they count nowhere else.
    pub fixed: usize,
}

/// The rules of one grammar, behind a type that is the same for all grammars.
pub trait Lint: Send + Sync {
    fn check(&self, source: &Source, text: &str, fix: bool) -> Result<Checked, Failure>;
}

impl<G: Patterns> Lint for (G, Rules<G>) {
    fn check(&self, source: &Source, text: &str, fix: bool) -> Result<Checked, Failure> {
        let (grammar, rules) = self;
        let grammar = if rules.is_empty() { grammar.clone() } else { grammar.searchable() };
        let (mut snapshot, mut checked) =
            (source.parse(grammar, text)?.snapshot(), Checked::default());
        let mut unfixed = Vec::new();
        if fix {
            let fixed = (rules.fix_all(&snapshot))
                .map_err(|error| Failure::CouldNotRun(format!("{}: {error}", source.name())))?;
            if source::is_stdin(&source.path) {
                source.print(&fixed.written.text(), &mut checked.output)?;
            } else if !fixed.written.edits().is_empty() {
                source.replace(&fixed.written.text())?;
            }
            (snapshot, unfixed) = (fixed.written.snapshot().clone(), fixed.unfixed);
            checked.findings.fixed = fixed.fixed;
        }
        checked.add_syntax(source, &snapshot);
        for finding in rules.check(&snapshot) {
            let Findings { errors, warnings, fixable, .. } = &mut checked.findings;
            *if finding.diagnostic().severity() == Severity::Error { errors } else { warnings } +=
                1;
            *fixable += usize::from(finding.has_fix());
            checked.messages += &excerpt::render(source, &snapshot, finding.diagnostic());
        }
        unfixed.dedup();
        for Unfixed { id, reason, .. } in unfixed {
            let note = format!("{}: a fix of `{id}` is left out: {reason}", source.name());
            checked.messages += &report::render_note(&note);
        }
        Ok(checked)
    }
}

impl Checked {
    fn add_syntax<G: Grammar>(&mut self, source: &Source, snapshot: &Snapshot<G>) {
        let (diagnostics, messages) = (snapshot.diagnostics(), &mut self.messages);
        messages.extend(diagnostics.iter().map(|it| excerpt::render(source, snapshot, it)));
        if let Some(advice) = diagnostics.iter().find_map(|it| jsonc::advice(it.message())) {
            *messages += &report::render_note(&format!("if {} is JSONC, {advice}", source.name()));
        }
        let shown = diagnostics.len();
        if snapshot.diagnostics_up_to(shown + 1).len() > shown {
            *messages += &report::render_note(&format!(
                "{} has more errors than the first {shown} shown",
                source.name()
            ));
        }
        self.has_syntax_errors = diagnostics.iter().any(|it| it.severity() == Severity::Error);
    }
}
