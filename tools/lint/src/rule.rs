//! One rule, and what it finds.

use std::{fmt, sync::Arc};

use regreen::{Diagnostic, Patterns, Severity, Snapshot};
use regreen_pattern::{Match, Pattern, PatternError, Template};

use crate::{UnboundName, message::Message};

/// A pattern with a message, and perhaps a fix. Collect rules into [`Rules`](crate::Rules) to run them.
///
/// ```
/// # use {regreen::Document, regreen_json::Json, regreen_lint::{Rule, Rules}, regreen_pattern::Pattern};
/// let twice = Pattern::new(Json::default(), "[$X, $X]")?;
/// let rules = Rules::from_iter([Rule::new("twice", twice, "$X is repeated")?.with_fix("[$X]")?]);
/// let doc = Document::new(Json::default(), "[[1, 1], [1, 2]]")?;
/// assert_eq!(rules.fix_all(&doc)?.written.text(), "[[1], [1, 2]]");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Rule<G: Patterns> {
    pub(crate) id: String,
    pub(crate) pattern: Pattern<G>,
    message: Message,
    severity: Severity,
    pub(crate) fix: Option<Arc<Template<G>>>,
}

impl<G: Patterns> Rule<G> {
    /// A warning without a fix. In `message`, `$X` stands for what that hole captures.
    pub fn new(id: &str, pattern: Pattern<G>, message: &str) -> Result<Self, UnboundName> {
        let message = Message::parse(message, |name| pattern.names().any(|it| it == name))?;
        Ok(Self { id: id.to_owned(), pattern, message, severity: Severity::Warning, fix: None })
    }

    /// Sets the severity of its findings.
    #[must_use]
    pub fn with_severity(self, severity: Severity) -> Self {
        Self { severity, ..self }
    }

    /// Sets the template that replaces a match. An empty one removes it.
    pub fn with_fix(self, template: &str) -> Result<Self, PatternError> {
        Ok(Self { fix: Some(Arc::new(Template::new(&self.pattern, template)?)), ..self })
    }

    pub(crate) fn finding(&self, snapshot: &Snapshot<G>, found: Match) -> Finding {
        let diagnostic =
            Diagnostic::new(&self.id, found.range(), self.message.fill(snapshot, &found));
        let has_fix = self.fix.is_some();
        Finding { diagnostic: diagnostic.with_severity(self.severity), found, has_fix }
    }
}

impl<G: Patterns> fmt::Debug for Rule<G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Rule").field("id", &self.id).finish_non_exhaustive()
    }
}

/// A match of a rule that no comment silences.
#[derive(Clone, Debug, PartialEq)]
pub struct Finding {
    diagnostic: Diagnostic,
    pub(crate) found: Match,
    has_fix: bool,
}

impl Finding {
    /// Its range, message and severity. The code is the rule's id.
    pub fn diagnostic(&self) -> &Diagnostic {
        &self.diagnostic
    }

    /// Whether its rule has a fix. That may still fail to verify at this place.
    pub fn has_fix(&self) -> bool {
        self.has_fix
    }
}
