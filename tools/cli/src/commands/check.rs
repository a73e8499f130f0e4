//! `regreen check`

use std::path::{Path, PathBuf};

use ignore::WalkBuilder;
use regreen::{Grammar, Snapshot};

use crate::{
    failure::Failure,
    language::{Language, LanguageOption, with_grammar},
    report, source,
};

#[derive(clap::Args)]
pub struct Args {
    /// Files, and folders to search for files of known languages; .gitignore is honoured
    #[arg(required = true)]
    paths: Vec<PathBuf>,
    #[command(flatten)]
    language: LanguageOption,
}

pub fn run(args: &Args) -> Result<(), Failure> {
    let (mut total, mut broken, mut unread) = (0, 0, 0);
    for file in args.paths.iter().flat_map(|path| files(path, args.language.lang)) {
        total += 1;
        match file.and_then(|file| check(&file, &args.language)) {
            Ok(is_clean) => broken += usize::from(!is_clean),
            Err(failure) => {
                failure.report();
                unread += 1;
            }
        }
    }
    let files = if total == 1 { "file" } else { "files" };
    match (unread, broken) {
        (0, 0) if total == 0 => {
            report::note("found no files to check");
            Ok(())
        }
        (0, 0) => Ok(()),
        (0, _) => Err(Failure::No(format!("syntax errors in {broken} of {total} {files}"))),
        _ => Err(Failure::CouldNotRun(format!("could not check {unread} of {total} {files}"))),
    }
}

/// The files that `path` stands for. In a folder, `--lang` picks the files of its family.
fn files(path: &Path, forced: Option<Language>) -> Vec<Result<PathBuf, Failure>> {
    if source::is_stdin(path) || !path.is_dir() {
        return vec![Ok(path.to_owned())];
    }
    let is_wanted = |file: &Path| {
        Language::of(file).is_some_and(|own| forced.is_none_or(|forced| forced.is_akin_to(own)))
            && file.is_file()
    };
    let walk = WalkBuilder::new(path)
        .hidden(false)
        .require_git(false)
        .filter_entry(|entry| entry.file_name() != ".git")
        .sort_by_file_name(Ord::cmp)
        .build();
    walk.filter_map(|entry| match entry {
        Ok(entry) => is_wanted(entry.path()).then(|| Ok(entry.into_path())),
        Err(error) => Some(Err(Failure::CouldNotRun(error.to_string()))),
    })
    .collect()
}

/// Says whether the file is free of errors.
fn check(file: &Path, language: &LanguageOption) -> Result<bool, Failure> {
    let language = language.required(file);
    // That a file is not there matters more than what its name says.
    let text = source::read(file)?;
    with_grammar!(language?, |grammar| {
        Ok(show(&source::name(file), &source::parse(grammar, file, &text)?.snapshot()))
    })
}

fn show<G: Grammar>(name: &str, snapshot: &Snapshot<G>) -> bool {
    let diagnostics = snapshot.diagnostics();
    for diagnostic in &diagnostics {
        report::located(name, snapshot, diagnostic.range(), diagnostic.message());
    }
    let shown = diagnostics.len();
    if snapshot.diagnostics_up_to(shown + 1).len() > shown {
        report::note(&format!("{name} has more errors than the first {shown} shown"));
    }
    shown == 0
}
