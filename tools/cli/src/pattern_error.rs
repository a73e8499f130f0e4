//! Shows a fault in a pattern or a template from the command line.

use annotate_snippets::{AnnotationKind, Level, Snippet};
use regreen_languages::Language;
use regreen_pattern::PatternError;

use crate::{failure::Failure, report};

/// `part` names the argument at fault, as in "the pattern".
pub fn describe(part: &str, language: Language, error: &PatternError) -> String {
    format!("{part}, read as {language}, at {}: {}", error.position(), error.message())
}

/// Shows the argument with a caret under the fault.
pub fn report(part: &str, language: Language, error: &PatternError) -> Failure {
    let caret = AnnotationKind::Primary.span(error.range().into());
    let title = Level::ERROR.primary_title(describe(part, language, error));
    report::plain(&report::render(
        title.element(Snippet::source(error.text()).annotation(caret)),
        "",
    ));
    Failure::Reported(2)
}
