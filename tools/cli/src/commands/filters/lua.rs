//! Runs Lua filters in Pandoc.
//!
//! With `pandoc -f json -t json`, they would be told that both formats are JSON. So Pandoc is asked
//! for the real output format, a custom reader hands it the AST, and one more filter takes the result
//! and ends the run before anything is written.

use std::{
    ffi::OsString,
    fs::{self, File},
    io,
    path::{Path, PathBuf},
    process::{Command, Stdio},
};

use super::{
    context::Context,
    json::{self, could_not_run},
};

const READER: &str = include_str!("reader.lua");
const LAST_FILTER: &str = include_str!("last_filter.lua");

pub fn run(scripts: &[&PathBuf], input: &str, context: &Context) -> Result<String, String> {
    let folder = tempfile::tempdir().map_err(could_not_run)?;
    let file = |name| folder.path().join(name);
    let extensions: String = context.extensions.iter().map(|it| format!("{it} = true, ")).collect();
    let reader = format!("Extensions = {{ {extensions}}}\n{READER}");
    for (name, text) in [("reader.lua", &*reader), ("last.lua", LAST_FILTER), ("input.json", input)]
    {
        fs::write(file(name), text).map_err(could_not_run)?;
    }

    let mut pandoc = Command::new("pandoc");
    pandoc.arg(flag("--from=", &file("reader.lua"))).arg(format!("--to={}", context.format));
    pandoc.args(scripts.iter().map(|script| flag("--lua-filter=", script)));
    pandoc.arg(flag("--lua-filter=", &file("last.lua"))).arg("--output=-");
    pandoc.args(input_file(&context.source.path));
    context.source.announce_turn(&mut pandoc);
    // What a filter prints is a message, and no part of the document.
    match pandoc.stdin(Stdio::null()).stdout(io::stderr()).status() {
        Ok(status) if status.success() => match File::open(file("output.json")) {
            Ok(output) => {
                json::read(output).map_err(|error| format!("gave no Pandoc JSON: {error}"))
            }
            Err(_) => Err("ended Pandoc before it gave a document".to_owned()),
        },
        Ok(status) => Err(format!("failed ({status})")),
        Err(error) if error.kind() == io::ErrorKind::NotFound => {
            Err("needs Pandoc 3, and there is no `pandoc` on PATH".to_owned())
        }
        Err(error) => Err(could_not_run(error)),
    }
}

fn flag(name: &str, path: &Path) -> OsString {
    OsString::from_iter([name.as_ref(), path.as_os_str()])
}

/// The document's name, for `PANDOC_STATE.input_files`. Pandoc opens it, so a pipe will not do.
fn input_file(path: &Path) -> Option<PathBuf> {
    let name = path.to_str().filter(|&name| name != "-" && path.is_file())?;
    let looks_like_flag_or_url = name.starts_with('-') || name.contains(':');
    Some(if looks_like_flag_or_url { Path::new(".").join(path) } else { path.to_owned() })
}
