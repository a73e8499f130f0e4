//! What `find` and `replace` share: their files, their pattern, and the count of what they did.

mod conditions;
mod plan;
mod query;
mod sieve;
mod target;

use std::{
    io::Write,
    path::PathBuf,
    sync::atomic::{AtomicBool, Ordering},
};

use self::conditions::Conditions;
pub use self::{
    plan::{Plan, Purpose},
    query::Rewrite,
    target::Target,
};
use crate::{failure::Failure, parallel, reading::Reading, report, source, walk::Exclude};

pub const HELP: &str = "\
A pattern is code with holes. Put it in single quotes, or the shell takes the holes for variables.
  $X        one node; a name that is used twice matches equal code
  $$$X      any run of list items or statements
  $_, $$$   the same, without capturing";

#[derive(clap::Args)]
pub struct Scope {
    #[command(flatten)]
    exclude: Exclude,
    #[command(flatten)]
    reading: Reading,
    #[command(flatten)]
    conditions: Conditions,
}

/// What became of one file.
#[derive(Default)]
pub struct Outcome {
    /// Those that were listed or replaced.
    pub matches: usize,
    pub left: usize,
    /// For standard output.
    pub output: Vec<u8>,
    /// For standard error.
    pub messages: String,
}

#[derive(Default)]
pub struct Tally {
    pub matches: usize,
    pub left: usize,
    matching_files: usize,
    pub failed_files: usize,
    pub all_files: usize,
}

impl Tally {
    /// As in "3 matches in 2 of 5 files".
    pub fn summary(&self) -> String {
        let matches = report::counted(self.matches, "match", "matches");
        format!("{matches} in {}", report::share_of_files(self.matching_files, self.all_files))
    }

    /// `verb` is what could not be done to a file.
    pub fn check_failures(&self, verb: &str) -> Result<(), Failure> {
        let share = report::share_of_files(self.failed_files, self.all_files);
        match self.failed_files {
            0 => Ok(()),
            _ => Err(Failure::CouldNotRun(format!("could not {verb} {share}"))),
        }
    }
}

/// Runs `work` on all cores, and prints the outcomes in order. The result is that of the printing,
/// which stops the work if it fails.
pub fn run(
    plan: &Plan,
    work: impl Fn(&Target) -> Result<Outcome, Failure> + Sync,
    out: &mut impl Write,
) -> (Tally, Result<(), Failure>) {
    let mut tally = Tally { all_files: plan.targets.len(), ..Tally::default() };
    let (is_over, mut printed, mut last_failure) = (AtomicBool::new(false), Ok(()), None);
    parallel::for_each(
        &plan.targets,
        |target| match is_over.load(Ordering::Relaxed) {
            true => Ok(Outcome::default()),
            false => work(target.as_ref().map_err(Failure::clone)?),
        },
        |result, progress| match result {
            Ok(outcome) => {
                tally.matches += outcome.matches;
                tally.left += outcome.left;
                tally.matching_files += usize::from(outcome.matches > 0);
                if !outcome.output.is_empty() && printed.is_ok() {
                    progress.clear();
                    printed = out.write_all(&outcome.output).and_then(|()| out.flush());
                    is_over.store(printed.is_err(), Ordering::Relaxed);
                }
                if !outcome.messages.is_empty() {
                    progress.clear();
                    report::plain(&outcome.messages);
                }
            }
            Err(failure) => {
                tally.failed_files += 1;
                progress.clear();
                failure.report_unless_repeated(&mut last_failure);
            }
        },
    );
    (tally, printed.map_err(Failure::from))
}

/// A pattern may start with `--`, so a misspelt flag is taken for one, and the real pattern for a
/// path. This tells the two apart by that path, which does not exist.
pub fn refuse_misspelt_flag(argument: &str, paths: &[PathBuf]) -> Result<(), Failure> {
    let name = argument.split('=').next().unwrap_or_default();
    let is_flag = name.starts_with('-')
        && name.contains(|c: char| c.is_ascii_lowercase())
        && name.chars().all(|c| c.is_ascii_lowercase() || c == '-');
    match paths.iter().find(|it| is_flag && !source::is_stdin(it) && !it.exists()) {
        Some(path) => Err(Failure::CouldNotRun(format!(
            "there is no flag {name}; if that is code, there is no file {}",
            path.display()
        ))),
        None => Ok(()),
    }
}
