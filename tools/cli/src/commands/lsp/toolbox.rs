//! The rules, the formatter and the definitions of one open document.

use std::sync::{Mutex, PoisonError};

use regreen::{
    Diagnostic, Patterns, Snapshot, TextEdit, TextRange, TextSize,
    editor::{EditorSupport, Highlighter},
};
use regreen_format::Options;
use regreen_languages::AnyGrammar;
use regreen_lint::{Finding, Linter, Rules};
use regreen_lsp::{DefinitionSite, Fix, LanguageService, Tools};

use super::settings::Settings;
use crate::commands::fmt::Formatter;

/// Each fix is made and verified before it is offered, and a longer menu would be of no use.
const MOST_FIXES: usize = 16;

type Finder<G> = dyn Fn(&Snapshot<G>, TextSize) -> Option<DefinitionSite> + Send + Sync;

pub struct Toolbox<G: Patterns> {
    grammar: G,
    rules: Rules<G>,
    /// `None` until the first search, which must not hold up the edits.
    linter: Mutex<Option<Linter<G>>>,
    style: Result<Options, String>,
    formatter: Option<Formatter<G>>,
    finder: Option<Box<Finder<G>>>,
}

impl<G: Patterns + EditorSupport + Into<AnyGrammar>> Toolbox<G> {
    pub fn new(grammar: G, Settings { rules, style }: Settings) -> Self {
        let (rules, grammar) = (rules.rules_for(grammar.clone()), grammar.searchable());
        Self { grammar, rules, linter: Mutex::default(), style, formatter: None, finder: None }
    }

    pub fn formatting(self, formatter: Formatter<G>) -> Self {
        Self { formatter: Some(formatter), ..self }
    }

    pub fn finding(
        self,
        finder: impl Fn(&Snapshot<G>, TextSize) -> Option<DefinitionSite> + Send + Sync + 'static,
    ) -> Self {
        Self { finder: Some(Box::new(finder)), ..self }
    }

    pub fn into_service(self) -> LanguageService {
        LanguageService::with_tools(self.grammar.clone(), self)
    }
}

impl<G: Patterns> Toolbox<G> {
    fn findings(
        &self,
        snapshot: &Snapshot<G>,
        read: impl FnOnce(&Linter<G>) -> Vec<Finding>,
    ) -> Vec<Finding> {
        if self.rules.is_empty() {
            return Vec::new();
        }
        let mut linter = self.linter.lock().unwrap_or_else(PoisonError::into_inner);
        let linter = linter.get_or_insert_with(|| Linter::new(self.rules.clone(), snapshot));
        linter.update(snapshot);
        read(linter)
    }
}

impl<G: Patterns + EditorSupport> Tools<G> for Toolbox<G> {
    fn lint(&self, snapshot: &Snapshot<G>) -> Vec<Diagnostic> {
        self.findings(snapshot, Linter::findings).iter().map(|it| it.diagnostic().clone()).collect()
    }

    fn fixes(&self, snapshot: &Snapshot<G>, range: TextRange) -> Vec<Fix> {
        let fix = |finding: &Finding| {
            let (diagnostic, fixed) =
                (finding.diagnostic().clone(), self.rules.fix(snapshot, finding));
            let title = format!("Fix {}: {}", diagnostic.code(), diagnostic.message());
            let edits = fixed.map(|it| it.edits().to_vec()).map_err(|it| it.reason);
            Fix::new(title, diagnostic, edits)
        };
        let findings = self.findings(snapshot, |linter| linter.within(range));
        findings.iter().filter(|it| it.has_fix()).take(MOST_FIXES).map(fix).collect()
    }

    fn fix_all(&self, snapshot: &Snapshot<G>) -> Vec<TextEdit> {
        let is_due = self.findings(snapshot, Linter::findings).iter().any(Finding::has_fix);
        let fixed = is_due.then(|| self.rules.fix_all(snapshot).ok()).flatten();
        fixed.map(|it| it.written.edits().to_vec()).unwrap_or_default()
    }

    fn format(&self, snapshot: &Snapshot<G>) -> Result<Vec<TextEdit>, String> {
        let Some(formatter) = self.formatter else { return Ok(Vec::new()) };
        let rewritten = formatter(snapshot, self.style.as_ref()?).map_err(|it| it.to_string())?;
        Ok(rewritten.written().edits().to_vec())
    }

    fn definition(&self, snapshot: &Snapshot<G>, offset: TextSize) -> Option<DefinitionSite> {
        self.finder.as_ref()?(snapshot, offset)
    }

    fn highlighter(&self) -> Highlighter<G> {
        regreen_languages::highlighter()
    }
}
