//! `regreen lsp` through its pipes, beside `ruff server`.
//!
//! It runs the binaries that `REGREEN_BIN` and `REGREEN_RUFF` name.

use std::{
    env, fs,
    path::Path,
    process::{Command, Stdio},
};

use criterion::Criterion;
use regreen::{ColumnUnit, TextEdit};
use regreen_lsp_testkit::Client;
use regreen_python::Python;
use serde_json::{Value, json};
use tempfile::TempDir;

use crate::{
    code::Workload,
    python::Workloads,
    ratio::{Ratio, Target, compare},
    source::Source,
    subject::{mean, open, turn},
};

const VISIBLE_LINES: u32 = 60;
/// More than any turn needs. Positions are worked out before a turn, so that they are not timed.
const KEYS_AHEAD: usize = 2000;

/// A server with its subcommand, and whether the highlights are waited for too.
#[derive(Clone, Copy)]
struct Subject<'a>(&'a Path, &'a str, bool);

pub fn compare_all(c: &mut Criterion<Ratio>) {
    let binary = |variable| Some(fs::canonicalize(env::var_os(variable)?).expect(variable));
    let Some(ours) = &binary("REGREEN_BIN") else { return };
    for Workloads { small: [_, retyped, ..], large } in Source::available().map(Workloads::new) {
        let name = format!(
            "language server/diagnostics and highlights: {} over {}",
            large.name, retyped.name
        );
        let subject = Subject(ours, "lsp", true);
        compare(c, &name, "µs", Target::AtMost(3.0), || {
            (typist(subject, &large), typist(subject, &retyped))
        });
        let Some(ruff) = &binary("REGREEN_RUFF") else { continue };
        let name = format!("language server/diagnostics of {}: ruff over regreen", retyped.name);
        compare(c, &name, "µs", Target::AtLeast(10.0), || {
            (
                typist(Subject(ruff, "server", false), &retyped),
                typist(Subject(ours, "lsp", false), &retyped),
            )
        });
    }
}

/// Each turn gives the mean time from sending a keystroke to having read and parsed its answers.
fn typist(
    Subject(binary, subcommand, highlights): Subject<'_>,
    workload: &Workload,
) -> impl FnMut() -> f64 {
    let folder = TempDir::new().expect("there is a temporary folder");
    fs::write(folder.path().join("ruff.toml"), "lint.select = []").expect("the folder is writable");
    let mut command = Command::new(binary);
    let mut client =
        Client::spawn(command.arg(subcommand).current_dir(&folder).stderr(Stdio::null()));
    client.initialize(json!({"textDocument": {"publishDiagnostics": {"versionSupport": true}}}));
    let uri = format!("file://{}/typed.py", folder.path().display());
    client.open(&uri, "python", &workload.text);
    assert_eq!(client.diagnostics(&uri, 0), json!([]), "no rule is on, and the text is valid");
    if highlights {
        client.ask("semanticTokens/range", &uri, visible(0));
    }
    let (mut keys, mut ahead) = (keystrokes(workload).zip(1..), Vec::new().into_iter());
    let mut has_seen_errors = false;
    move || {
        let _lives_as_long = &folder;
        let mut due = Vec::from_iter(ahead.by_ref());
        due.extend(keys.by_ref().take(KEYS_AHEAD - due.len()));
        ahead = due.into_iter();
        let times = turn(&mut ahead, |((line, changes), version)| {
            client.change(&uri, version, changes);
            let request = highlights
                .then(|| client.start_asking("semanticTokens/range", &uri, visible(line)));
            has_seen_errors |= client.diagnostics(&uri, version) != json!([]);
            assert!(request.is_none_or(|id| client.result(id)["data"][0].is_number()));
            assert!(has_seen_errors || version < 100, "the server reports no syntax errors");
        });
        mean(&times)
    }
}

fn visible(line: u32) -> Value {
    let first = line.saturating_sub(VISIBLE_LINES / 2);
    json!({"range": {"start": {"line": first, "character": 0}, "end": {"line": first + VISIBLE_LINES, "character": 0}}})
}

/// Each with its line.
fn keystrokes(workload: &Workload) -> impl Iterator<Item = (u32, Value)> {
    let mut document = open(Python::default(), &workload.text);
    workload.edits().map(move |edit: TextEdit| {
        let [start, end] = [edit.range().start(), edit.range().end()].map(|it| {
            document.lines().position(it, ColumnUnit::Utf16).expect("workloads stay in range")
        });
        let [from, to] = [start, end].map(|it| json!({"line": it.line, "character": it.column}));
        let changes = json!([{"range": {"start": from, "end": to}, "text": edit.text()}]);
        document.edit(edit).expect("workloads stay in range");
        (start.line, changes)
    })
}
