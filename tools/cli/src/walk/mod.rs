//! Finds the files that paths on the command line stand for.

mod exclude;
mod ignores;

use std::{
    fs, io,
    path::{self, Path, PathBuf},
    rc::Rc,
};

use regreen_languages::Language;

pub use self::exclude::{CONFIG_NAME, Exclude, OnFault};
use self::{exclude::Exclusions, ignores::Ignores};
use crate::{failure::Failure, reading::Reading, report, source};

/// A file, or why a folder could not be searched.
pub type Found = Result<PathBuf, Failure>;

/// A file stands for itself, and a folder for those in it that are wanted and not ignored. There
/// `--lang` picks the files of its family. What is excluded is left out in both cases.
pub fn files(
    paths: &[PathBuf],
    reading: &Reading,
    exclude: &Exclude,
    on_fault: OnFault,
    wanted_as: impl Fn(&Path) -> Option<Language>,
) -> Result<Vec<Found>, Failure> {
    let is_wanted = |file: &Path| {
        wanted_as(file).is_some_and(|own| reading.lang.is_none_or(|forced| forced.is_akin_to(own)))
            && file.is_file()
    };
    let mut walk = Walk {
        here: fs::canonicalize(".").ok(),
        exclusions: Exclusions::new(exclude, reading.encoding, on_fault)?,
        is_wanted: &is_wanted,
        found: Vec::new(),
    };
    paths.iter().try_for_each(|path| walk.named(path))?;
    Ok(walk.found)
}

/// Each path comes in two forms: as the user would write it, and `real`, for matching.
struct Walk<'a> {
    here: Option<PathBuf>,
    exclusions: Exclusions,
    is_wanted: &'a dyn Fn(&Path) -> bool,
    found: Vec<Found>,
}

impl Walk<'_> {
    fn named(&mut self, path: &Path) -> Result<(), Failure> {
        let Some(real) = fs::canonicalize(path).ok().filter(|_| !source::is_stdin(path)) else {
            // If it is no pipe, reading it will say what is wrong.
            self.found.push(Ok(path.to_owned()));
            return Ok(());
        };
        let is_folder = real.is_dir();
        let link = path.is_symlink().then(|| place_of_link(path)).flatten();
        for place in link.iter().chain([&real]) {
            if let Some(cause) = self.cause_down_to(place, is_folder)? {
                report::note(&format!("{} is excluded by {cause}", path.display()));
                return Ok(());
            }
        }
        if is_folder {
            return self.search(path, &real, &Ignores::at(&real), &self.base(&real, true));
        }
        self.found.push(Ok(path.to_owned()));
        Ok(())
    }

    /// The folder that `--exclude` is relative to, for a path on the command line.
    fn base(&self, real: &Path, is_folder: bool) -> PathBuf {
        let own = real.parent().filter(|_| !is_folder).unwrap_or(real);
        self.here.as_deref().filter(|here| real.starts_with(here)).unwrap_or(own).to_owned()
    }

    /// What would have stopped a search from above before it reached `real`.
    fn cause_down_to(&mut self, real: &Path, is_folder: bool) -> Result<Option<String>, Failure> {
        let base = self.base(real, is_folder);
        let steps = Vec::from_iter(real.ancestors());
        let cause = |step| self.exclusions.cause(step, is_folder || step != real, &base);
        steps.into_iter().rev().map(cause).find_map(Result::transpose).transpose()
    }

    fn search(
        &mut self,
        folder: &Path,
        real: &Path,
        ignores: &Rc<Ignores>,
        base: &Path,
    ) -> Result<(), Failure> {
        let entries = fs::read_dir(folder).and_then(|entries| {
            let entries = entries.map(|it| it.and_then(|it| Ok((it.file_name(), it.file_type()?))));
            entries.collect::<io::Result<Vec<_>>>()
        });
        let mut entries = entries.unwrap_or_else(|error| {
            self.found.push(Err(source::unread(folder, &error)));
            Vec::new()
        });
        entries.sort_by(|a, b| a.0.cmp(&b.0));
        for (name, kind) in entries.iter().filter(|(name, _)| name != ".git") {
            let (path, real) = (folder.join(name), real.join(name));
            if kind.is_dir() {
                if let Some(inner) = ignores.enter(&real)
                    && self.exclusions.cause(&real, true, base)?.is_none()
                {
                    self.search(&path, &real, &inner, base)?;
                }
            } else if (self.is_wanted)(&path)
                && !ignores.skips(&real)
                && self.exclusions.cause(&real, false, base)?.is_none()
            {
                self.found.push(Ok(path));
            }
        }
        Ok(())
    }
}

/// Where a symbolic link itself lies.
fn place_of_link(path: &Path) -> Option<PathBuf> {
    Some(fs::canonicalize(path::absolute(path).ok()?.parent()?).ok()?.join(path.file_name()?))
}
