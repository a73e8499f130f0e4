//! `regreen ast`, `regreen write` and `regreen filter`

use std::{
    io::Write,
    path::{Path, PathBuf},
};

use regreen::Document;
use regreen_markdown::Markdown;
use regreen_pandoc::{Error, Pandoc, Step};
use serde_json::json;

use super::filters::Filters;
use crate::{
    delivery::Delivery,
    failure::Failure,
    reading::Reading,
    source::{self, Source},
};

#[derive(clap::Args)]
pub struct Args {
    /// The Markdown file; standard input, or a name that tells no language, is read as gfm
    file: PathBuf,
    #[command(flatten)]
    reading: Reading,
}

#[derive(clap::Args)]
pub struct WriteArgs {
    /// The Pandoc JSON that the file should mean
    #[arg(long, value_name = "NEW_FILE")]
    ast: PathBuf,
    #[command(flatten)]
    target: Target,
}

#[derive(clap::Args)]
pub struct FilterArgs {
    #[command(flatten)]
    target: Target,
    #[command(flatten)]
    filters: Filters,
}

#[derive(clap::Args)]
struct Target {
    #[command(flatten)]
    document: Args,
    #[command(flatten)]
    delivery: Delivery,
    /// Print what is kept, moved, changed, inserted and removed, in place of the new document
    #[arg(long, conflicts_with = "Delivery")]
    plan: bool,
    /// First mend what Markdown cannot say: empty nodes, spare spaces, raw Markdown, automatic identifiers and the like
    #[arg(long)]
    tidy: bool,
}

impl Args {
    fn open(&self) -> Result<(Document<Markdown>, Source), Failure> {
        self.reading.open(self.grammar()?, &self.file)
    }

    fn grammar(&self) -> Result<Markdown, Failure> {
        self.reading.markdown(&self.file, "has a Pandoc AST")
    }

    fn json(&self, document: &Document<Markdown>) -> Result<String, Failure> {
        let ast = regreen_pandoc::read(document).map_err(|error| explain(&error, &self.file))?;
        Ok(ast.to_json() + "\n")
    }
}

pub fn run(args: &Args, out: &mut impl Write) -> Result<(), Failure> {
    Ok(out.write_all(args.json(&args.open()?.0)?.as_bytes())?)
}

pub fn write(args: &WriteArgs, out: &mut impl Write) -> Result<(), Failure> {
    source::one_stdin(&args.target.document.file, &args.ast)?;
    // The turn starts before the AST arrives: a pipeline may be making that from the file, and would
    // undo what another command wrote meanwhile.
    let (document, source) = args.target.open()?;
    let json = source::read_data(&args.ast, args.target.document.reading.encoding)?;
    args.target.deliver(&source, &document, json, &source::name(&args.ast), out)
}

pub fn filter(args: &FilterArgs, out: &mut impl Write) -> Result<(), Failure> {
    let (document, source) = args.target.open()?;
    let json = args.target.document.json(&document)?;
    let (json, name) = args.filters.run(json, &source, *document.grammar())?;
    args.target.deliver(&source, &document, json, &format!("the output of {name}"), out)
}

impl Target {
    fn open(&self) -> Result<(Document<Markdown>, Source), Failure> {
        self.delivery.check(&self.document.file)?;
        let grammar = self.document.grammar()?;
        let (text, source) =
            self.delivery.read(&self.document.file, self.document.reading.encoding)?;
        Ok((source.parse(grammar, &text)?, source))
    }

    fn deliver(
        &self,
        source: &Source,
        document: &Document<Markdown>,
        json: String,
        origin: &str,
        out: &mut impl Write,
    ) -> Result<(), Failure> {
        let file = &self.document.file;
        let ast = Pandoc::from_json(&json)
            .map_err(|error| Failure::CouldNotRun(format!("{origin}: {error}")))?;
        drop(json);
        let result = match self.tidy {
            true => regreen_pandoc::write_tidied(document, ast),
            false => regreen_pandoc::write_owned(document, ast),
        };
        let (written, plan) = result.map_err(|error| explain(&error, file))?;
        if !self.plan {
            return self.delivery.deliver(source, document, &written, out);
        }
        let steps: Vec<_> = plan.iter().map(step_json).collect();
        Ok(writeln!(out, "{}", json!(steps))?)
    }
}

fn step_json(step: &Step) -> serde_json::Value {
    let old =
        step.old.map(|old| json!({"start": u32::from(old.start()), "end": u32::from(old.end())}));
    let action = format!("{:?}", step.action).to_lowercase();
    json!({"action": action, "node": step.node, "path": step.path, "old": old})
}

fn explain(error: &Error, file: &Path) -> Failure {
    let message =
        format!("{}: {error}", source::name(file)).replace("; tidy the AST", "; give --tidy");
    match error {
        Error::TooDeep | Error::TooLarge => Failure::CouldNotRun(message),
        _ => Failure::No(message),
    }
}
