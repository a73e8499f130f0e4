//! What `regreen.toml` and `Cargo.toml` say of an open document.

use std::{
    collections::HashMap,
    fs,
    path::{Path, PathBuf},
    sync::Arc,
};

use regreen_format::Options;
use regreen_lint::Config;
use regreen_lsp::File;
use regreen_rust::Edition;

use crate::{
    edition,
    failure::Failure,
    reading::Reading,
    source,
    walk::{self, CONFIG_NAME},
};

#[derive(Clone)]
pub struct Settings {
    pub rules: Arc<Config>,
    /// Or why the document is not formatted.
    pub style: Result<Options, String>,
}

impl Default for Settings {
    fn default() -> Self {
        let why = format!(
            "no style is set; write style = \"standard\" in a {CONFIG_NAME} above the file"
        );
        Self { rules: Arc::default(), style: Err(why) }
    }
}

/// Files are read again for each document. All that is kept is what was last right in each, and what was last wrong.
#[derive(Default)]
pub struct Folders {
    settings: HashMap<PathBuf, Settings>,
    /// The documents that are excluded, and by what.
    exclusions: HashMap<PathBuf, String>,
    faults: HashMap<PathBuf, String>,
}

impl Folders {
    /// While a `regreen.toml` has a fault, the rules, the style and the exclusions that it had before stay in force.
    pub fn settings(&mut self, file: &mut File<'_>, reading: &Reading) -> Settings {
        let Some(path) = file.path().map(real_path) else { return Settings::default() };
        let is_there = |path: &Path| path.symlink_metadata().is_ok();
        let Some(config) = nearest(&path, CONFIG_NAME, is_there, file) else {
            return Settings::default();
        };
        let settings = self.settings.entry(config.clone()).or_default();
        let fault = settings.read(&config, reading).err();
        let settings = settings.clone();
        let exclusion = walk::exclusion_of(&path, reading.encoding).map(|cause| match cause {
            Some(cause) => drop(self.exclusions.insert(path.clone(), cause)),
            None => drop(self.exclusions.remove(&path)),
        });
        self.report(config, fault.or(exclusion.err()), file);
        let Some(cause) = self.exclusions.get(&path) else { return settings };
        let why = format!("{} is excluded by {cause}", path.display());
        Settings { style: Err(why), ..Settings::default() }
    }

    /// That of the file's manifest, if it has one without a fault.
    pub fn edition(&mut self, file: &mut File<'_>) -> Option<Edition> {
        let path = real_path(file.path()?);
        let manifest = nearest(&path, edition::FILE_NAME, Path::is_file, file)?;
        let edition = edition::edition_in(&manifest);
        self.report(manifest, edition.clone().err(), file);
        edition.ok()
    }

    /// All documents below a file meet its fault, which is worth one message.
    fn report(&mut self, path: PathBuf, fault: Option<Failure>, file: &mut File<'_>) {
        let Some(fault) = fault.map(message) else { return drop(self.faults.remove(&path)) };
        if self.faults.insert(path, fault.clone()).as_ref() != Some(&fault) {
            file.report(fault);
        }
    }
}

impl Settings {
    /// Takes over each of the two parts that is right.
    fn read(&mut self, path: &Path, reading: &Reading) -> Result<(), Failure> {
        if !path.is_file() {
            return Err(Failure::CouldNotRun(format!(
                "cannot read {}: it is no file",
                path.display()
            )));
        }
        let text = source::read_data(path, reading.encoding)?;
        let rules = Config::from_toml(&text).map(|rules| self.rules = Arc::new(rules));
        let style =
            Options::from_toml(&text).map_err(|error| format!("{}, {error}", path.display()));
        match &style {
            Ok(options) if *options == Options::default() => self.style = Self::default().style,
            Err(_) if self.style.is_ok() => {}
            _ => self.style.clone_from(&style),
        }
        rules
            .map_err(|error| format!("{}:{error}", path.display()))
            .and(style)
            .map(drop)
            .map_err(Failure::CouldNotRun)
    }
}

/// The document depends on each place where such a file could appear, or where a further one could have a say.
fn nearest(
    path: &Path,
    name: &str,
    is_there: fn(&Path) -> bool,
    file: &mut File<'_>,
) -> Option<PathBuf> {
    let places = path.ancestors().skip(1).map(|folder| folder.join(name));
    places.clone().for_each(|place| file.depend_on(place));
    places.into_iter().find(|place| is_there(place))
}

/// With the links in its folders resolved, as far as those exist yet.
fn real_path(path: &Path) -> PathBuf {
    let resolve =
        |folder| Some(fs::canonicalize(folder).ok()?.join(path.strip_prefix(folder).ok()?));
    path.ancestors().skip(1).find_map(resolve).unwrap_or_else(|| path.to_owned())
}

fn message(failure: Failure) -> String {
    failure.message().unwrap_or_default().to_owned()
}
