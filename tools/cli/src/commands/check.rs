//! `regreen check`

use std::path::{Path, PathBuf};

use regreen::{Grammar, Snapshot};

use crate::{
    failure::Failure,
    language::with_grammar,
    reading::Reading,
    report,
    source::{self, Source},
    walk,
};

#[derive(clap::Args)]
pub struct Args {
    /// Files, and folders to search for files of known languages; .gitignore is honoured
    #[arg(required = true)]
    paths: Vec<PathBuf>,
    #[command(flatten)]
    reading: Reading,
}

pub fn run(args: &Args) -> Result<(), Failure> {
    let (mut total, mut broken, mut unread) = (0, 0, 0);
    for file in args.paths.iter().flat_map(|path| walk::files(path, args.reading.lang, |_, _| true))
    {
        total += 1;
        match file.and_then(|file| check(&file, &args.reading)) {
            Ok(is_clean) => broken += usize::from(!is_clean),
            Err(failure) => {
                failure.report();
                unread += 1;
            }
        }
    }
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

/// Says whether the file is free of errors.
fn check(file: &Path, reading: &Reading) -> Result<bool, Failure> {
    let language = reading.required(file);
    // That a file is not there matters more than what its name says.
    let (text, source) = source::read(file, reading.encoding)?;
    with_grammar!(language?, |grammar| {
        Ok(show(&source, &source.parse(grammar, &text)?.snapshot()))
    })
}

fn show<G: Grammar>(source: &Source, snapshot: &Snapshot<G>) -> bool {
    let diagnostics = snapshot.diagnostics();
    for diagnostic in &diagnostics {
        report::located(source, snapshot, diagnostic.range(), diagnostic.message());
    }
    let shown = diagnostics.len();
    if snapshot.diagnostics_up_to(shown + 1).len() > shown {
        report::note(&format!("{} has more errors than the first {shown} shown", source.name()));
    }
    shown == 0
}
