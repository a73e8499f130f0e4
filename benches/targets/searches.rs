//! `find` and `replace` on Python's standard library, as whole processes, beside ast-grep.
//!
//! It runs the binaries that `REGREEN_BIN` and `REGREEN_AST_GREP` name.

use std::{
    cell::LazyCell,
    env, fs, io,
    path::Path,
    process::{Command, Stdio},
};

use criterion::Criterion;
use tempfile::TempDir;

use crate::{
    ratio::{Ratio, Target, compare},
    subject::micros,
};

pub const COMMON: &str = "len($X)";
const RARE: &str = "divmod($A, $B)";
/// It binds its capture more tightly than a call does, and is itself looser.
pub const TEMPLATE: &str = "$X.size - 1";

/// The programs may differ in what a hole matches, and in how they read broken files.
const MOST_DISAGREEMENT: f64 = 0.01;

pub fn compare_all(c: &mut Criterion<Ratio>) {
    let binary = |variable| Some(fs::canonicalize(env::var_os(variable)?).expect(variable));
    let (Some(ours), Some(peer)) = (&binary("REGREEN_BIN"), &binary("REGREEN_AST_GREP")) else {
        return;
    };
    let library = LazyCell::new(standard_library);
    for (name, pattern, template, target) in [
        ("find a common call", COMMON, None, 3.0),
        ("find a rare call", RARE, None, 3.0),
        ("replace a common call", COMMON, Some(TEMPLATE), 2.0),
    ] {
        let search = ["run", "--lang", "python", "--pattern", pattern];
        let (our_line, its_line, statuses) = match template {
            None => (vec!["find", pattern], search.to_vec(), &[0][..]),
            // The status is 1 if any match is left.
            Some(template) => (
                vec!["replace", pattern, template],
                [&search[..], &["--rewrite", template]].concat(),
                &[0, 1][..],
            ),
        };
        let our_line = &[&our_line[..], &["--lang", "python", "."]].concat();
        let its_line = &[&its_line[..], &["."]].concat();
        let name = format!("pattern search/{name}: ast-grep over regreen");
        compare(c, &name, "ms", Target::AtLeast(target), || {
            let folder = library.path();
            check_agreement(
                count(ours, &["find", pattern, "--json", "."], folder),
                count(peer, &[&search[..], &["--json=stream", "."]].concat(), folder),
            );
            (
                move || time(peer, its_line, folder, &[0]),
                move || time(ours, our_line, folder, statuses),
            )
        });
    }
}

/// The time in ms of a process that must end with one of the `statuses`. Its output goes nowhere.
pub fn time(binary: &Path, arguments: &[&str], folder: &Path, statuses: &[i32]) -> f64 {
    let mut command = command(binary, arguments, folder);
    command.stdout(Stdio::null());
    let run = || {
        let status = command.status().expect("the command runs");
        assert!(status.code().is_some_and(|it| statuses.contains(&it)), "{command:?}: {status}");
    };
    micros(run) / 1e3
}

/// How many matches a process prints, one a line.
fn count(binary: &Path, arguments: &[&str], folder: &Path) -> usize {
    let output = command(binary, arguments, folder).output().expect("the command runs");
    output.stdout.iter().filter(|&&byte| byte == b'\n').count()
}

fn command(binary: &Path, arguments: &[&str], folder: &Path) -> Command {
    let mut command = Command::new(binary);
    command.args(arguments).current_dir(folder).stdin(Stdio::null()).stderr(Stdio::null());
    command
}

fn check_agreement(ours: usize, theirs: usize) {
    println!("regreen finds {ours} matches, and ast-grep {theirs}");
    let disagreement = ours.abs_diff(theirs) as f64 / theirs as f64;
    assert!(disagreement <= MOST_DISAGREEMENT, "the two programs do not do the same work");
}

/// A copy of that of the `python3` on the path. Both programs get the same files in it, whatever
/// ignore files lie around the original.
fn standard_library() -> TempDir {
    let script = "import sysconfig; print(sysconfig.get_path('stdlib'), end='')";
    let output = Command::new("python3").args(["-c", script]).output().expect("this needs python3");
    let original = String::from_utf8(output.stdout).expect("the path is UTF-8");
    let folder = TempDir::new().expect("there is a temporary folder");
    let sizes = copy_sources(original.as_ref(), folder.path()).expect("the library can be copied");
    let megabytes = sizes.iter().sum::<usize>() as f64 / 1e6;
    println!("the standard library has {} files and {megabytes:.1} MB", sizes.len());
    folder
}

/// Copies the Python files that are UTF-8, less installed packages, and gives their sizes.
fn copy_sources(from: &Path, to: &Path) -> io::Result<Vec<usize>> {
    let mut sizes = Vec::new();
    for entry in fs::read_dir(from)? {
        let entry = entry?;
        let (path, copy) = (entry.path(), to.join(entry.file_name()));
        if entry.file_type()?.is_dir() && entry.file_name() != "site-packages" {
            sizes.extend(copy_sources(&path, &copy)?);
        } else if path.extension().is_some_and(|it| it == "py")
            && let Ok(text) = String::from_utf8(fs::read(&path)?)
        {
            fs::create_dir_all(to)?;
            fs::write(copy, &text)?;
            sizes.push(text.len());
        }
    }
    Ok(sizes)
}
