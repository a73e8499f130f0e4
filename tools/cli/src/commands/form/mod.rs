//! `regreen form`

mod listing;

use std::{
    collections::HashSet,
    io::{self, Write},
    path::{Path, PathBuf},
};

use regreen::{TextEdit, TextRange, Written};
use regreen_files::Encoding;
use regreen_forms::{Error, Form, Patch, Problem};
use regreen_markdown::Markdown;
use serde_json::json;

use crate::{delivery::Delivery, failure::Failure, reading::Reading, report, source};

#[derive(clap::Args)]
pub struct Args {
    #[command(subcommand)]
    operation: Operation,
    #[command(flatten)]
    reading: Reading,
}

#[derive(clap::Subcommand)]
enum Operation {
    /// Print the schema, the values and the problems
    Inspect(Query),
    /// Print the problems, and exit with 1 if one is an error
    Validate(Query),
    /// Fill in one field
    Set {
        #[command(flatten)]
        target: Target,
        /// The field's id
        field: String,
        /// Text, a number, an option's id, ids between commas, or JSON for a list, checkboxes or a
        /// table; '' clears the field
        #[arg(allow_hyphen_values = true)]
        value: String,
    },
    /// Apply Markform's patch operations, whole or not at all
    Patch {
        #[command(flatten)]
        target: Target,
        /// A JSON array of operations
        patch_file: PathBuf,
    },
}

#[derive(clap::Args)]
struct Query {
    /// The form
    file: PathBuf,
    /// For people or for programs
    #[arg(long, default_value = "text")]
    format: Format,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Format {
    Text,
    Json,
}

#[derive(clap::Args)]
struct Target {
    /// The form to change
    file: PathBuf,
    /// Also rewrite every other tag in canonical form, and keep the prose
    #[arg(long, conflicts_with = "normalize")]
    canonical: bool,
    /// Write the form again from its data alone, which drops the prose
    #[arg(long)]
    normalize: bool,
    #[command(flatten)]
    delivery: Delivery,
}

pub fn run(args: &Args, out: &mut impl Write) -> Result<(), Failure> {
    let (Operation::Inspect(Query { file, .. })
    | Operation::Validate(Query { file, .. })
    | Operation::Set { target: Target { file, .. }, .. }
    | Operation::Patch { target: Target { file, .. }, .. }) = &args.operation;
    args.reading.markdown(file, "holds forms")?;
    let encoding = args.reading.encoding;
    match &args.operation {
        Operation::Inspect(query) => inspect(&open(query, encoding, out)?, query, out),
        Operation::Validate(query) => validate(&open(query, encoding, out)?, query, out),
        Operation::Set { target, field, value } => {
            change(target, encoding, &[Patch::set_text(field, value)], file, out)
        }
        Operation::Patch { target, patch_file } => {
            source::one_stdin(file, patch_file)?;
            let patches = Patch::parse(&source::read_data(patch_file, encoding)?);
            let patches = patches.map_err(|error| explain(&error, file, patch_file))?;
            change(target, encoding, &patches, patch_file, out)
        }
    }
}

fn inspect(form: &Form, query: &Query, out: &mut impl Write) -> Result<(), Failure> {
    match query.format {
        Format::Text => listing::print(form, &source::name(&query.file), out)?,
        Format::Json => print_json(&form.to_json(), out)?,
    }
    Ok(())
}

fn validate(form: &Form, query: &Query, out: &mut impl Write) -> Result<(), Failure> {
    let (problems, name) = (form.problems(), source::name(&query.file));
    let printed = match query.format {
        Format::Text => listing::print_problems(&problems, &name, out),
        Format::Json => print_json(&form.to_json(), out),
    };
    // The answer stands even if nobody reads the list.
    let printed = printed.and_then(|()| out.flush());
    match problems.iter().filter(|it| it.is_error()).count() {
        0 => Ok(printed?),
        1 => Err(Failure::No(format!("{name} has 1 error"))),
        count => Err(Failure::No(format!("{name} has {count} errors"))),
    }
}

/// A program gets JSON even for a form that cannot be read.
fn open(
    Query { file, format }: &Query,
    encoding: Option<Encoding>,
    out: &mut impl Write,
) -> Result<Form, Failure> {
    let error = match Form::open(&source::read(file, encoding)?.0) {
        Ok(form) => return Ok(form),
        Err(error) => error,
    };
    if *format == Format::Json {
        let (line, message) = (error.line(), error.message());
        let problem =
            json!({ "line": line, "code": "PARSE_ERROR", "severity": "error", "message": message });
        let json = json!({ "problems": [problem], "formState": "invalid", "isComplete": false });
        // The error below matters more than one in printing.
        let _ = print_json(&json, out);
    }
    Err(explain(&error, file, file))
}

fn print_json(json: &serde_json::Value, out: &mut impl Write) -> io::Result<()> {
    serde_json::to_writer_pretty(&mut *out, json)?;
    writeln!(out)
}

fn change(
    target: &Target,
    encoding: Option<Encoding>,
    patches: &[Patch],
    patch_file: &Path,
    out: &mut impl Write,
) -> Result<(), Failure> {
    let Target { file, delivery, .. } = target;
    delivery.check(file)?;
    let fail = |error| explain(&error, file, patch_file);
    let (text, source) = delivery.read(file, encoding)?;
    let mut form = Form::open(&text).map_err(fail)?;
    let old = form.snapshot().clone();
    let written = write(&mut form, patches, target).map_err(fail)?;
    delivery.deliver(&source, &old, &written, out)?;
    drop(source);
    out.flush()?;

    let changed: HashSet<_> = patches.iter().filter_map(Patch::field).collect();
    let is_news = |problem: &Problem| changed.contains(problem.id());
    for problem in form.problems().into_iter().filter(is_news) {
        report::warning(&format!(
            "{}:{}: {}",
            source::name(file),
            problem.line(),
            problem.message()
        ));
    }
    Ok(())
}

fn write(form: &mut Form, patches: &[Patch], target: &Target) -> Result<Written<Markdown>, Error> {
    let old = form.snapshot().clone();
    let written = form.apply(patches)?;
    let restyled = match target {
        Target { canonical: true, .. } => form.canonicalize()?,
        Target { normalize: true, .. } => form.normalize()?,
        _ => return Ok(written),
    };
    // Both steps are verified, and their edits must be given against the original.
    let all = TextEdit::replace(TextRange::up_to(old.text_len()), restyled.text());
    old.write_edits([all], |_, _| Ok(()))
}

fn explain(error: &Error, file: &Path, patch_file: &Path) -> Failure {
    let place =
        |path, line: Option<u32>| line.map(|line| format!("{}:{line}: ", source::name(path)));
    let places = [place(patch_file, error.patch_line()), place(file, error.line())];
    let places: String = places.into_iter().flatten().collect();
    let places = if places.is_empty() { format!("{}: ", source::name(file)) } else { places };
    let message = places + error.message();
    if error.is_malformed_patch() { Failure::CouldNotRun(message) } else { Failure::No(message) }
}
