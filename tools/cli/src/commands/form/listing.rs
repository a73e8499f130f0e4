//! A form and its problems, for people.

use std::io::{self, Write};

use regreen_forms::{Answer, Field, Form, Problem, Section, Tag, Value};

/// Groups may nest without end, and the listing must stay linear.
const DEEPEST: usize = 8;

pub fn print(form: &Form, name: &str, out: &mut impl Write) -> io::Result<()> {
    let mut depth = 0;
    for (tag, _) in form.tags() {
        let lines = match tag {
            Tag::Form(section) => vec![heading("form", section)],
            Tag::Group(section) => vec![heading("group", section)],
            Tag::Field(field) => field_lines(field),
            Tag::Note(note) => Vec::from_iter(
                note.id().map(|id| format!("note {id} on {}: {:?}", note.target(), note.text())),
            ),
            _ => Vec::new(),
        };
        for line in lines {
            writeln!(out, "{}{}", "  ".repeat(DEEPEST.min(depth)), printable(&line))?;
        }
        match tag {
            Tag::Form(_) | Tag::Group(_) => depth += 1,
            Tag::GroupEnd => depth -= 1,
            _ => {}
        }
    }
    let problems = form.problems();
    if !problems.is_empty() {
        writeln!(out)?;
    }
    print_problems(&problems, name, out)
}

pub fn print_problems(problems: &[Problem], name: &str, out: &mut impl Write) -> io::Result<()> {
    problems.iter().try_for_each(|it| {
        let level = if it.is_error() { "error" } else { "warning" };
        writeln!(out, "{name}:{}: {level}: {} [{}]", it.line(), printable(it.message()), it.code())
    })
}

fn heading(name: &str, section: &Section) -> String {
    let title = section.title().map_or(String::new(), |title| format!(" {title:?}"));
    format!("{name} {}{title}", section.id())
}

fn field_lines(field: &Field) -> Vec<String> {
    let need = if field.is_required() { ", required" } else { "" };
    let (id, kind) = (field.id(), field.kind().name());
    let mut lines =
        vec![format!("{id} {:?} ({kind}{need}): {}", field.label(), shown(field.answer()))];
    lines.extend(field.choices().iter().map(|it| format!("  option {} {:?}", it.id(), it.label())));
    let columns = field.columns();
    lines.extend(
        columns
            .iter()
            .map(|it| format!("  column {} {:?} ({})", it.id(), it.label(), it.kind().name())),
    );
    if let Some(Value::Table(rows)) = field.answer().value() {
        lines.extend(rows.iter().map(|row| {
            let cells =
                columns.iter().map(|it| shown(row.get(it.id()).unwrap_or(&Answer::Unanswered)));
            format!("  row {}", cells.collect::<Vec<_>>().join(", "))
        }));
    }
    lines
}

fn shown(answer: &Answer) -> String {
    let reason = answer.reason().map_or(String::new(), |reason| format!(" {reason:?}"));
    match answer {
        Answer::Skipped(_) => format!("skipped{reason}"),
        Answer::Aborted(_) => format!("aborted{reason}"),
        Answer::Answered(Value::Text(text)) => format!("{text:?}"),
        Answer::Answered(Value::List(items)) => format!("{items:?}"),
        Answer::Answered(Value::Checks(checks)) => {
            let states = checks.iter().map(|(id, check)| format!("{id} {}", check.name()));
            states.collect::<Vec<_>>().join(", ")
        }
        Answer::Answered(_) => "answered".to_owned(),
        _ => "unanswered".to_owned(),
    }
}

/// A form's text must not drive the terminal.
fn printable(text: &str) -> String {
    text.replace(char::is_control, "\u{FFFD}")
}
