//! `regreen parse`

use std::{
    io::{self, Write},
    path::PathBuf,
};

use regreen::{Diagnostic, Element, Grammar, Snapshot, TextRange};
use serde_json::Value;

use crate::{failure::Failure, language::with_grammar, reading::Reading, source::Source};

#[derive(clap::Args)]
pub struct Args {
    /// The file to parse
    file: PathBuf,
    /// What to print
    #[arg(long, default_value = "tree")]
    format: Format,
    #[command(flatten)]
    reading: Reading,
}

#[derive(Clone, Copy, clap::ValueEnum)]
pub enum Format {
    /// A line for each node, token and diagnostic
    Tree,
    /// One JSON object with "tree" and "diagnostics"
    Json,
    /// The text of the tree's tokens, which is the file's
    Text,
}

pub fn run(args: &Args, out: &mut impl Write) -> Result<(), Failure> {
    let (any, text, source) = args.reading.read(&args.file)?;
    with_grammar!(any, |grammar| {
        let document = source.parse(grammar, &text)?;
        print(&source, &document, args.format, out)
    })
}

pub fn print<G: Grammar>(
    source: &Source,
    snapshot: &Snapshot<G>,
    format: Format,
    out: &mut impl Write,
) -> Result<(), Failure> {
    match format {
        Format::Tree => Ok(write!(out, "{snapshot:?}")?),
        Format::Json => Ok(print_json(snapshot, out)?),
        Format::Text => source.print(&snapshot.root().text(), out),
    }
}

/// Written as the tree is walked: serde would recurse once a level.
fn print_json<G: Grammar>(snapshot: &Snapshot<G>, out: &mut impl Write) -> io::Result<()> {
    write!(out, r#"{{"tree":"#)?;
    let (mut open, mut is_first) = (0, true);
    for (depth, element) in snapshot.root().walk() {
        let comma = if is_first && depth == open { "" } else { "," };
        let closed = "]}".repeat(open - depth);
        write!(
            out,
            r#"{closed}{comma}{{"kind":"{:?}",{},"#,
            element.kind(),
            span(element.range())
        )?;
        match &element {
            Element::Node(_) => write!(out, r#""children":["#)?,
            Element::Token(token) => write!(out, r#""text":{}}}"#, Value::from(token.text()))?,
        }
        is_first = matches!(element, Element::Node(_));
        open = depth + usize::from(is_first);
    }
    let diagnostics: Vec<_> = snapshot.diagnostics().iter().map(diagnostic_json).collect();
    writeln!(out, r#"{},"diagnostics":[{}]}}"#, "]}".repeat(open), diagnostics.join(","))
}

fn diagnostic_json(it: &Diagnostic) -> String {
    let said =
        |range, message: &str| format!(r#"{},"message":{}"#, span(range), Value::from(message));
    let labels: Vec<_> = it
        .labels()
        .iter()
        .map(|label| format!("{{{}}}", said(label.range(), label.message())))
        .collect();
    format!(
        r#"{{{},"code":{},"severity":"{}","labels":[{}]}}"#,
        said(it.range(), it.message()),
        Value::from(it.code()),
        it.severity(),
        labels.join(",")
    )
}

fn span(range: TextRange) -> String {
    format!(r#""start":{:?},"end":{:?}"#, range.start(), range.end())
}
