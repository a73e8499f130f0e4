//! Fields, with their options and columns.

use std::collections::HashSet;

use super::{
    Answer, Attributes, Check, Json, Value, attributes_of, inline, is_set, named, text_of,
    unix_lines,
};

named! {
    /// What a field holds.
    FieldKind {
        String = "string",
        Number = "number",
        StringList = "string_list",
        SingleSelect = "single_select",
        MultiSelect = "multi_select",
        Checkboxes = "checkboxes",
        Url = "url",
        UrlList = "url_list",
        Date = "date",
        Year = "year",
        Table = "table",
    }
}

impl FieldKind {
    /// The kinds of one value, which are also those of columns.
    pub(crate) const SIMPLE: [Self; 5] =
        [Self::String, Self::Number, Self::Url, Self::Date, Self::Year];

    pub(crate) fn is_list(self) -> bool {
        matches!(self, Self::StringList | Self::UrlList)
    }

    pub(crate) fn is_numeric(self) -> bool {
        matches!(self, Self::Number | Self::Year)
    }

    pub(crate) fn has_choices(self) -> bool {
        matches!(self, Self::SingleSelect | Self::MultiSelect | Self::Checkboxes)
    }
}

/// A field's schema and its answer.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Field {
    pub(crate) kind: FieldKind,
    /// All but `kind` and `state`.
    pub(crate) attributes: Attributes,
    pub(crate) choices: Vec<Choice>,
    /// The Markdown of a table's header and of each row of its answer, cell by cell.
    pub(crate) grid: Vec<Vec<String>>,
    pub(crate) answer: Answer,
    pub(crate) is_implicit: bool,
}

/// An option of a select or checkboxes field.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Choice {
    pub(crate) attributes: Attributes,
    pub(crate) label: String,
    /// The label's Markdown.
    pub(crate) spelling: String,
}

/// A column of a table field.
#[derive(Clone, Copy, Debug)]
pub struct Column<'a> {
    id: &'a str,
    label: &'a str,
    kind: FieldKind,
    pub(crate) constraints: Option<&'a Attributes>,
}

impl Field {
    /// An optional, unanswered field. Constraints and a table's `columnIds` are attributes, to add
    /// [`with`](Self::with).
    pub fn new(kind: FieldKind, id: &str, label: &str) -> Self {
        Self::blank(kind, attributes_of([("id", id), ("label", label)]))
    }

    pub(crate) fn blank(kind: FieldKind, attributes: Attributes) -> Self {
        let (choices, grid, answer) = Default::default();
        Self { kind, attributes, choices, grid, answer, is_implicit: false }
    }

    /// Adds an option.
    #[must_use]
    pub fn with_choice(mut self, id: &str, label: &str) -> Self {
        let label = unix_lines(label);
        let (attributes, spelling) = (attributes_of([("id", id)]), inline(&label));
        self.choices.push(Choice { attributes, label, spelling });
        self
    }

    /// Its id.
    pub fn id(&self) -> &str {
        text_of(&self.attributes, "id")
    }

    /// Its name for people.
    pub fn label(&self) -> &str {
        text_of(&self.attributes, "label")
    }

    /// What it holds.
    pub fn kind(&self) -> FieldKind {
        self.kind
    }

    /// Whether it has `required=true`, or is explicit checkboxes.
    pub fn is_required(&self) -> bool {
        is_set(&self.attributes, "required") || self.checkbox_mode() == Some("explicit")
    }

    /// Whether it is the field `checkboxes`, which stands for the task lists of a form without
    /// field tags.
    pub fn is_implicit(&self) -> bool {
        self.is_implicit
    }

    /// Its value, or why it has none.
    pub fn answer(&self) -> &Answer {
        &self.answer
    }

    /// Its options.
    pub fn choices(&self) -> &[Choice] {
        &self.choices
    }

    /// A table's columns.
    pub fn columns(&self) -> Vec<Column<'_>> {
        let list = |name| self.attribute(name).and_then(Json::as_array).map_or(&[][..], |it| it);
        let (labels, types) = (list("columnLabels"), list("columnTypes"));
        let ids = list("columnIds").iter().filter(|_| self.kind == FieldKind::Table);
        let columns = ids.filter_map(Json::as_str).enumerate().map(|(index, id)| {
            let header = || self.grid.first()?.get(index).map(String::as_str);
            let label = labels.get(index).and_then(Json::as_str).or_else(header).unwrap_or(id);
            let name = types.get(index).and_then(|it| it.get("type").unwrap_or(it).as_str());
            let kind = name.and_then(FieldKind::from_name).unwrap_or(FieldKind::String);
            Column { id, label, kind, constraints: types.get(index).and_then(Json::as_object) }
        });
        columns.collect()
    }

    pub(crate) fn checkbox_mode(&self) -> Option<&str> {
        let mode = self.attribute("checkboxMode").and_then(Json::as_str);
        (self.kind == FieldKind::Checkboxes).then_some(mode.unwrap_or("multi"))
    }

    /// The states that its options may have. The first is that of `[ ]`.
    pub(crate) fn states(&self) -> &'static [Check] {
        use Check::*;
        match self.checkbox_mode() {
            Some("multi") => &[Todo, Done, Incomplete, Active, NotApplicable],
            Some("explicit") => &[Unfilled, Yes, No],
            _ => &[Todo, Done],
        }
    }

    /// The state of each option. A selected one is `Done`.
    pub(crate) fn checks(&self) -> Vec<Check> {
        let (ids, blank) = (self.choices.iter().map(Choice::id), self.states()[0]);
        let selected: HashSet<&str> = match self.answer.value() {
            Some(Value::Checks(checks)) => {
                return ids.map(|id| checks.get(id).copied().unwrap_or(blank)).collect();
            }
            Some(Value::List(ids)) => ids.iter().map(String::as_str).collect(),
            value => value.and_then(Value::as_text).into_iter().collect(),
        };
        ids.map(|id| if selected.contains(id) { Check::Done } else { blank }).collect()
    }

    /// The answer that these states of its options stand for.
    pub(crate) fn answer_of(&self, checks: Vec<Check>) -> Answer {
        let pairs = self.choices.iter().map(|it| it.id().to_owned()).zip(checks);
        if self.kind == FieldKind::Checkboxes {
            return Value::Checks(pairs.collect()).into();
        }
        let mut ids: Vec<_> = pairs.filter(|it| it.1 == Check::Done).map(|it| it.0).collect();
        match (self.kind, ids.len()) {
            (FieldKind::SingleSelect, 1) => ids.remove(0).into(),
            _ => Value::List(ids).into(),
        }
    }

    /// What its value fence holds, if it needs one.
    pub(crate) fn fence_text(&self) -> Option<String> {
        match &self.answer {
            Answer::Answered(_) if self.kind.has_choices() => None,
            Answer::Answered(Value::Text(text)) => Some(text.clone()),
            Answer::Answered(Value::List(items)) => Some(items.join("\n")),
            answer => answer.reason().and_then(|_| answer.sentinel()),
        }
    }
}

impl Choice {
    /// Its id, which is unique in its field.
    pub fn id(&self) -> &str {
        text_of(&self.attributes, "id")
    }

    /// Its name for people.
    pub fn label(&self) -> &str {
        &self.label
    }
}

impl<'a> Column<'a> {
    /// Its id, which is unique in its field.
    pub fn id(&self) -> &'a str {
        self.id
    }

    /// Its entry in `columnLabels`, or else its header, or else its id.
    pub fn label(&self) -> &'a str {
        self.label
    }

    /// `String`, `Number`, `Url`, `Date` or `Year`.
    pub fn kind(&self) -> FieldKind {
        self.kind
    }
}
