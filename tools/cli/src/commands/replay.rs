//! `regreen replay`

use std::{
    io::{self, Write},
    path::PathBuf,
    time::{Duration, Instant},
};

use regreen::{Document, Grammar, oracle};
use serde::Serialize;

use super::{
    html::{self, Trust},
    parse::{self, Format},
};
use crate::{
    edit_json::read_trace,
    failure::Failure,
    language::{LanguageOption, with_grammar},
    source,
};

#[derive(clap::Args)]
pub struct Args {
    /// The file to start from; it is not changed
    file: PathBuf,
    /// One edit a line, such as {"start": 3, "end": 5, "text": "x"}, in UTF-8 byte offsets
    trace: PathBuf,
    /// Compare with a fresh parse after every edit
    #[arg(long)]
    verify: bool,
    /// Print the final state, as `parse` or `html` would, in place of the summary
    #[arg(long)]
    print: Option<Print>,
    #[command(flatten)]
    trust: Trust,
    #[command(flatten)]
    language: LanguageOption,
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
    let format = match args.print {
        Some(Print::Html) => {
            let (document, _) = replay(html::grammar(&args.language, &args.file)?, args)?;
            return html::print(&document, &args.trust, out);
        }
        Some(Print::Tree) => Some(Format::Tree),
        Some(Print::Text) => Some(Format::Text),
        None => None,
    };
    with_grammar!(args.language.required(&args.file)?, |grammar| {
        let (document, summary) = replay(grammar, args)?;
        if let Some(format) = format {
            return Ok(parse::print(&document, format, out)?);
        }
        serde_json::to_writer(&mut *out, &summary).map_err(io::Error::from)?;
        Ok(writeln!(out)?)
    })
}

fn replay<G: Grammar>(grammar: G, args: &Args) -> Result<(Document<G>, Summary), Failure> {
    let (text, trace) = (source::read(&args.file)?, read_trace(&args.trace)?);
    let start = Instant::now();
    let mut document = source::parse(grammar, &args.file, &text)?;
    let parse_time = start.elapsed();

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
        costs.push(Cost { time: start.elapsed(), relexed, reparsed, reused });
        if args.verify {
            oracle::check(&document)
                .map_err(|mismatch| Failure::No(format!("{}: {mismatch}", at())))?;
        }
    }
    Ok((document, summarize(parse_time, costs)))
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
    }
}
