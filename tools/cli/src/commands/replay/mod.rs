//! `regreen replay`

mod followers;

use std::{
    io::{self, Write},
    path::PathBuf,
    time::{Duration, Instant},
};

use regreen::{Document, Grammar, Patterns, Snapshot, oracle};
use regreen_interchange::read_trace;
use regreen_languages::{AnyGrammar, dispatch};
use regreen_pattern::Pattern;
use serde::Serialize;

use self::followers::{Follower, Search};
use super::{
    html::{self, Trust},
    parse::{self, Format},
};
use crate::{
    failure::Failure,
    pattern_error,
    reading::Reading,
    source::{self, Source},
};

#[derive(clap::Args)]
pub struct Args {
    /// The file to start from; it is not changed
    file: PathBuf,
    /// One edit a line, such as {"start": 3, "end": 5, "text": "x"}, in UTF-8 byte offsets
    trace: PathBuf,
    /// Compare with a fresh parse after every edit, and with a fresh render or search
    #[arg(long)]
    verify: bool,
    /// Keep a Markdown file's preview up to date too, and count that in each edit's time
    #[arg(long)]
    render: bool,
    /// Keep the matches of a pattern up to date too, and count that in each edit's time
    #[arg(long, value_name = "PATTERN", allow_hyphen_values = true, value_hint = clap::ValueHint::Other)]
    find: Option<String>,
    /// Print the final state, as `parse` or `html` would, in place of the summary
    #[arg(long)]
    print: Option<Print>,
    #[command(flatten)]
    trust: Trust,
    #[command(flatten)]
    reading: Reading,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Print {
    Tree,
    Text,
    Html,
}

#[derive(Serialize)]
struct Summary {
    edits: usize,
    parse_us: f64,
    mean_us: f64,
    median_us: f64,
    p99_us: f64,
    relexed_bytes: f64,
    reparsed_bytes: f64,
    reuse: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    matches: Option<usize>,
}

/// What one edit cost.
struct Cost {
    time: Duration,
    relexed: usize,
    reparsed: usize,
    reused: usize,
}

pub fn run(args: &Args, out: &mut impl Write) -> Result<(), Failure> {
    source::one_stdin(&args.file, &args.trace)?;
    let is_html = matches!(args.print, Some(Print::Html));
    if let Some(pattern) = &args.find {
        if args.render || is_html {
            let message = "--find is for code, and --render and --print html are for Markdown";
            return Err(Failure::CouldNotRun(format!("{message}; give only one of them")));
        }
        let (any, text, source) = args.reading.read(&args.file)?;
        return dispatch!(any, AnyGrammar(grammar) => {
            let pattern = Pattern::new(grammar, pattern)
                .map_err(|error| pattern_error::report("the pattern", any.language(), &error))?;
            search(grammar, &pattern, &source, &text, args, out)
        });
    }
    if !args.render && !is_html {
        let (any, text, source) = args.reading.read(&args.file)?;
        return dispatch!(any, AnyGrammar(grammar) => {
            let (document, (), summary) = replay(grammar, &source, &text, args, |_| ())?;
            report(&source, &document, &summary, args.print, out)
        });
    }
    let grammar = html::grammar(&args.reading, &args.file)?;
    let (text, source) = source::read(&args.file, args.reading.encoding)?;
    if !args.render {
        return html::print(&replay(grammar, &source, &text, args, |_| ())?.0, &args.trust, out);
    }
    let (document, preview, summary) =
        replay(grammar, &source, &text, args, |it| args.trust.preview(it))?;
    match is_html {
        true => Ok(out.write_all(preview.html().as_bytes())?),
        false => report(&source, &document, &summary, args.print, out),
    }
}

/// The replay with `--find`.
fn search<G: Patterns>(
    grammar: G,
    pattern: &Pattern<G>,
    source: &Source,
    text: &str,
    args: &Args,
    out: &mut impl Write,
) -> Result<(), Failure> {
    let (mut document, follower, mut summary) =
        replay(grammar.searchable(), source, text, args, |it| Search::new(pattern, it))?;
    summary.matches = Some(follower.count());
    // The tree of a search has nodes in Rust's macro calls, which `parse` does not show.
    if matches!(args.print, Some(Print::Tree)) && *document.grammar() != grammar {
        document = source.parse(grammar, &document.text())?;
    }
    report(source, &document, &summary, args.print, out)
}

fn report<G: Grammar>(
    source: &Source,
    document: &Snapshot<G>,
    summary: &Summary,
    print: Option<Print>,
    out: &mut impl Write,
) -> Result<(), Failure> {
    if let Some(print) = print {
        let format = if matches!(print, Print::Tree) { Format::Tree } else { Format::Text };
        return parse::print(source, document, format, out);
    }
    serde_json::to_writer(&mut *out, summary).map_err(io::Error::from)?;
    Ok(writeln!(out)?)
}

fn replay<G: Grammar, F: Follower<G>>(
    grammar: G,
    source: &Source,
    text: &str,
    args: &Args,
    follower: impl FnOnce(&Snapshot<G>) -> F,
) -> Result<(Document<G>, F, Summary), Failure> {
    let trace = read_trace(&source::read_data(&args.trace, args.reading.encoding)?)
        .map_err(|error| Failure::CouldNotRun(format!("{}:{error}", source::name(&args.trace))))?;
    let start = Instant::now();
    let mut document = source.parse(grammar, text)?;
    let parse_time = start.elapsed();
    let mut follower = follower(&document);

    let mut costs = Vec::with_capacity(trace.len());
    for (line, edit) in trace {
        let at = || format!("{}:{line}", source::name(&args.trace));
        let start = Instant::now();
        let change = document
            .edit(edit)
            .map_err(|error| Failure::CouldNotRun(format!("{}: {error}", at())))?;
        let (relexed, reparsed, reused) =
            (change.relexed_bytes(), change.reparsed_bytes(), change.reused_bytes());
        // This frees what the edit replaced.
        drop(change);
        follower.follow(&document);
        costs.push(Cost { time: start.elapsed(), relexed, reparsed, reused });
        if args.verify {
            let parsed = oracle::check(&document).map_err(|mismatch| mismatch.to_string());
            (parsed.and_then(|()| follower.verify(&document, args)))
                .map_err(|mismatch| Failure::No(format!("{}: {mismatch}", at())))?;
        }
    }
    Ok((document, follower, summarize(parse_time, costs)))
}

/// With no edits, every figure of theirs is 0.
fn summarize(parse_time: Duration, mut costs: Vec<Cost>) -> Summary {
    costs.sort_by_key(|cost| cost.time);
    let micros = |time: Duration| time.as_nanos() as f64 / 1e3;
    let mean = |of: &dyn Fn(&Cost) -> f64| {
        let mean = costs.iter().fold(0.0, |sum, cost| sum + of(cost)) / costs.len().max(1) as f64;
        (mean * 1e6).round() / 1e6
    };
    let percentile = |percent: usize| {
        let rank = (costs.len() * percent).div_ceil(100);
        costs.get(rank.saturating_sub(1)).map_or(0.0, |cost| micros(cost.time))
    };
    Summary {
        edits: costs.len(),
        parse_us: micros(parse_time),
        mean_us: mean(&|cost| micros(cost.time)),
        median_us: percentile(50),
        p99_us: percentile(99),
        relexed_bytes: mean(&|cost| cost.relexed as f64),
        reparsed_bytes: mean(&|cost| cost.reparsed as f64),
        reuse: mean(&|cost| cost.reused as f64 / (cost.reused + cost.reparsed).max(1) as f64),
        matches: None,
    }
}
