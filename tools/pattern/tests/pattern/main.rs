//! The tests of structural search and replacement.

mod attachments;
mod conditions;
mod cpython;
mod errors;
mod finding;
mod languages;
mod layout;
mod properties;
mod removing;
mod replacing;
mod white_space;

use regreen::{Document, Patterns};
use regreen_pattern::{Condition, Pattern, Template};

/// Checks the texts of the matches, for rows of a pattern, a text and those.
#[track_caller]
fn check_found<G: Patterns + Default>(conditions: &[Condition], rows: &[(&str, &str, &[&str])]) {
    let mut faults = String::new();
    for &(pattern, text, expected) in rows {
        let doc = Document::new(G::default(), text).unwrap();
        let found = Pattern::with_conditions(G::default(), pattern, conditions).map(|compiled| {
            let matches = compiled.find(&doc);
            assert!(matches.is_empty() || compiled.may_match(text.as_bytes()), "{pattern}");
            Vec::from_iter(matches.iter().map(|it| &text[it.range()]))
        });
        if found.as_deref() != Ok(expected) {
            faults +=
                &format!("\n{pattern:?} in {text:?}\n  gives {found:?}\n  not   {expected:?}");
        }
    }
    assert!(faults.is_empty(), "{faults}");
}

/// The new text, and after it a line for each match that was left.
fn replace<G: Patterns>(grammar: G, pattern: &str, template: &str, text: &str) -> String {
    let doc = Document::new(grammar.clone(), text).unwrap();
    match Pattern::new(grammar, pattern).and_then(|it| Template::new(&it, template)) {
        Ok(template) => {
            let replaced = template.replace(&doc);
            let left = replaced
                .left
                .iter()
                .map(|it| format!("\nleft `{}`: {}", &text[it.range], it.reason));
            replaced.written.text() + &left.collect::<String>()
        }
        Err(error) => error.to_string(),
    }
}

/// Checks rows of a pattern, a template, a text and what [`replace`] gives.
#[track_caller]
fn check_with<G: Patterns>(grammar: G, rows: &[[&str; 4]]) {
    let mut faults = String::new();
    for &[pattern, template, text, expected] in rows {
        let new = replace(grammar.clone(), pattern, template, text);
        if new != expected {
            faults += &format!(
                "\n{pattern:?} to {template:?} in {text:?}\n  gives {new:?}\n  not   {expected:?}"
            );
        }
    }
    assert!(faults.is_empty(), "{faults}");
}

#[track_caller]
fn check<G: Patterns + Default>(rows: &[[&str; 4]]) {
    check_with(G::default(), rows);
}
