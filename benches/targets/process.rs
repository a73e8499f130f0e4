//! Figures that each need a fresh process: in a used heap, a parse pays for tidying up after
//! whatever was freed before it. Peak memory is the resident size that Linux reports.

use std::{
    env, fs,
    io::{self, Write},
    process::{Command, Stdio},
    time::Instant,
};

use regreen::Grammar;
use regreen_json::Json;
use regreen_markdown::Markdown;
use regreen_python::Python;

use crate::{
    markdown,
    subject::{open, press},
    workload::{self, Workload},
};

const JOB_VARIABLE: &str = "REGREEN_BENCH_JOB";

#[derive(Clone, Copy)]
pub enum Job {
    /// Regreen parses, then makes this many edits.
    Json(usize),
    /// As `Json`.
    Markdown(usize),
    /// Regreen only parses.
    Python,
    #[cfg(feature = "peers")]
    TreeSitterPython,
    #[cfg(feature = "peers")]
    Ruff,
    /// As `Python`.
    #[cfg(feature = "peers")]
    Rust,
    #[cfg(feature = "peers")]
    TreeSitterRust,
    #[cfg(feature = "peers")]
    Analyzer,
    #[cfg(feature = "peers")]
    TreeSitterJson,
    #[cfg(feature = "peers")]
    Panache,
    #[cfg(feature = "peers")]
    Pulldown,
}

pub enum Figure {
    ParseMs = 0,
    PeakMb = 1,
}

/// A figure of a process that reads the workload's text and does `job`.
pub fn measure(workload: &Workload, job: Job, figure: Figure) -> f64 {
    measure_text(&workload.text, job, figure)
}

pub fn measure_text(text: &str, job: Job, figure: Figure) -> f64 {
    let job = match job {
        Job::Json(count) => format!("json {count}"),
        Job::Markdown(count) => format!("markdown {count}"),
        Job::Python => "parse python".to_owned(),
        #[cfg(feature = "peers")]
        Job::TreeSitterPython => "peer tree-sitter-python".to_owned(),
        #[cfg(feature = "peers")]
        Job::Ruff => "peer ruff".to_owned(),
        #[cfg(feature = "peers")]
        Job::Rust => "parse rust".to_owned(),
        #[cfg(feature = "peers")]
        Job::TreeSitterRust => "peer tree-sitter-rust".to_owned(),
        #[cfg(feature = "peers")]
        Job::Analyzer => "peer ra_ap_syntax".to_owned(),
        #[cfg(feature = "peers")]
        Job::TreeSitterJson => "peer tree-sitter-json".to_owned(),
        #[cfg(feature = "peers")]
        Job::Panache => "peer panache-parser".to_owned(),
        #[cfg(feature = "peers")]
        Job::Pulldown => "peer pulldown-cmark".to_owned(),
    };
    let run = || {
        let mut command = Command::new(env::current_exe()?);
        let mut child =
            command.env(JOB_VARIABLE, &job).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
        child.stdin.take().expect("it is piped").write_all(text.as_bytes())?;
        String::from_utf8(child.wait_with_output()?.stdout).map_err(io::Error::other)
    };
    let output = run().expect("the benchmark can run itself");
    output
        .lines()
        .nth(figure as usize)
        .and_then(|line| line.parse().ok())
        .expect("the child prints its figures")
}

/// Does the job that `measure` started this process for, if it did.
pub fn run_as_child() -> bool {
    let Ok(job) = env::var(JOB_VARIABLE) else { return false };
    let text = io::read_to_string(io::stdin()).expect("the text is piped in");
    match job.split_once(' ') {
        Some(("json", count)) => edit(Json::default(), &workload::coordinates("", || text), count),
        Some(("markdown", count)) => edit(Markdown::gfm(), &markdown::words("", || text), count),
        Some(("parse", "python")) => drop(timed(|| open(Python::default(), &text))),
        #[cfg(feature = "peers")]
        Some(("peer", "tree-sitter-python")) => {
            drop(timed(|| crate::peer::python::tree_sitter_parse(&text)))
        }
        #[cfg(feature = "peers")]
        Some(("peer", "ruff")) => drop(timed(|| crate::peer::python::ruff_parse(&text))),
        #[cfg(feature = "peers")]
        Some(("parse", "rust")) => drop(timed(|| open(regreen_rust::Rust::default(), &text))),
        #[cfg(feature = "peers")]
        Some(("peer", "tree-sitter-rust")) => {
            drop(timed(|| crate::peer::rust::tree_sitter_parse(&text)))
        }
        #[cfg(feature = "peers")]
        Some(("peer", "ra_ap_syntax")) => drop(timed(|| crate::peer::rust::analyzer_parse(&text))),
        #[cfg(feature = "peers")]
        Some(("peer", "tree-sitter-json")) => drop(timed(|| crate::peer::json::parse(&text))),
        #[cfg(feature = "peers")]
        Some(("peer", "panache-parser")) => {
            drop(timed(|| crate::peer::markdown_parser::panache_parse(&text)));
        }
        #[cfg(feature = "peers")]
        Some(("peer", "pulldown-cmark")) => {
            timed(|| crate::peer::markdown_parser::pulldown_parse(&text))
        }
        _ => panic!("{JOB_VARIABLE} is for the benchmark's own use: unset it"),
    }
    let status = fs::read_to_string("/proc/self/status").expect("this benchmark needs Linux");
    let peak = status.lines().find_map(|line| {
        line.strip_prefix("VmHWM:")?.trim().strip_suffix(" kB")?.parse::<f64>().ok()
    });
    println!("{}", peak.expect("Linux reports the peak") * 1024.0 / 1e6);
    true
}

fn edit(grammar: impl Grammar, workload: &Workload, count: &str) {
    let count = count.parse().expect("`measure` wrote a number");
    let mut document = timed(|| open(grammar, &workload.text));
    workload.keystrokes().take(count).for_each(|key| drop(press(&mut document, key)));
}

fn timed<T>(parse: impl FnOnce() -> T) -> T {
    let start = Instant::now();
    let parsed = parse();
    println!("{}", start.elapsed().as_secs_f64() * 1e3);
    parsed
}
