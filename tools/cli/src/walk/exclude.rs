//! The globs of `--exclude`, and of `exclude` in `regreen.toml`.

use std::{
    collections::HashMap,
    env, fs,
    path::{Path, PathBuf},
};

use ignore::gitignore::{Gitignore, GitignoreBuilder};
use regreen_files::Encoding;
use regreen_format::Options;
use toml::de::DeTable;

use crate::{failure::Failure, report, source};

pub const CONFIG_NAME: &str = "regreen.toml";

#[derive(clap::Args, Default)]
pub struct Exclude {
    /// Skip what matches, even if it is named; adds to `exclude` in regreen.toml
    #[arg(long, value_name = "GLOB", value_parser = parse_flag, value_hint = clap::ValueHint::Other)]
    exclude: Vec<String>,
}

fn parse_flag(glob: &str) -> Result<String, String> {
    // A shell's completion, or `$PWD`, gives the whole path.
    let here = env::current_dir().ok().filter(|it| it.parent().is_some());
    let below = here.and_then(|here| Path::new(glob).strip_prefix(here).ok()?.to_str());
    let glob = below.map_or_else(|| glob.to_owned(), |it| format!("/{it}"));
    add(&mut GitignoreBuilder::new("."), &glob).map(|()| glob)
}

/// What a `regreen.toml` whose globs cannot be read does to the command.
#[derive(Clone, Copy, PartialEq)]
pub enum OnFault {
    Stop,
    Warn,
}

pub struct Exclusions {
    flags: Gitignore,
    by_folder: HashMap<PathBuf, Option<Gitignore>>,
    encoding: Option<Encoding>,
    on_fault: OnFault,
}

impl Exclusions {
    pub fn new(
        args: &Exclude,
        encoding: Option<Encoding>,
        on_fault: OnFault,
    ) -> Result<Self, Failure> {
        let mut builder = GitignoreBuilder::new(".");
        let flags = (args.exclude.iter().try_for_each(|glob| add(&mut builder, glob)))
            .and_then(|()| builder.build().map_err(|error| error.to_string()))
            .map_err(|why| Failure::CouldNotRun(format!("--exclude: {why}")))?;
        Ok(Self { flags, by_folder: HashMap::new(), encoding, on_fault })
    }

    /// What excludes a canonical path itself, if anything. The flags are relative to `base`, and
    /// have the first say; then each `regreen.toml` above the path has, from the nearest on.
    pub fn cause(
        &mut self,
        path: &Path,
        is_folder: bool,
        base: &Path,
    ) -> Result<Option<String>, Failure> {
        if let Some(is_excluded) = verdict(&self.flags, base, path, is_folder) {
            return Ok(is_excluded.then(|| "--exclude".to_owned()));
        }
        for folder in path.ancestors().skip(1) {
            let globs = self.globs_in(folder)?;
            if let Some(is_excluded) = globs.and_then(|it| verdict(it, folder, path, is_folder)) {
                return Ok(is_excluded.then(|| folder.join(CONFIG_NAME).display().to_string()));
            }
        }
        Ok(None)
    }

    /// What would have stopped a search from above before it reached `real`.
    pub fn cause_down_to(
        &mut self,
        real: &Path,
        is_folder: bool,
        base: &Path,
    ) -> Result<Option<String>, Failure> {
        let steps = Vec::from_iter(real.ancestors());
        let cause = |step| self.cause(step, is_folder || step != real, base);
        steps.into_iter().rev().map(cause).find_map(Result::transpose).transpose()
    }

    fn globs_in(&mut self, folder: &Path) -> Result<Option<&Gitignore>, Failure> {
        if !self.by_folder.contains_key(folder) {
            let globs = match self.read(&folder.join(CONFIG_NAME)) {
                Err(Failure::CouldNotRun(why)) if self.on_fault == OnFault::Warn => {
                    report::warning(&format!("{why}; that file excludes nothing"));
                    None
                }
                globs => globs?,
            };
            self.by_folder.insert(folder.to_owned(), globs);
        }
        Ok(self.by_folder[folder].as_ref())
    }

    fn read(&self, file: &Path) -> Result<Option<Gitignore>, Failure> {
        if !fs::metadata(file).is_ok_and(|it| it.is_file()) {
            return Ok(None);
        }
        parse_config(&source::read_data(file, self.encoding)?)
            .map_err(|why| Failure::CouldNotRun(format!("{}, {why}", file.display())))
    }
}

/// Whether the last glob that matches `path`, as seen from `base`, skips it or else brings it back.
pub fn verdict(globs: &Gitignore, base: &Path, path: &Path, is_folder: bool) -> Option<bool> {
    let relative = path.strip_prefix(base).ok().filter(|it| !it.as_os_str().is_empty())?;
    let found = globs.matched(relative, is_folder);
    (!found.is_none()).then(|| found.is_ignore())
}

fn parse_config(text: &str) -> Result<Option<Gitignore>, String> {
    let Ok(table) = DeTable::parse(text) else {
        // The reader of the other keys has the words for what is no TOML.
        return Options::from_toml(text).map(|_| None).map_err(|error| error.to_string());
    };
    let Some(value) = table.get_ref().get("exclude") else { return Ok(None) };
    let at = |offset: usize, why: &str| {
        format!("line {}: {why}", 1 + text.bytes().take(offset).filter(|&it| it == b'\n').count())
    };
    let shape = "exclude is a list of globs, as in exclude = [\"vendor/\", \"*.min.json\"]";
    let mut builder = GitignoreBuilder::new(".");
    for item in value.get_ref().as_array().ok_or_else(|| at(value.span().start, shape))?.iter() {
        let start = item.span().start;
        let glob = item.get_ref().as_str().ok_or_else(|| at(start, shape))?;
        add(&mut builder, glob).map_err(|why| at(start, &format!("exclude {glob:?}: {why}")))?;
    }
    builder.build().map(Some).map_err(|error| at(value.span().start, &error.to_string()))
}

/// Refuses what could never match, since the files that it was meant for would then be changed.
fn add(builder: &mut GitignoreBuilder, glob: &str) -> Result<(), String> {
    let (sign, glob) = glob.strip_prefix('!').map_or(("", glob), |rest| ("!", rest));
    if glob.trim().is_empty() {
        return Err("a glob cannot be empty".to_owned());
    }
    if glob.split('/').any(|name| name == "..") {
        return Err("a glob cannot leave its folder with `..`".to_owned());
    }
    let line = match glob {
        "." | "./" | "/" => format!("{sign}/*"),
        _ if glob.starts_with("./") => format!("{sign}{}", &glob[1..]),
        _ if glob.starts_with('#') => format!("{sign}\\{glob}"),
        _ => format!("{sign}{glob}"),
    };
    match builder.allow_unclosed_class(false).add_line(None, &line) {
        Ok(_) => Ok(()),
        Err(ignore::Error::Glob { err, .. }) => Err(err),
        Err(error) => Err(error.to_string()),
    }
}
