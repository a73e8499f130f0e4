//! What keeps a form from being complete.

use regreen::TextRange;

use super::{pattern::Patterns, values};
use crate::{
    Answer, Form, Tag,
    error::{line_of, quoted},
    read,
};

/// A code, and a predicate of the field: "must be at least 3".
pub(crate) type Finding = (&'static str, String);

pub(super) const SPARSE_ROW: &str = "SPARSE_ROW";
const GROUP_REQUIRED: &str = "GROUP_REQUIRED";
const UNKNOWN_TAG: &str = "UNKNOWN_TAG";

/// A rule that a field breaks, or a warning.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Problem {
    id: String,
    code: &'static str,
    message: String,
    range: TextRange,
    line: u32,
}

impl Problem {
    /// The id of the field, group or form.
    pub fn id(&self) -> &str {
        &self.id
    }

    /// Such as `REQUIRED_MISSING`.
    pub fn code(&self) -> &str {
        self.code
    }

    /// For people.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// The region of its tag.
    pub fn range(&self) -> TextRange {
        self.range
    }

    /// The line of its tag, from 1.
    pub fn line(&self) -> u32 {
        self.line
    }

    /// Whether it makes the form invalid. The others are warnings.
    pub fn is_error(&self) -> bool {
        ![SPARSE_ROW, GROUP_REQUIRED, UNKNOWN_TAG].contains(&self.code)
    }
}

impl Form {
    /// Checks the declared constraints of every field, in the order of the text.
    pub fn problems(&self) -> Vec<Problem> {
        let (mut problems, mut patterns) = (Vec::new(), Patterns::default());
        // Looking up a line costs its length, and one line may hold every tag.
        let (mut line, mut line_range) = (1, TextRange::default());
        let mut add = |id: &str, code, message, range: TextRange| {
            if !line_range.contains(range.start()) {
                line = line_of(&self.snapshot, range.start());
                line_range = self.snapshot.lines().line(line - 1).unwrap_or_default();
            }
            problems.push(Problem { id: id.to_owned(), code, message, range, line });
        };
        for (index, (tag, range)) in self.tags().enumerate().skip(1) {
            let prose = self.prose_before(index);
            for head in read::foreign(&prose) {
                let message =
                    format!("{} is read as text, not as a Markform tag", quoted(prose.text(head)));
                add(self.header().id(), UNKNOWN_TAG, message, head);
            }

            let findings = match tag {
                Tag::Field(field) => values::findings(field, &mut patterns),
                Tag::Group(group) if group.attribute("required").is_some() => {
                    vec![(GROUP_REQUIRED, "has `required`, which a group ignores".to_owned())]
                }
                _ => continue,
            };
            let id = tag.id().unwrap_or_default();
            for (code, predicate) in findings {
                add(id, code, format!("`{id}` {predicate}"), range);
            }
        }
        problems
    }

    /// The specification's `form_state`, given its problems.
    pub(crate) fn state(&self, problems: &[Problem]) -> &'static str {
        let is_unanswered =
            |id: &str| self.field(id).is_some_and(|it| it.answer == Answer::Unanswered);
        let is_unfinished =
            |it: &Problem| is_unanswered(&it.id) || values::UNFINISHED.contains(&it.code);
        let mut errors = problems.iter().filter(|it| it.is_error());
        if !errors.clone().all(is_unfinished) {
            "invalid"
        } else if self.fields().all(|it| it.answer.value().is_none()) {
            "empty"
        } else {
            errors.next().map_or("complete", |_| "incomplete")
        }
    }
}
