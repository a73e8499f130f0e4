//! A file's options: those of the nearest `regreen.toml` above it, and `--set` over them.

use std::path::Path;

use regreen_files::Encoding;
use regreen_format::Options;

use crate::{failure::Failure, nearest::Nearest, source, walk::CONFIG_NAME};

pub const HELP: &str = "\
Keys, for --set and regreen.toml. Each defaults to `preserve`.
  style               standard: the first value of each key down to front-matter
                      full: the same, down to final-newline
  italic              underscore, asterisk
  strong              asterisk, underscore
  list-marker         dash, asterisk, plus
  ordered-list        ascending, one
  thematic-break      dash, asterisk, underscore
  link-destination    bare, angle
  heading-attributes  canonical
  table               align, compact
  math                canonical
  front-matter        canonical
  heading             atx, setext
  code-fence          backtick, tilde
  blank-lines         single
  trailing-spaces     remove
  final-newline       single
  wrap                a width, none, sentence
  lambda-sign         lambda, backslash";

/// A valid `KEY=VALUE`.
#[derive(Clone)]
pub struct Setting {
    key: String,
    value: String,
}

impl Setting {
    pub fn parse(text: &str) -> Result<Self, String> {
        let (key, value) = text.split_once('=').ok_or("write KEY=VALUE, as in wrap=80")?;
        let (key, value) = (key.trim().to_owned(), value.trim().trim_matches('"').to_owned());
        Options::default().set(&key, &value).map_err(|error| error.to_string())?;
        Ok(Self { key, value })
    }
}

pub struct Configs<'a> {
    settings: Vec<&'a Setting>,
    encoding: Option<Encoding>,
    nearest: Nearest<Options>,
}

impl<'a> Configs<'a> {
    pub fn new(settings: &'a [Setting], encoding: Option<Encoding>) -> Self {
        let mut settings: Vec<_> = settings.iter().collect();
        settings.sort_by_key(|setting| setting.key != "style");
        Self { settings, encoding, nearest: Nearest::default() }
    }

    /// Standard input counts as a file in the working folder.
    pub fn options_for(&mut self, file: &Path) -> Result<Options, Failure> {
        // A broken link is an error, and no reason to take another file's style.
        let is_there = |path: &Path| path.symlink_metadata().is_ok();
        let read = |path: &Path| {
            Options::from_toml(&source::read_data(path, self.encoding)?)
                .map_err(|error| Failure::CouldNotRun(format!("{}, {error}", path.display())))
        };
        let mut options =
            self.nearest.above(file, CONFIG_NAME, is_there, read)?.unwrap_or_default();
        for Setting { key, value } in &self.settings {
            options.set(key, value).map_err(|error| Failure::CouldNotRun(error.to_string()))?;
        }
        Ok(options)
    }
}
