//! Finds the files that paths on the command line stand for.

mod exclude;
mod ignores;

use std::{
    collections::HashSet,
    ffi::{OsStr, OsString},
    fs, io,
    path::{self, Path, PathBuf},
    rc::Rc,
};

use regreen_languages::Language;

pub use self::exclude::{CONFIG_NAME, Exclude, OnFault};
use self::{exclude::Exclusions, ignores::Ignores};
use crate::{failure::Failure, reading::Reading, report, source};

/// A file, or why a folder could not be searched.
pub type Found = Result<File, Failure>;

pub struct File {
    pub path: PathBuf,
    pub origin: Origin,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Origin {
    /// It is on the command line, so it may be missing, a pipe, or of no known language.
    Named,
    /// A regular file in a folder, with the language that it has without `--lang`.
    Folder(Language),
    /// The same through a symbolic link, which may lead out of the folder.
    Link(Language),
}

/// A file stands for itself, and a folder for those in it that are wanted and not ignored. There
/// `--lang` picks the files of its family. What is excluded is left out in both cases.
pub fn files(
    paths: &[PathBuf],
    reading: &Reading,
    exclude: &Exclude,
    on_fault: OnFault,
    wanted_as: impl Fn(&Path) -> Option<Language>,
) -> Result<Vec<Found>, Failure> {
    let wanted_as = |file: &Path| {
        wanted_as(file)
            .filter(|&own| reading.lang.is_none_or(|forced| forced.shares_grammar_with(own)))
    };
    let mut walk = Walk {
        here: fs::canonicalize(".").ok(),
        exclusions: Exclusions::new(exclude, reading.encoding, on_fault)?,
        wanted_as: &wanted_as,
        found: Vec::new(),
    };
    paths.iter().try_for_each(|path| walk.named(path))?;
    Ok(walk.found)
}

/// The `regreen.toml` that excludes a file, if one does. `real` has no links in its folders.
pub fn exclusion_of(
    real: &Path,
    encoding: Option<regreen_files::Encoding>,
) -> Result<Option<String>, Failure> {
    Exclusions::new(&Exclude::default(), encoding, OnFault::Stop)?.cause_down_to(real, false, real)
}

/// Whether ignore files keep a search of `root` from `file`. Both are canonical.
pub fn is_ignored(root: &Path, file: &Path) -> bool {
    let folders = file.ancestors().skip(1).take_while(|it| it.starts_with(root) && *it != root);
    let mut inwards = Vec::from_iter(folders).into_iter().rev();
    let ignores = inwards.try_fold(Ignores::at(root), |outer, folder| outer.enter(folder));
    ignores.is_none_or(|it| it.skips(file))
}

/// Leaves each file once, though several of `paths` lead to it. A link in a folder does not count.
pub fn drop_repeats(paths: &[PathBuf], found: &mut Vec<Found>) {
    let mut seen = HashSet::new();
    if paths.len() > 1 {
        found.retain(|it| match it {
            Ok(File { path, origin: Origin::Named | Origin::Folder(_) }) => {
                seen.insert(fs::canonicalize(path).unwrap_or_else(|_| path.clone()))
            }
            _ => true,
        });
    }
}

/// Each path comes in two forms: as the user would write it, and `real`, for matching.
struct Walk<'a> {
    here: Option<PathBuf>,
    exclusions: Exclusions,
    wanted_as: &'a dyn Fn(&Path) -> Option<Language>,
    found: Vec<Found>,
}

impl Walk<'_> {
    fn named(&mut self, path: &Path) -> Result<(), Failure> {
        let Some(real) = fs::canonicalize(path).ok().filter(|_| !source::is_stdin(path)) else {
            // If it is no pipe, reading it will say what is wrong.
            self.found.push(Ok(File { path: path.to_owned(), origin: Origin::Named }));
            return Ok(());
        };
        let is_folder = real.is_dir();
        let link = path.is_symlink().then(|| place_of_link(path)).flatten();
        for place in link.iter().chain([&real]) {
            let base = self.base(place, is_folder);
            if let Some(cause) = self.exclusions.cause_down_to(place, is_folder, &base)? {
                report::note(&format!("{} is excluded by {cause}", path.display()));
                return Ok(());
            }
        }
        if is_folder {
            return self.search(path, &real, &Ignores::at(&real), &self.base(&real, true));
        }
        self.found.push(Ok(File { path: path.to_owned(), origin: Origin::Named }));
        Ok(())
    }

    /// The folder that `--exclude` is relative to, for a path on the command line.
    fn base(&self, real: &Path, is_folder: bool) -> PathBuf {
        let own = real.parent().filter(|_| !is_folder).unwrap_or(real);
        self.here.as_deref().filter(|here| real.starts_with(here)).unwrap_or(own).to_owned()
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
            let (path, real) = (shown_path(folder, name), real.join(name));
            if kind.is_dir() {
                if let Some(inner) = ignores.enter(&real)
                    && self.exclusions.cause(&real, true, base)?.is_none()
                {
                    self.search(&path, &real, &inner, base)?;
                }
            } else if let Some(language) = (self.wanted_as)(&path)
                && (kind.is_file() || path.is_file())
                && !ignores.skips(&real)
                && self.exclusions.cause(&real, false, base)?.is_none()
            {
                let origin = if kind.is_file() { Origin::Folder } else { Origin::Link };
                self.found.push(Ok(File { path, origin: origin(language) }));
            }
        }
        Ok(())
    }
}

/// The path of an entry of `folder`, for output. On Windows too it has a `/`, which `patch` and Git need,
/// unless the user wrote the folder with backslashes.
fn shown_path(folder: &Path, name: &OsStr) -> PathBuf {
    let bytes = folder.as_os_str().as_encoded_bytes();
    if bytes.contains(&b'\\') || matches!(bytes, [] | [.., b'/' | b':']) {
        return folder.join(name);
    }
    OsString::from_iter([folder.as_os_str(), "/".as_ref(), name]).into()
}

/// Where a symbolic link itself lies.
fn place_of_link(path: &Path) -> Option<PathBuf> {
    Some(fs::canonicalize(path::absolute(path).ok()?.parent()?).ok()?.join(path.file_name()?))
}
