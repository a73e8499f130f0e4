//! The `regreen` command: arguments and I/O around the libraries.

mod colour;
mod commands;
mod cores;
mod dashed_names;
mod delivery;
mod diff_header;
mod edition;
mod excerpt;
mod failure;
mod git;
mod jsonc;
mod memory;
mod nearest;
mod parallel;
mod pattern_error;
mod reading;
mod report;
mod search;
mod source;
mod turn;
mod unified_diff;
mod walk;

use std::{
    env,
    io::{self, BufWriter, Write},
    panic,
    process::ExitCode,
    thread,
};

use clap::{CommandFactory, Parser};

use crate::{
    commands::{
        ast, check, completions, diff, find, fmt, form, html, json, lsp, parse, preview, replace,
        replay, view,
    },
    failure::Failure,
};

/// Parse, check, compare and change files without disturbing them.
///
/// A FILE of `-` is standard input. Exit status: 0 done, 1 the answer is no, 2 could not run.
#[derive(Parser)]
#[command(name = "regreen", version)]
enum Command {
    /// Print a file's syntax tree, then its diagnostics
    Parse(parse::Args),
    /// Show the syntax errors in files and folders, and what the rules of regreen.toml find
    Check(check::Args),
    /// Show the code that matches a pattern, such as 'double($X)'
    Find(find::Args),
    /// Replace the code that matches a pattern by a template, and verify the result
    Replace(replace::Args),
    /// Apply a trace of edits incrementally, and print what they cost
    Replay(replay::Args),
    /// List the subtrees in which two files differ
    Diff(diff::Args),
    /// Change a JSON file, keeping its comments and layout
    Json(json::Args),
    /// Render a Markdown file as HTML
    Html(html::Args),
    /// Print a Markdown file as Pandoc JSON
    Ast(ast::Args),
    /// Change a Markdown file, as little as it can be, to mean some Pandoc JSON
    Write(ast::WriteArgs),
    /// Change a Markdown file with Pandoc filters, JSON or Lua, as little as it can be
    Filter(ast::FilterArgs),
    /// Show a Markdown file as styled text in the terminal
    View(view::Args),
    /// Show a Markdown file in the browser, and follow its changes
    Preview(preview::Args),
    /// Format Markdown in place, without changing what it means
    Fmt(fmt::Args),
    /// Read, validate and fill in a Markform form, keeping every byte around its fields
    Form(form::Args),
    /// Serve editors: a language server on standard input and output
    Lsp(lsp::Args),
    /// Print a script that completes the command in a shell
    Completions(completions::Args),
}

/// What Linux and macOS give the main thread. Windows gives it 1 MiB, and the deepest trees may need two.
const STACK: usize = 8 << 20;

fn main() -> ExitCode {
    if cfg!(windows)
        && let Ok(thread) = thread::Builder::new().stack_size(STACK).spawn(run)
    {
        return thread.join().unwrap_or_else(|panic| panic::resume_unwind(panic));
    }
    run()
}

fn run() -> ExitCode {
    // It is not locked, since the language server writes on another thread.
    let mut out = BufWriter::new(io::stdout());
    let result = match Command::parse_from(dashed_names::protect(env::args_os().collect())) {
        Command::Parse(args) => parse::run(&args, &mut out),
        Command::Check(args) => check::run(&args, &mut out),
        Command::Find(args) => find::run(&args, &mut out),
        Command::Replace(args) => replace::run(&args, &mut out),
        Command::Replay(args) => replay::run(&args, &mut out),
        Command::Diff(args) => diff::run(&args, &mut out),
        Command::Json(args) => json::run(&args, &mut out),
        Command::Html(args) => html::run(&args, &mut out),
        Command::Ast(args) => ast::run(&args, &mut out),
        Command::Write(args) => ast::write(&args, &mut out),
        Command::Filter(args) => ast::filter(&args, &mut out),
        Command::View(args) => view::run(&args, &mut out),
        Command::Preview(args) => preview::run(&args, &mut out),
        Command::Fmt(args) => fmt::run(&args, &mut out),
        Command::Form(args) => form::run(&args, &mut out),
        Command::Lsp(args) => return lsp::run(args),
        Command::Completions(args) => completions::run(&args, Command::command(), &mut out),
    };
    let flushed = out.flush().map_err(Failure::from);
    result.and(flushed).map_or_else(Failure::exit, |()| ExitCode::SUCCESS)
}
