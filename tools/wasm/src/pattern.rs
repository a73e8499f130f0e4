//! The exports under `find` and `replace` of `js/document.ts`.

use regreen::{Patterns, Snapshot, TextSize};
use regreen_languages::{AnyDocument, dispatch};
use regreen_pattern::{Condition, Pattern, PatternError, Template};
use serde::{Deserialize, Serialize};
use wasm_bindgen::JsError;

use crate::{
    Result, json,
    utf16::{Counter, Edit, Range},
};

/// One of the list that `js/conditions.ts` makes.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
enum Given {
    Regex(String, String),
    Kind(String, Vec<String>),
    As(String),
    Inside(String),
    NotInside(String),
    Has(String),
    NotHas(String),
    Not(String),
}

/// It has no texts, since those of nested matches add up to many times the document.
#[derive(Serialize)]
struct Match<'a> {
    range: Range,
    captures: Vec<(&'a str, Range)>,
}

#[derive(Serialize)]
struct Replaced<'a> {
    edits: Vec<Edit>,
    replaced: usize,
    left: Vec<Left<'a>>,
}

#[derive(Serialize)]
struct Left<'a> {
    #[serde(flatten)]
    range: Range,
    reason: &'a str,
}

/// An answer and not a `JsError`, which could carry only the message.
#[derive(Serialize)]
struct Fault<'a> {
    message: String,
    text: &'a str,
    range: Range,
}

/// JSON, or what is wrong with a pattern, a template or a condition.
type Answer = std::result::Result<String, PatternError>;

/// `conditions` is JSON, and so is the answer.
pub fn find(document: &AnyDocument, pattern: &str, conditions: &str) -> Result<String> {
    let (conditions, counter) = (read(conditions)?, Counter::new(document.snapshot()));
    if let AnyDocument::Markdown(_) = document {
        return Err(no_patterns());
    }
    let answer = dispatch!(document, AnyDocument(it) => find_in(it, pattern, &conditions, counter));
    Ok(answer.unwrap_or_else(fault))
}

/// As for [`find`].
pub fn replace(
    document: &AnyDocument,
    pattern: &str,
    template: &str,
    conditions: &str,
) -> Result<String> {
    let (conditions, counter) = (read(conditions)?, Counter::new(document.snapshot()));
    if let AnyDocument::Markdown(_) = document {
        return Err(no_patterns());
    }
    let answer = dispatch!(document, AnyDocument(it) => {
        replace_in(it, pattern, template, &conditions, counter)
    });
    Ok(answer.unwrap_or_else(fault))
}

fn find_in<G: Patterns>(
    snapshot: &Snapshot<G>,
    pattern: &str,
    conditions: &[Condition],
    mut counter: Counter,
) -> Answer {
    let pattern = Pattern::with_conditions(snapshot.grammar().clone(), pattern, conditions)?;
    let matches = pattern.find(snapshot);
    let matches = matches.iter().map(|it| {
        // In the order of the text, which the counter follows quickly.
        let start = counter.units(it.range().start());
        let captures = it.captures().map(|(name, range)| (name, counter.range(range))).collect();
        Match { range: Range { start, end: counter.units(it.range().end()) }, captures }
    });
    Ok(json(&matches.collect::<Vec<_>>()))
}

fn replace_in<G: Patterns>(
    snapshot: &Snapshot<G>,
    pattern: &str,
    template: &str,
    conditions: &[Condition],
    mut counter: Counter,
) -> Answer {
    let pattern = Pattern::with_conditions(snapshot.grammar().clone(), pattern, conditions)?;
    let outcome = Template::new(&pattern, template)?.replace(snapshot);
    let edits = outcome.written.edits().iter().map(|edit| counter.edit(edit)).collect();
    let left =
        outcome.left.iter().map(|it| Left { range: counter.range(it.range), reason: &it.reason });
    Ok(json(&Replaced { edits, replaced: outcome.replaced, left: left.collect() }))
}

fn read(conditions: &str) -> Result<Vec<Condition>> {
    let convert = |given| match given {
        Given::Regex(hole, regex) => Condition::Regex { hole, regex },
        Given::Kind(hole, kinds) => Condition::Kind { hole, kinds },
        Given::As(kind) => Condition::As(kind),
        Given::Inside(text) => Condition::Inside(text),
        Given::NotInside(text) => Condition::NotInside(text),
        Given::Has(text) => Condition::Has(text),
        Given::NotHas(text) => Condition::NotHas(text),
        Given::Not(text) => Condition::Not(text),
    };
    Ok(serde_json::from_str::<Vec<Given>>(conditions)?.into_iter().map(convert).collect())
}

fn fault(error: PatternError) -> String {
    let (text, range) = (error.text(), error.range());
    let units = |offset: TextSize| text[..offset.into()].encode_utf16().count() as u32;
    let range = Range { start: units(range.start()), end: units(range.end()) };
    json(&Fault { message: error.to_string(), text, range })
}

fn no_patterns() -> JsError {
    JsError::new(
        "Markdown has no patterns, since a hole cannot be told from prose; use ast() and write()",
    )
}
