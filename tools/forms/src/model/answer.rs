//! What a field or a cell is filled in with.

use std::collections::BTreeMap;

use super::named;

/// The state of a field or of a table's cell.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Answer {
    /// It is empty.
    #[default]
    Unanswered,
    /// It has a value.
    Answered(Value),
    /// It was passed over, perhaps with a reason.
    Skipped(Option<String>),
    /// It could not be answered, perhaps with a reason.
    Aborted(Option<String>),
}

/// A table's cells by the ids of their columns. Empty cells are left out.
pub type Row = BTreeMap<String, Answer>;

/// A field's value. Its kind says which variant that is.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Value {
    /// A string, a URL, a date, the selected option's id, or a number or year in its own digits.
    Text(String),
    /// A list's items, or the selected options' ids.
    List(Vec<String>),
    /// The state of each checkbox, by its id.
    Checks(BTreeMap<String, Check>),
    /// A table's rows.
    Table(Vec<Row>),
}

named! {
    /// The state of a checkbox.
    Check {
        Todo = "todo",
        Done = "done",
        Incomplete = "incomplete",
        Active = "active",
        NotApplicable = "na",
        Unfilled = "unfilled",
        Yes = "yes",
        No = "no",
    }
}

impl Check {
    /// What stands between its brackets.
    pub(crate) fn mark(self) -> char {
        match self {
            Self::Todo | Self::Unfilled => ' ',
            Self::Done => 'x',
            Self::Incomplete => '/',
            Self::Active => '*',
            Self::NotApplicable => '-',
            Self::Yes => 'y',
            Self::No => 'n',
        }
    }
}

impl Answer {
    /// Its value, if it is answered.
    pub fn value(&self) -> Option<&Value> {
        if let Self::Answered(value) = self { Some(value) } else { None }
    }

    /// Why it is skipped or aborted.
    pub fn reason(&self) -> Option<&str> {
        if let Self::Skipped(reason) | Self::Aborted(reason) = self {
            reason.as_deref()
        } else {
            None
        }
    }

    pub(crate) fn rows(&self) -> &[Row] {
        if let Self::Answered(Value::Table(rows)) = self { rows } else { &[] }
    }

    pub(crate) fn state(&self) -> &'static str {
        match self {
            Self::Unanswered => "unanswered",
            Self::Answered(_) => "answered",
            Self::Skipped(_) => "skipped",
            Self::Aborted(_) => "aborted",
        }
    }

    /// `%SKIP% (reason)` or the like.
    pub(crate) fn sentinel(&self) -> Option<String> {
        let word = match self {
            Self::Skipped(_) => "%SKIP%",
            Self::Aborted(_) => "%ABORT%",
            _ => return None,
        };
        Some(self.reason().map_or(word.to_owned(), |reason| format!("{word} ({reason})")))
    }

    pub(crate) fn from_sentinel(text: &str) -> Option<Self> {
        let (word, rest) = text.trim().strip_prefix('%')?.split_once('%')?;
        let reason = match rest.trim_start() {
            "" => None,
            rest => Some(rest.strip_prefix('(')?.strip_suffix(')')?),
        };
        Self::passed(word, reason)
    }

    /// The same for a cell, where the reference implementation writes `%SKIP:reason%`.
    pub(crate) fn from_cell_sentinel(text: &str) -> Option<Self> {
        Self::from_sentinel(text).or_else(|| {
            let (word, reason) = text.strip_prefix('%')?.strip_suffix('%')?.split_once(':')?;
            Self::passed(word, Some(reason))
        })
    }

    fn passed(word: &str, reason: Option<&str>) -> Option<Self> {
        let reason = reason.filter(|it| !it.is_empty()).map(str::to_owned);
        match word {
            "SKIP" => Some(Self::Skipped(reason)),
            "ABORT" => Some(Self::Aborted(reason)),
            _ => None,
        }
    }
}

impl Value {
    /// The text, if it is [`Text`](Self::Text).
    pub fn as_text(&self) -> Option<&str> {
        if let Self::Text(text) = self { Some(text) } else { None }
    }

    pub(crate) fn is_empty(&self) -> bool {
        match self {
            Self::Text(text) => text.is_empty(),
            Self::List(items) => items.is_empty(),
            Self::Checks(checks) => checks.values().all(|it| it.mark() == ' '),
            Self::Table(rows) => rows.is_empty(),
        }
    }
}

/// An empty value is no answer.
impl<T: Into<Value>> From<T> for Answer {
    fn from(value: T) -> Self {
        let value = value.into();
        if value.is_empty() { Self::Unanswered } else { Self::Answered(value) }
    }
}

macro_rules! text_from {
    ($($source:ty),+) => {$(
        impl From<$source> for Value {
            fn from(value: $source) -> Self {
                Self::Text(value.to_string())
            }
        }
    )+};
}

text_from!(&str, String, i32, i64, f64);

impl<const N: usize> From<[&str; N]> for Value {
    fn from(items: [&str; N]) -> Self {
        Self::List(items.map(str::to_owned).into())
    }
}

impl<const N: usize> From<[(&str, Check); N]> for Value {
    fn from(checks: [(&str, Check); N]) -> Self {
        Self::Checks(checks.map(|(id, check)| (id.to_owned(), check)).into())
    }
}

pub(crate) fn number(text: &str) -> Option<f64> {
    text.parse().ok().filter(|it: &f64| it.is_finite())
}

/// Markdown has three line endings and one meaning for them.
pub(crate) fn unix_lines(text: &str) -> String {
    text.replace("\r\n", "\n").replace('\r', "\n")
}
