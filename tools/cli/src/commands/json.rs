//! `regreen json`

use std::{
    io::Write,
    path::{Path, PathBuf},
};

use regreen_json::{Error, Input};
use regreen_languages::{AnyGrammar, Language};

use crate::{
    delivery::Delivery,
    failure::Failure,
    jsonc,
    reading::Reading,
    source::{self, Source},
};

#[derive(clap::Args)]
pub struct Args {
    #[command(subcommand)]
    operation: Operation,
    #[command(flatten)]
    reading: Reading,
}

#[derive(clap::Subcommand)]
enum Operation {
    /// Set or add a value
    Set {
        #[command(flatten)]
        target: Target,
        /// An RFC 6901 pointer, such as /server/port; a last step of - appends to an array
        pointer: String,
        /// JSON text, so a string needs its quotes: '"text"'
        #[arg(allow_hyphen_values = true)]
        value: String,
    },
    /// Remove a member or an element
    Remove {
        #[command(flatten)]
        target: Target,
        /// An RFC 6901 pointer, such as /server/port
        pointer: String,
    },
    /// Apply an RFC 6902 patch, whole or not at all
    Patch {
        #[command(flatten)]
        target: Target,
        /// A JSON array of operations
        patch_file: PathBuf,
    },
}

#[derive(clap::Args)]
struct Target {
    /// The file to change
    file: PathBuf,
    #[command(flatten)]
    delivery: Delivery,
}

pub fn run(args: &Args, out: &mut impl Write) -> Result<(), Failure> {
    let (Operation::Set { target, .. }
    | Operation::Remove { target, .. }
    | Operation::Patch { target, .. }) = &args.operation;
    let Target { file, delivery } = target;
    delivery.check(file)?;
    let language = args.reading.known(file).unwrap_or(Language::Json);
    let AnyGrammar::Json(grammar) = language.grammar() else {
        let name = source::name(file);
        return Err(Failure::CouldNotRun(format!(
            "{name} is not JSON; give --lang json or jsonc if it is"
        )));
    };
    // A slow pipe should hold up no other command, so the patch is read before the turn starts.
    let mut patch = String::new();
    if let Operation::Patch { patch_file, .. } = &args.operation {
        source::one_stdin(file, patch_file)?;
        patch = source::read_data(patch_file, args.reading.encoding)?;
    }
    let (text, source) = delivery.read(file, args.reading.encoding)?;
    let document = source.parse(grammar, &text)?;
    drop(text);
    let written = match &args.operation {
        Operation::Set { pointer, value, .. } => regreen_json::set(&document, pointer, value)
            .map_err(|error| explain(&error, &source, file)),
        Operation::Remove { pointer, .. } => {
            regreen_json::remove(&document, pointer).map_err(|error| explain(&error, &source, file))
        }
        Operation::Patch { patch_file, .. } => regreen_json::patch(&document, &patch)
            .map_err(|error| explain(&error, &source, patch_file)),
    };
    delivery.deliver(&source, &document, &written?, out)
}

fn explain(error: &Error, source: &Source, patch_file: &Path) -> Failure {
    let (file, patch_file) = (source.name(), source::name(patch_file));
    match error {
        Error::Syntax { input: Input::Document, position, message, .. } => {
            let advice = jsonc::advice(message).map(|it| format!("; if this is one, {it}"));
            let (position, advice) = (source.shown(*position), advice.unwrap_or_default());
            Failure::No(format!(
                "{file}:{position}: fix this syntax error first: {message}{advice}"
            ))
        }
        Error::Syntax { input: Input::Patch, position, message, .. } => {
            Failure::CouldNotRun(format!("{patch_file}:{position}: {message}"))
        }
        Error::Syntax { position, message, .. } => Failure::CouldNotRun(format!(
            "VALUE is not JSON, at {position}: {message}. In a shell, write a string as '\"text\"'"
        )),
        Error::Pointer { .. } => Failure::CouldNotRun(error.to_string()),
        Error::Refused { pointer, position, reason, .. } => {
            Failure::No(format!("{file}:{}: `{pointer}`: {reason}", source.shown(*position)))
        }
        _ => Failure::No(format!("{file}: {error}")),
    }
}
