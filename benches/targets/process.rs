//! Figures that each need a fresh process: in a used heap, a parse pays for tidying up after
//! whatever was freed before it. Peak memory is the resident size that Linux reports.

use std::{
    env, fs,
    io::{self, Write},
    process::{Command, Stdio},
    thread,
    time::Instant,
};

use regreen::{Document, Grammar, TextEdit, TextRange, TextSize};
use regreen_json::Json;
use regreen_markdown::Markdown;
use regreen_python::Python;
use regreen_rust::Rust;

use crate::{
    markdown,
    subject::{open, press},
    workload,
};

const JOB_VARIABLE: &str = "REGREEN_BENCH_JOB";

#[derive(Clone, Copy, Debug)]
pub enum Language {
    Json,
    Markdown,
    Python,
    Rust,
}

/// What a process does with its text.
#[derive(Clone, Copy)]
pub enum Job {
    Parse(Language),
    /// Parses on all cores, as the command does.
    ParseWithThreads(Language),
    /// Parses JSON or Markdown, and then makes this many edits.
    Edit(Language, usize),
    /// Parses, types this at the start, and takes it back.
    TypeAndUndo(Language, &'static str),
    /// Has the peer of this name parse.
    #[cfg(feature = "peers")]
    Peer(&'static str),
}

/// In the order in which a process prints them.
#[derive(Clone, Copy)]
pub enum Figure {
    ParseMs,
    EditMs,
    UndoMs,
    PeakMb,
}

/// A figure of a process that reads `text` and does `job`.
pub fn measure(text: &str, job: Job, figure: Figure) -> f64 {
    let job = match job {
        Job::Parse(language) => format!("{language:?} parse 1"),
        Job::ParseWithThreads(language) => {
            format!("{language:?} parse {}", thread::available_parallelism().map_or(1, usize::from))
        }
        Job::Edit(language, count) => format!("{language:?} edit {count}"),
        Job::TypeAndUndo(language, typed) => format!("{language:?} type {typed}"),
        #[cfg(feature = "peers")]
        Job::Peer(name) => format!("Peer parse {name}"),
    };
    let run = || {
        let mut command = Command::new(env::current_exe()?);
        let mut child =
            command.env(JOB_VARIABLE, &job).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
        child.stdin.take().expect("it is piped").write_all(text.as_bytes())?;
        String::from_utf8(child.wait_with_output()?.stdout).map_err(io::Error::other)
    };
    let output = run().expect("the benchmark can run itself");
    let line = match figure {
        Figure::PeakMb => output.lines().last(),
        time => output.lines().nth(time as usize),
    };
    line.and_then(|line| line.parse().ok()).expect("the child prints its figures")
}

/// Does the job that `measure` started this process for, if it did.
pub fn run_as_child() -> bool {
    let Ok(job) = env::var(JOB_VARIABLE) else { return false };
    let text = io::read_to_string(io::stdin()).expect("the text is piped in");
    match Vec::from_iter(job.splitn(3, ' '))[..] {
        ["Json", "edit", count] => {
            edit(Json::default(), &workload::coordinates("", || text), count)
        }
        ["Markdown", "edit", count] => edit(Markdown::gfm(), &markdown::words("", || text), count),
        ["Json", action, detail] => act(Json::default(), &text, action, detail),
        ["Markdown", action, detail] => act(Markdown::gfm(), &text, action, detail),
        ["Python", action, detail] => act(Python::default(), &text, action, detail),
        ["Rust", action, detail] => act(Rust::default(), &text, action, detail),
        #[cfg(feature = "peers")]
        ["Peer", _, name] => crate::peer::first_parse::run(name, &text),
        _ => panic!("{JOB_VARIABLE} is for the benchmark's own use: unset it"),
    }
    let status = fs::read_to_string("/proc/self/status").expect("this benchmark needs Linux");
    let peak = status.lines().find_map(|line| {
        line.strip_prefix("VmHWM:")?.trim().strip_suffix(" kB")?.parse::<f64>().ok()
    });
    println!("{}", peak.expect("Linux reports the peak") * 1024.0 / 1e6);
    true
}

fn act(grammar: impl Grammar, text: &str, action: &str, detail: &str) {
    if action == "parse" {
        let threads = detail.parse().expect("`measure` wrote a number");
        return drop(timed(|| Document::with_threads(grammar, text, threads)));
    }
    let mut document = timed(|| open(grammar, text));
    let undo = TextEdit::delete(TextRange::up_to(TextSize::of(detail)));
    for edit in [TextEdit::insert(0.into(), detail), undo] {
        timed(|| drop(document.edit(edit).expect("the start is in range")));
    }
}

fn edit(grammar: impl Grammar, workload: &workload::Workload, count: &str) {
    let count = count.parse().expect("`measure` wrote a number");
    let mut document = timed(|| open(grammar, &workload.text));
    workload.keystrokes().take(count).for_each(|key| drop(press(&mut document, key)));
}

/// Prints the time of `work` as the next figure.
pub fn timed<T>(work: impl FnOnce() -> T) -> T {
    let start = Instant::now();
    let result = work();
    println!("{}", start.elapsed().as_secs_f64() * 1e3);
    result
}
