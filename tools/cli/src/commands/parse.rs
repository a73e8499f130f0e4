//! `regreen parse`

use std::{
    io::{self, Write},
    path::PathBuf,
};

use regreen::{Diagnostic, Grammar, Snapshot, TextRange};
use regreen_languages::{AnyGrammar, dispatch};
use serde_json::Value;

use crate::{failure::Failure, reading::Reading, source::Source};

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
    dispatch!(any, AnyGrammar(grammar) => {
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

fn print_json<G: Grammar>(snapshot: &Snapshot<G>, out: &mut impl Write) -> io::Result<()> {
    write!(out, r#"{{"tree":"#)?;
    regreen_interchange::write_tree(snapshot, out)?;
    let diagnostics: Vec<_> = snapshot.diagnostics().iter().map(diagnostic_json).collect();
    writeln!(out, r#","diagnostics":[{}]}}"#, diagnostics.join(","))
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
