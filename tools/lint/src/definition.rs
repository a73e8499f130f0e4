//! One `[[rule]]` table, before its patterns are parsed.

use regreen::{Diagnostic, Severity};
use regreen_languages::Language;
use regreen_pattern::Condition;
use toml::{Spanned, de::DeValue};

use crate::error::Fault;

const KEYS: &str = "id, language, pattern, message, severity, fix, regex, kind, as, inside, \
    not-inside, has, not-has, not";

type Value<'a> = Spanned<DeValue<'a>>;

/// A string of the TOML, and where it stands.
#[derive(Clone, Debug)]
pub(crate) struct Located {
    pub text: String,
    start: usize,
    /// Where its content starts, unless escapes make that differ from `text`.
    content_start: Option<usize>,
}

impl Located {
    fn new(text: &str, toml: &str, span: std::ops::Range<usize>) -> Self {
        let raw = toml.get(span.clone()).unwrap_or_default();
        let content_start =
            raw.trim_end_matches(['"', '\'']).strip_suffix(text.trim_end_matches(['"', '\'']));
        let content_start = content_start.map(|quotes| span.start + quotes.len());
        Self { text: text.to_owned(), start: span.start, content_start }
    }

    /// A fault at `offset` of the text.
    pub fn fault(&self, offset: usize, message: impl Into<String>) -> Fault {
        Fault::at(self.content_start.map_or(self.start, |start| start + offset), message)
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Definition {
    pub id: Located,
    pub language: Language,
    pub pattern: Located,
    pub conditions: Vec<Condition>,
    /// Each string in the conditions, for finding the place of an error.
    pub condition_texts: Vec<Located>,
    pub message: Located,
    pub severity: Severity,
    pub fix: Option<Located>,
}

impl Definition {
    pub fn read(rule: &Value<'_>, toml: &str) -> Result<Self, Fault> {
        let start = rule.span().start;
        let table = rule.get_ref().as_table();
        let table = table.ok_or_else(|| Fault::at(start, "a rule is a table, under [[rule]]"))?;
        let mut reader = Reader { toml, conditions: Vec::new(), texts: Vec::new() };
        let mut entries = Vec::from_iter(table.iter());
        entries.sort_by_key(|(key, _)| key.span().start);
        entries
            .into_iter()
            .try_for_each(|(key, value)| reader.entry(key.get_ref(), key.span().start, value))?;

        let optional = |key| table.get(key).map(|value| reader.string(key, value)).transpose();
        let required = |key| {
            optional(key)?.ok_or_else(|| Fault::at(start, format!("this rule needs `{key}`")))
        };
        let (id, language) = (required("id")?, required("language")?);
        check_id(&id)?;
        let language = (language.text.parse::<Language>())
            .map_err(|error| language.fault(0, error.to_string()))?;
        let (pattern, message, fix) =
            (required("pattern")?, required("message")?, optional("fix")?);
        let severity = optional("severity")?.map_or(Ok(Severity::Warning), |it| severity(&it))?;
        let Reader { conditions, texts: condition_texts, .. } = reader;
        Ok(Self { id, language, pattern, conditions, condition_texts, message, severity, fix })
    }
}

pub(crate) fn is_id_char(c: char) -> bool {
    c.is_alphanumeric() || matches!(c, '-' | '_' | '.' | '/')
}

/// An id must be one that a comment can name.
fn check_id(id: &Located) -> Result<(), Fault> {
    if !id.text.starts_with(char::is_alphanumeric) || !id.text.chars().all(is_id_char) {
        let shape =
            "an id starts with a letter or digit, and has only those, `-`, `_`, `.` and `/`";
        return Err(id.fault(0, shape));
    }
    if id.text == Diagnostic::SYNTAX {
        return Err(id.fault(0, "`syntax` is the code of syntax errors; choose another id"));
    }
    Ok(())
}

fn severity(name: &Located) -> Result<Severity, Fault> {
    match &*name.text {
        "error" => Ok(Severity::Error),
        "warning" => Ok(Severity::Warning),
        other => Err(name.fault(0, format!("unknown severity `{other}`; use error or warning"))),
    }
}

/// Gathers a rule's conditions.
struct Reader<'a> {
    toml: &'a str,
    conditions: Vec<Condition>,
    texts: Vec<Located>,
}

impl Reader<'_> {
    fn entry(&mut self, key: &str, start: usize, value: &Value<'_>) -> Result<(), Fault> {
        let condition = match key {
            "id" | "language" | "pattern" | "message" | "severity" | "fix" => return Ok(()),
            "regex" | "kind" => return self.by_hole(key, value),
            "as" => Condition::As,
            "inside" => Condition::Inside,
            "not-inside" => Condition::NotInside,
            "has" => Condition::Has,
            "not-has" => Condition::NotHas,
            "not" => Condition::Not,
            _ => {
                let advice = "other settings go above the first [[rule]]";
                let message =
                    format!("unknown key `{key}`; a rule's keys are {KEYS}, and {advice}");
                return Err(Fault::at(start, message));
            }
        };
        let texts = self.strings(key, value)?;
        self.conditions.extend(texts.into_iter().map(condition));
        Ok(())
    }

    fn by_hole(&mut self, key: &str, value: &Value<'_>) -> Result<(), Fault> {
        let shape = || format!("`{key}` names its holes, as in {key} = {{ X = \"...\" }}");
        let table = value.get_ref().as_table();
        for (name, value) in table.ok_or_else(|| Fault::at(value.span().start, shape()))? {
            let hole = name.get_ref().trim_start_matches('$').to_owned();
            self.texts.push(Located::new(&hole, self.toml, name.span()));
            let texts = self.strings(key, value)?;
            match key {
                "kind" => self.conditions.push(Condition::Kind { hole, kinds: texts }),
                _ => self.conditions.extend(
                    texts.into_iter().map(|regex| Condition::Regex { hole: hole.clone(), regex }),
                ),
            }
        }
        Ok(())
    }

    /// One string, or a list of them.
    fn strings(&mut self, key: &str, value: &Value<'_>) -> Result<Vec<String>, Fault> {
        let items = match value.get_ref().as_array() {
            Some(list) => {
                list.iter().map(|item| self.string(key, item)).collect::<Result<_, _>>()?
            }
            None => vec![self.string(key, value)?],
        };
        if items.is_empty() {
            let message = format!("this list is empty; fill it, or leave `{key}` out");
            return Err(Fault::at(value.span().start, message));
        }
        self.texts.extend_from_slice(&items);
        Ok(items.into_iter().map(|it| it.text).collect())
    }

    fn string(&self, key: &str, value: &Value<'_>) -> Result<Located, Fault> {
        match value.get_ref().as_str() {
            Some(text) => Ok(Located::new(text, self.toml, value.span())),
            None => Err(Fault::at(value.span().start, format!("`{key}` takes a string in quotes"))),
        }
    }
}
