//! `regreen replace`

use std::{io::Write, path::PathBuf};

use regreen::{ColumnUnit, Patterns, Snapshot, TextEdit, TextSize};
use regreen_languages::AnyGrammar;
use regreen_pattern::{Replaced, Unreplaced};

use super::find::{self, Listing};
use crate::{
    colour,
    delivery::{self, DiffFor},
    failure::Failure,
    pattern_error, report,
    search::{self, Outcome, Plan, Purpose, Rewrite, Scope, Target},
    source::Source,
};

#[derive(clap::Args)]
#[command(after_help = search::HELP)]
pub struct Args {
    /// Code with holes, such as 'double($X)'
    #[arg(allow_hyphen_values = true, value_hint = clap::ValueHint::Other)]
    pattern: String,
    /// The code to put in its place, such as '$X * 2'; '' removes the match
    #[arg(allow_hyphen_values = true, value_hint = clap::ValueHint::Other)]
    template: String,
    /// Files, and folders to search for the languages in which the pattern parses
    #[arg(required = true)]
    paths: Vec<PathBuf>,
    /// Print a unified diff for `patch -p0`, which is the default for all but `-`
    #[arg(long, group = "output")]
    diff: bool,
    /// Print a patch for `git apply`
    #[arg(long, group = "output")]
    patch: bool,
    /// Print the edits of one file as a JSON array
    #[arg(long, group = "output")]
    edits: bool,
    /// Replace the files atomically
    #[arg(long, group = "output")]
    in_place: bool,
    #[command(flatten)]
    scope: Scope,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Output {
    Diff { reader: DiffFor, is_coloured: bool },
    Edits,
    Text,
    InPlace,
}

pub fn run(args: &Args, out: &mut impl Write) -> Result<(), Failure> {
    search::refuse_misspelt_flag(&args.pattern, &args.paths)?;
    search::refuse_misspelt_flag(&args.template, &args.paths)?;
    let output = Output::of(args)?;
    let mut plan = Plan::new(&args.pattern, &args.paths, &args.scope, Purpose::Replace)?;
    let rewrites = rewrites(&mut plan, &args.template)?;
    if let Some(name) = rewrites.iter().find_map(|(_, rewrite)| rewrite.quoted_name()) {
        report::warning(&format!(
            "the template has `${name}` in a string or a comment, where it is text and is not filled in"
        ));
    }
    let work = |target: &Target| {
        let rewrite = rewrites.iter().find(|(grammar, _)| *grammar == target.grammar);
        match rewrite.zip(plan.open(target, output == Output::InPlace)?) {
            // The text and the edits are printed even if nothing changes.
            Some(((_, rewrite), (query, text, source)))
                if matches!(output, Output::Text | Output::Edits)
                    || query.may_match(text.as_bytes()) =>
            {
                rewrite.replace(&source, &text, output)
            }
            _ => Ok(Outcome::default()),
        }
    };
    let (tally, printed) = search::run(&plan, work, out);
    if tally.all_files == 0 && output == Output::Edits {
        // The one file is excluded, and a program still expects an array.
        writeln!(out, "[]")?;
    }
    if tally.matches + tally.left == 0 {
        plan.explain_skipped();
    }
    if printed.is_ok() {
        let is_done = matches!(output, Output::InPlace | Output::Text);
        let verb = if is_done { "replaced" } else { "would replace" };
        report::plain(&format!("{verb} {}; {} left\n", tally.summary(), tally.left));
    }
    tally.check_failures("change")?;
    match printed {
        Ok(()) | Err(Failure::PipeClosed) if tally.left > 0 => Err(Failure::Reported(1)),
        printed => printed,
    }
}

type Rewrites = Vec<(AnyGrammar, Box<dyn Rewrite>)>;

/// The template in each grammar of the plan. It may fail to parse only where that cannot matter: in
/// a language that was met in a folder beside another, and whose files have no match.
fn rewrites(plan: &mut Plan, template: &str) -> Result<Rewrites, Failure> {
    let (mut rewrites, mut faults) = (Rewrites::new(), Vec::new());
    for group in &plan.groups {
        match group.query.as_ref().map(|query| query.with_template(template)) {
            Ok(Ok(rewrite)) => rewrites.push((group.grammar, rewrite)),
            Ok(Err(error)) => faults.push((group.grammar, group.is_required, error)),
            Err(_) => {}
        }
    }
    for (grammar, is_required, error) in &faults {
        let report = || pattern_error::report("the template", grammar.language(), error);
        if *is_required || rewrites.is_empty() {
            return Err(report());
        }
        let mut targets = plan.targets.iter().flatten().filter(|it| it.grammar == *grammar);
        let has_match = |target: &&Target| {
            find::find(plan, target, Listing::Plain).is_ok_and(|it| it.matches > 0)
        };
        if let Some(target) = targets.find(has_match) {
            let failure = report();
            report::note(&format!(
                "{} has a match; to leave it alone, give --lang or --exclude",
                target.path.display()
            ));
            return Err(failure);
        }
    }
    plan.skip(&Vec::from_iter(faults.iter().map(|(grammar, ..)| *grammar)));
    Ok(rewrites)
}

impl Output {
    fn of(args: &Args) -> Result<Self, Failure> {
        for path in &args.paths {
            delivery::needs_file("--in-place", args.in_place, path)?;
            delivery::needs_file("--patch", args.patch, path)?;
        }
        delivery::needs_one_file("--edits", args.edits, &args.paths)?;
        let diff = |reader| Self::Diff { reader, is_coloured: colour::is_wanted() };
        Ok(match args {
            Args { in_place: true, .. } => Self::InPlace,
            Args { edits: true, .. } => Self::Edits,
            Args { patch: true, .. } => diff(DiffFor::Git),
            Args { diff: false, .. } if delivery::is_stdin_alone(&args.paths)? => Self::Text,
            _ => diff(DiffFor::Patch),
        })
    }

    pub fn deliver<G: Patterns>(
        self,
        source: &Source,
        old: &Snapshot<G>,
        replaced: &Replaced<G>,
    ) -> Result<Outcome, Failure> {
        let (written, mut output) = (&replaced.written, Vec::new());
        match self {
            Self::Diff { reader, is_coloured } => {
                delivery::print_diff(reader, source, old, written, &mut output)?;
                if is_coloured {
                    output = colour::diff(&output)?;
                }
            }
            Self::Edits => delivery::print_edits(source, written, &mut output)?,
            Self::Text => source.print(&written.text(), &mut output)?,
            Self::InPlace if written.edits().is_empty() => {}
            Self::InPlace => source.replace(&written.text())?,
        }
        let messages = self.describe_left(source, old, replaced);
        Ok(Outcome { matches: replaced.replaced, left: replaced.left.len(), output, messages })
    }

    /// Lines are those of the file as it is afterwards.
    fn describe_left<G: Patterns>(
        self,
        source: &Source,
        old: &Snapshot<G>,
        Replaced { written, left, .. }: &Replaced<G>,
    ) -> String {
        let (snapshot, mut edits) = match self {
            Self::InPlace => (written.snapshot(), written.edits()),
            _ => (old, &[][..]),
        };
        let (name, mut lost, mut gained) = (source.name(), TextSize::new(0), TextSize::new(0));
        let describe = |left: &Unreplaced| {
            let start = left.range.start();
            while let [edit, rest @ ..] = edits
                && edit.range().end() <= start
            {
                lost += edit.range().len();
                gained += TextSize::of(edit.text());
                edits = rest;
            }
            let start =
                edits.first().map(TextEdit::range).map_or(start, |it| it.start().min(start));
            let position = snapshot.lines().position(start - lost + gained, ColumnUnit::CodePoint);
            let position = position.map(|it| format!(":{}", source.shown(it))).unwrap_or_default();
            report::render_warning(&format!(
                "{name}{position}: this match is left: {}",
                left.reason
            ))
        };
        left.iter().map(describe).collect()
    }
}
