//! `regreen find`

use std::{
    borrow::Cow,
    io::{self, Write},
    ops::Range,
    path::PathBuf,
};

use regreen::{ColumnUnit, LineColumn, LineIndex, TextRange};
use regreen_pattern::Match;
use serde::{Serialize, Serializer};

use crate::{
    colour::{self, MATCH, PLACE},
    failure::Failure,
    report,
    search::{self, Outcome, Plan, Purpose, Scope, Target},
    source::Source,
};

/// How many characters of a long line are shown before a match's start, and from there on.
const BEFORE: usize = 100;
const AFTER: usize = 200;

#[derive(clap::Args)]
#[command(after_help = search::HELP)]
pub struct Args {
    /// Code with holes, such as 'double($X)'
    #[arg(allow_hyphen_values = true, value_hint = clap::ValueHint::Other)]
    pattern: String,
    /// Files, and folders to search for the languages in which the pattern parses
    #[arg(required = true)]
    paths: Vec<PathBuf>,
    /// Print one JSON object a match, with its offsets and captures
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    scope: Scope,
}

pub fn run(args: &Args, out: &mut impl Write) -> Result<(), Failure> {
    search::refuse_misspelt_flag(&args.pattern, &args.paths)?;
    let plan = Plan::new(&args.pattern, &args.paths, &args.scope, Purpose::Find)?;
    let listing = match args.json {
        true => Listing::Json,
        false if colour::is_wanted() => Listing::Coloured,
        false => Listing::Plain,
    };
    let (tally, printed) = search::run(&plan, |target| find(&plan, target, listing), out);
    printed?;
    if tally.matches == 0 {
        plan.explain_skipped();
    }
    report::plain(&format!("found {}\n", tally.summary()));
    tally.check_failures("search")?;
    if tally.matches == 0 { Err(Failure::Reported(1)) } else { Ok(()) }
}

pub fn find(plan: &Plan, target: &Target, listing: Listing) -> Result<Outcome, Failure> {
    match plan.open(target, false)? {
        Some((query, text, source)) if query.may_match(text.as_bytes()) => {
            query.find(&source, &text, listing)
        }
        _ => Ok(Outcome::default()),
    }
}

#[derive(Clone, Copy)]
pub enum Listing {
    Plain,
    Coloured,
    Json,
}

impl Listing {
    pub fn list(
        self,
        source: &Source,
        text: &str,
        lines: LineIndex<'_>,
        matches: &[Match],
    ) -> Result<Outcome, Failure> {
        let (name, mut output) = (source.name(), Vec::new());
        for found in matches {
            let position = lines.position(found.range().start(), ColumnUnit::CodePoint);
            let position = source.shown(position.unwrap_or(LineColumn { line: 0, column: 0 }));
            let parts = || Line::around(text, found.range().into());
            match self {
                Self::Plain => {
                    let Line { before, matched, after, dots: [lead, trail] } = parts();
                    write!(output, "{name}:{position}: {lead}{before}{matched}{after}{trail}")?;
                }
                Self::Coloured => {
                    let Line { before, matched, after, dots: [lead, trail] } = parts();
                    let [before, matched, after] = [before, matched, after].map(harmless);
                    write!(output, "{PLACE}{name}:{position}:{PLACE:#} {lead}{before}")?;
                    write!(output, "{MATCH}{matched}{MATCH:#}{after}{trail}")?;
                }
                Self::Json => {
                    let object = MatchJson {
                        file: source.path.to_string_lossy(),
                        line: position.line + 1,
                        column: position.column + 1,
                        span: Span::of(text, found.range()),
                        captures: Captures { text, found },
                    };
                    serde_json::to_writer(&mut output, &object).map_err(io::Error::from)?;
                }
            }
            output.push(b'\n');
        }
        Ok(Outcome { matches: matches.len(), output, ..Outcome::default() })
    }
}

/// The line on which a match starts, or the part of a long one around that place.
struct Line<'a> {
    before: &'a str,
    matched: &'a str,
    after: &'a str,
    /// What stands for the text that is cut off at either end.
    dots: [&'static str; 2],
}

impl<'a> Line<'a> {
    fn around(text: &'a str, range: Range<usize>) -> Self {
        let (head, tail) = text.split_at(range.start);
        let head = head.strip_prefix('\u{FEFF}').unwrap_or(head);
        let (before, lead) = reach(head.chars().rev(), BEFORE);
        let (after, trail) = reach(tail.chars(), AFTER);
        let (matched, after) = tail[..after].split_at(range.len().min(after));
        Self { before: &head[head.len() - before..], matched, after, dots: [lead, trail] }
    }
}

/// The bytes of at most `limit` characters up to a line break, and dots if the line goes on.
fn reach(chars: impl Iterator<Item = char>, limit: usize) -> (usize, &'static str) {
    let mut line = chars.take_while(|c| !matches!(c, '\r' | '\n')).fuse();
    let len = line.by_ref().take(limit).map(char::len_utf8).sum();
    (len, if line.next().is_some() { "..." } else { "" })
}

/// Keeps a file's control characters from steering the terminal.
fn harmless(text: &str) -> String {
    text.replace(|c: char| c.is_control() && c != '\t', "\u{FFFD}")
}

#[derive(Serialize)]
struct MatchJson<'a> {
    file: Cow<'a, str>,
    line: u32,
    column: u32,
    #[serde(flatten)]
    span: Span<'a>,
    captures: Captures<'a>,
}

#[derive(Serialize)]
struct Span<'a> {
    start: u32,
    end: u32,
    text: &'a str,
}

impl<'a> Span<'a> {
    fn of(text: &'a str, range: TextRange) -> Self {
        Self { start: range.start().into(), end: range.end().into(), text: &text[range] }
    }
}

struct Captures<'a> {
    text: &'a str,
    found: &'a Match,
}

impl Serialize for Captures<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let captures = self.found.captures();
        serializer.collect_map(captures.map(|(name, range)| (name, Span::of(self.text, range))))
    }
}
