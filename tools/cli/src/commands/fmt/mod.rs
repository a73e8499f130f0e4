//! `regreen fmt`

mod config;
mod explain;
mod job;

use std::{
    io::Write,
    path::{Path, PathBuf},
};

use regreen_format::Options;
use regreen_languages::{AnyGrammar, Language};

pub use self::job::Formatter;
use self::{
    config::{Configs, Setting},
    job::Job,
};
use crate::{
    delivery,
    failure::Failure,
    parallel,
    reading::Reading,
    report, source,
    walk::{self, Exclude, OnFault},
};

#[derive(clap::Args)]
#[command(after_help = config::HELP)]
pub struct Args {
    /// Files, and folders to search for Markdown and lambda files; .gitignore is honoured
    #[arg(required = true)]
    paths: Vec<PathBuf>,
    /// Change nothing; list the files that would change, and exit 1 if there are any
    #[arg(long)]
    check: bool,
    /// Change nothing; print a unified diff for `patch -p0`
    #[arg(long, group = "output")]
    diff: bool,
    /// Change nothing; print a patch for `git apply`
    #[arg(long, group = "output")]
    patch: bool,
    /// Change nothing; print the edits of one file as a JSON array
    #[arg(long, group = "output")]
    edits: bool,
    /// Replace the files atomically, which is the default
    #[arg(long, group = "output", conflicts_with = "check")]
    in_place: bool,
    /// Count the edits by family, and say what was left alone and why
    #[arg(long)]
    explain: bool,
    /// In folders, take .mdx files too
    #[arg(long)]
    mdx: bool,
    /// Set an option, over the nearest regreen.toml
    #[arg(long, value_name = "KEY=VALUE", value_parser = Setting::parse, value_hint = clap::ValueHint::Other)]
    set: Vec<Setting>,
    #[command(flatten)]
    exclude: Exclude,
    #[command(flatten)]
    reading: Reading,
}

impl Args {
    fn is_dry_run(&self) -> bool {
        self.check || self.diff || self.patch || self.edits
    }
}

#[derive(Default)]
struct Tally {
    changed: usize,
    refused: usize,
    failed: usize,
}

impl Tally {
    fn add(&mut self, failure: &Failure) {
        failure.report();
        *if matches!(failure, Failure::No(_)) { &mut self.refused } else { &mut self.failed } += 1;
    }
}

pub fn run(args: &Args, out: &mut impl Write) -> Result<(), Failure> {
    let mut tally = Tally::default();
    let jobs = jobs(args, &mut tally)?;
    let total = jobs.len() + tally.failed;
    let mut printed = Ok(());
    parallel::for_each(
        &jobs,
        |job| job.run(args),
        |result, progress| match result {
            Ok(done) => {
                tally.changed += usize::from(done.is_changed);
                if !done.output.is_empty() || !done.remarks.is_empty() {
                    progress.clear();
                    if printed.is_ok() {
                        printed = out.write_all(&done.output).and_then(|()| out.flush());
                    }
                    done.remarks.show();
                }
            }
            Err(failure) => {
                progress.clear();
                tally.add(&failure);
            }
        },
    );
    if total == 0 && args.edits {
        // The one file is excluded, and a program still expects an array.
        printed = writeln!(out, "[]");
    } else if total == 0 {
        report::note("found no files to format");
    } else if !jobs.is_empty() && jobs.iter().all(|job| job.options == Options::default()) {
        report::note("no style is set; try --set style=standard, or see `regreen fmt --help`");
    }
    verdict(args, &tally, total).and(printed.map_err(Failure::from))
}

/// Only the formatter takes MDX too, since it leaves other tools' markup alone.
pub fn language_of(file: &Path) -> Option<Language> {
    Language::of_path(file).or_else(|| Language::extended_by(file))
}

/// A fault in any `regreen.toml` stops the command before it changes a file.
fn jobs(args: &Args, tally: &mut Tally) -> Result<Vec<Job>, Failure> {
    for path in &args.paths {
        delivery::needs_file("--in-place", args.in_place, path)?;
        delivery::needs_file("--patch", args.patch, path)?;
    }
    delivery::needs_one_file("--edits", args.edits, &args.paths)?;
    // A link may lead out of the folder.
    let wanted_as = |file: &Path| {
        let language = language_of(file)?;
        let is_formatted =
            matches!(language.grammar(), AnyGrammar::Markdown(_) | AnyGrammar::Lambda(_));
        (is_formatted && !file.is_symlink()).then_some(language)
    };
    let is_left_out = |path: &PathBuf| {
        Language::extended_by(path).is_some() && !args.mdx && !args.paths.contains(path)
    };
    let mut files =
        walk::files(&args.paths, &args.reading, &args.exclude, OnFault::Stop, wanted_as)?;
    let mdx_files =
        files.extract_if(.., |it| it.as_ref().is_ok_and(|it| is_left_out(&it.path))).count();
    walk::drop_repeats(&args.paths, &mut files);
    let (mut jobs, mut configs) = (Vec::new(), Configs::new(&args.set, args.reading.encoding));
    for file in files {
        match file.map(|it| it.path) {
            Ok(path) => jobs.push(Job { options: configs.options_for(&path)?, path }),
            Err(failure) => tally.add(&failure),
        }
    }
    if mdx_files > 0 {
        let files = report::counted(mdx_files, ".mdx file", ".mdx files");
        report::note(&format!("left out {files}; --mdx takes those too"));
    }
    Ok(jobs)
}

fn verdict(args: &Args, tally: &Tally, total: usize) -> Result<(), Failure> {
    let of_all = |count| report::share_of_files(count, total);
    let is_in_place = !args.is_dry_run() && !args.paths.iter().all(|path| source::is_stdin(path));
    if is_in_place && tally.changed > 0 {
        report::plain(&format!("reformatted {}\n", of_all(tally.changed)));
    }
    let unformatted = format!("could not format {}", of_all(tally.failed + tally.refused));
    match tally {
        Tally { failed: 1.., .. } => Err(Failure::CouldNotRun(unformatted)),
        Tally { refused: 1.., .. } => Err(Failure::No(unformatted)),
        Tally { changed: 1.., .. } if args.check => {
            Err(Failure::No(format!("{} would be reformatted", of_all(tally.changed))))
        }
        _ => Ok(()),
    }
}
