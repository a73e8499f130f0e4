//! Finds the edition of a Rust file, as Cargo would.

use std::{
    path::{Path, PathBuf},
    sync::{Mutex, PoisonError},
};

use regreen_rust::Edition;
use toml::de::{DeTable, DeValue};

use crate::{failure::Failure, nearest::Nearest, source};

pub const FILE_NAME: &str = "Cargo.toml";

#[derive(Default)]
pub struct Editions(Mutex<Nearest<Edition>>);

impl Editions {
    /// That of the nearest manifest above `file`, or the latest if there is none.
    pub fn of(&self, file: &Path) -> Result<Edition, Failure> {
        if source::is_stdin(file) {
            return Ok(Edition::default());
        }
        let mut known = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        Ok(known.above(file, FILE_NAME, Path::is_file, edition_in)?.unwrap_or_default())
    }
}

/// Those in `folder` and above it.
fn manifests(folder: &Path) -> impl Iterator<Item = PathBuf> {
    folder.ancestors().map(|it| it.join(FILE_NAME)).filter(|it| it.is_file())
}

/// The part of a manifest that bears on editions.
struct Manifest {
    /// `None` if it has only a workspace.
    package: Option<Package>,
    is_workspace: bool,
    workspace_edition: Option<Edition>,
}

enum Package {
    Has(Edition),
    /// With the folder of its workspace, if it names that.
    Inherits(Option<PathBuf>),
}

pub fn edition_in(path: &Path) -> Result<Edition, Failure> {
    let manifest = Manifest::read(path)?;
    let folder = path.parent().unwrap_or(path);
    let roots: Vec<_> = match manifest.package {
        None => return Ok(manifest.workspace_edition.unwrap_or_default()),
        Some(Package::Has(edition)) => return Ok(edition),
        Some(Package::Inherits(Some(root))) => vec![folder.join(root).join(FILE_NAME)],
        Some(Package::Inherits(None)) => manifests(folder).collect(),
    };
    let mut roots = roots.iter().map(|root| Manifest::read(root));
    let root = roots.find(|root| root.as_ref().map_or(true, |it| it.is_workspace)).transpose()?;
    let edition = root.and_then(|it| it.workspace_edition);
    edition.ok_or_else(|| faulty(path, "it inherits its edition, but no workspace gives it one"))
}

fn faulty(path: &Path, why: &str) -> Failure {
    Failure::CouldNotRun(format!("{}: {why}; mend that, or give --edition", path.display()))
}

impl Manifest {
    fn read(path: &Path) -> Result<Self, Failure> {
        Self::parse(&source::read_data(path, None)?).map_err(|why| faulty(path, &why))
    }

    fn parse(text: &str) -> Result<Self, String> {
        let table = DeTable::parse(text).map_err(|error| {
            let before = error.span().and_then(|it| text.get(..it.start)).unwrap_or_default();
            format!("line {}: {}", before.matches('\n').count() + 1, error.message())
        })?;
        let root = DeValue::Table(table.into_inner());
        let get =
            |keys: &[&str]| keys.iter().try_fold(&root, |it, &key| Some(it.get(key)?.get_ref()));
        let edition = |value: &DeValue| match value.as_str() {
            Some(year) => year.parse::<Edition>().map_err(|error| error.to_string()),
            None => Err("an edition is a string, such as \"2024\"".to_owned()),
        };
        let package = match get(&["package", "edition"]) {
            Some(_) if get(&["package", "edition", "workspace"]).is_some() => {
                let root = get(&["package", "workspace"]).and_then(DeValue::as_str);
                Some(Package::Inherits(root.map(PathBuf::from)))
            }
            Some(year) => Some(Package::Has(edition(year)?)),
            // Cargo takes a package that names none to be from before there were editions.
            None => get(&["package"]).map(|_| Package::Has(Edition::E2015)),
        };
        let workspace_edition =
            get(&["workspace", "package", "edition"]).map(edition).transpose()?;
        Ok(Self { package, is_workspace: get(&["workspace"]).is_some(), workspace_edition })
    }
}
