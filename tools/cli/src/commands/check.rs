//! `regreen check`

use std::path::{Path, PathBuf};

use regreen::{Grammar, Severity, Snapshot};
use regreen_languages::{AnyGrammar, Language, dispatch};

use crate::{
    excerpt,
    failure::Failure,
    jsonc, parallel,
    reading::Reading,
    report,
    source::Source,
    walk::{self, Exclude, OnFault},
};

#[derive(clap::Args)]
pub struct Args {
    /// Files, and folders to search for files of known languages; .gitignore is honoured
    #[arg(required = true)]
    paths: Vec<PathBuf>,
    #[command(flatten)]
    exclude: Exclude,
    #[command(flatten)]
    reading: Reading,
}

pub fn run(args: &Args) -> Result<(), Failure> {
    // Without its exclusions it checks more files, which does no harm.
    let files =
        walk::files(&args.paths, &args.reading, &args.exclude, OnFault::Warn, Language::of_file)?;
    let (total, mut broken, mut unread) = (files.len(), 0, 0);
    let mut last_failure = None;
    parallel::for_each(
        &files,
        |file| check(file.as_ref().map_err(Failure::clone)?, &args.reading),
        |result, progress| match result {
            Ok(checked) if checked.messages.is_empty() => {}
            Ok(checked) => {
                progress.clear();
                report::plain(&checked.messages);
                broken += usize::from(checked.has_errors);
            }
            Err(failure) => {
                // All the files of a package fail for one faulty manifest.
                if last_failure.as_ref() != Some(&failure) {
                    progress.clear();
                    failure.report();
                }
                last_failure = Some(failure);
                unread += 1;
            }
        },
    );
    let of_all = |count| report::share_of_files(count, total);
    match (unread, broken) {
        (0, 0) if total == 0 => {
            report::note("found no files to check");
            Ok(())
        }
        (0, 0) => Ok(()),
        (0, _) => Err(Failure::No(format!("syntax errors in {}", of_all(broken)))),
        _ => Err(Failure::CouldNotRun(format!("could not check {}", of_all(unread)))),
    }
}

struct Checked {
    messages: String,
    has_errors: bool,
}

fn check(file: &Path, reading: &Reading) -> Result<Checked, Failure> {
    let (any, text, source) = reading.read(file)?;
    dispatch!(any, AnyGrammar(it) => Ok(describe(&source, &source.parse(it, &text)?.snapshot())))
}

fn describe<G: Grammar>(source: &Source, snapshot: &Snapshot<G>) -> Checked {
    let diagnostics = snapshot.diagnostics();
    let mut messages: String =
        diagnostics.iter().map(|it| excerpt::render(source, snapshot, it)).collect();
    if let Some(advice) = diagnostics.iter().find_map(|it| jsonc::advice(it.message())) {
        messages += &report::render_note(&format!("if {} is JSONC, {advice}", source.name()));
    }
    let shown = diagnostics.len();
    if snapshot.diagnostics_up_to(shown + 1).len() > shown {
        messages += &report::render_note(&format!(
            "{} has more errors than the first {shown} shown",
            source.name()
        ));
    }
    Checked { messages, has_errors: diagnostics.iter().any(|it| it.severity() == Severity::Error) }
}
