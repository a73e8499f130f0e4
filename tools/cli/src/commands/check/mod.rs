//! `regreen check`

mod configs;
mod lint;

use std::{io::Write, path::PathBuf, sync::Arc};

use regreen_languages::Language;

use self::{
    configs::{Configs, RuleSet},
    lint::{Checked, Findings},
};
use crate::{
    delivery,
    failure::Failure,
    parallel,
    reading::Reading,
    report, source,
    walk::{self, Exclude, File, OnFault, Origin},
};

#[derive(clap::Args)]
pub struct Args {
    /// Files, and folders to search for files of known languages; .gitignore is honoured
    #[arg(required = true)]
    paths: Vec<PathBuf>,
    /// First apply the fixes of the rules in regreen.toml, in place; for `-`, print the text
    #[arg(long)]
    fix: bool,
    #[command(flatten)]
    exclude: Exclude,
    #[command(flatten)]
    reading: Reading,
}

struct Job {
    file: File,
    rules: Arc<RuleSet>,
}

/// Counts of files, and of the findings in them all.
#[derive(Default)]
struct Tally {
    total: usize,
    unread: usize,
    broken: usize,
    with_findings: usize,
    with_fixes: usize,
    findings: Findings,
}

pub fn run(args: &Args, out: &mut impl Write) -> Result<(), Failure> {
    let jobs = jobs(args)?;
    let mut tally = Tally { total: jobs.len(), ..Tally::default() };
    let (mut last_failure, mut output) = (None, Vec::new());
    parallel::for_each(
        &jobs,
        |job| job.as_ref().map_err(Failure::clone)?.run(args),
        |result, progress| match result {
            Ok(checked) => {
                if !checked.messages.is_empty() {
                    progress.clear();
                    report::plain(&checked.messages);
                }
                tally.add(&checked);
                output.extend(checked.output);
            }
            Err(failure) => {
                progress.clear();
                failure.report_unless_repeated(&mut last_failure);
                tally.unread += 1;
            }
        },
    );
    let printed = out.write_all(&output).and_then(|()| out.flush());
    tally.verdict(args).and(printed.map_err(Failure::from))
}

/// A fault in any rule stops the command before it changes a file.
fn jobs(args: &Args) -> Result<Vec<Result<Job, Failure>>, Failure> {
    // Without its exclusions it checks more files, which does no harm unless it changes them.
    let on_fault = if args.fix { OnFault::Stop } else { OnFault::Warn };
    let mut files =
        walk::files(&args.paths, &args.reading, &args.exclude, on_fault, Language::of_file)?;
    if args.fix {
        delivery::is_stdin_alone(&args.paths)?;
        walk::drop_repeats(&args.paths, &mut files);
    }
    let mut configs = Configs::default();
    let job = |found: walk::Found| match found {
        Ok(file) => {
            Ok(Ok(Job { rules: configs.rules_for(&file.path, args.reading.encoding)?, file }))
        }
        Err(failure) => Ok(Err(failure)),
    };
    files.into_iter().map(job).collect()
}

impl Job {
    fn run(&self, args: &Args) -> Result<Checked, Failure> {
        let File { path, origin } = &self.file;
        let read = || args.reading.read(path).map(|(any, text, source)| ((any, text), source));
        let is_printed = args.fix && source::is_stdin(path);
        // A link may lead out of the folder.
        let is_replaced =
            args.fix && !is_printed && self.rules.has_fixes() && !matches!(origin, Origin::Link(_));
        let ((any, text), source) = if is_replaced { source::in_turn(path, read) } else { read() }?;
        self.rules.for_grammar(any).check(&source, &text, is_printed || is_replaced)
    }
}

impl Tally {
    fn add(&mut self, checked: &Checked) {
        let Findings { errors, warnings, fixable, fixed } = checked.findings;
        self.broken += usize::from(checked.has_syntax_errors);
        self.with_findings += usize::from(errors + warnings > 0);
        self.with_fixes += usize::from(fixed > 0);
        self.findings.errors += errors;
        self.findings.warnings += warnings;
        self.findings.fixable += fixable;
        self.findings.fixed += fixed;
    }

    fn verdict(&self, args: &Args) -> Result<(), Failure> {
        let of_all = |count| report::share_of_files(count, self.total);
        let Findings { errors, warnings, fixable, fixed } = self.findings;
        if fixed > 0 {
            let fixed = report::counted(fixed, "finding", "findings");
            report::plain(&format!("fixed {fixed} in {}\n", of_all(self.with_fixes)));
        }
        if errors + warnings > 0 {
            let advice =
                (!args.fix && fixable > 0).then(|| format!("; --fix has a fix for {fixable}"));
            report::plain(&format!(
                "the rules found {} and {} in {}{}\n",
                report::counted(errors, "error", "errors"),
                report::counted(warnings, "warning", "warnings"),
                of_all(self.with_findings),
                advice.unwrap_or_default()
            ));
        }
        if self.total == 0 {
            report::note("found no files to check");
        }
        match (self.unread, self.broken, errors) {
            (0, 0, 0) => Ok(()),
            (0, 0, _) => Err(Failure::Reported(1)),
            (0, broken, _) => Err(Failure::No(format!("syntax errors in {}", of_all(broken)))),
            (unread, ..) => {
                Err(Failure::CouldNotRun(format!("could not check {}", of_all(unread))))
            }
        }
    }
}
