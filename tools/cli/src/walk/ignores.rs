//! The ignore files that count in a folder. All paths here are canonical.

use std::{iter, path::Path, rc::Rc};

use ignore::gitignore::{Gitignore, GitignoreBuilder};

use super::exclude::verdict;
use crate::git::{self, Patterns, Repository};

pub struct Ignores {
    /// Those of the folder above, unless this one is a repository's root.
    outer: Option<Rc<Self>>,
    repository: Rc<Repository>,
    gitignore: Option<Patterns>,
    dot_ignore: Option<Gitignore>,
    /// Git ignores this folder, and it is searched only for the tracked files in it.
    is_ignored: bool,
}

impl Ignores {
    /// For a folder on the command line, which is searched even if it is ignored itself.
    pub fn at(folder: &Path) -> Rc<Self> {
        let root = git::root_of(folder);
        let repository = Rc::new(Repository::at(root.unwrap_or(folder)));
        let is_inside = |it: &&Path| root.is_none_or(|root| it.starts_with(root));
        let above = Vec::from_iter(folder.ancestors().skip(1).take_while(is_inside));
        let outer = (above.iter().rev())
            .fold(None, |outer, it| Some(Self::read(it, outer, repository.clone(), false)));
        Self::read(folder, outer, repository, false)
    }

    /// Those of a subfolder, if it is to be searched.
    pub fn enter(self: &Rc<Self>, folder: &Path) -> Option<Rc<Self>> {
        let is_ignored = self.admit(folder, true)?;
        Some(match git::is_root(folder) {
            true => Self::read(folder, None, Rc::new(Repository::at(folder)), false),
            false => Self::read(folder, Some(self.clone()), self.repository.clone(), is_ignored),
        })
    }

    pub fn skips(&self, file: &Path) -> bool {
        self.admit(file, false).is_none()
    }

    /// `None` for what is skipped, and otherwise whether it stays only because Git tracks it.
    fn admit(&self, path: &Path, is_folder: bool) -> Option<bool> {
        let outwards = || iter::successors(Some(self), |it| it.outer.as_deref());
        match outwards().find_map(|it| {
            let patterns = it.dot_ignore.as_ref()?;
            verdict(patterns, patterns.path(), path, is_folder)
        }) {
            Some(true) => return None,
            Some(false) => return Some(false),
            None => {}
        }
        let is_ignored = self.is_ignored
            || (outwards().find_map(|it| it.gitignore.as_ref()?.ignores(path, is_folder)))
                .unwrap_or_else(|| self.repository.excludes(path, is_folder));
        (!is_ignored || self.repository.tracks(path)).then_some(is_ignored)
    }

    fn read(
        folder: &Path,
        outer: Option<Rc<Self>>,
        repository: Rc<Repository>,
        is_ignored: bool,
    ) -> Rc<Self> {
        let dot_ignore = Some(folder.join(".ignore")).filter(|it| it.is_file()).and_then(|file| {
            let mut builder = GitignoreBuilder::new(folder);
            // As in a `.gitignore`, a malformed line matches nothing and the others count.
            builder.add(file);
            builder.build().ok()
        });
        let gitignore = repository.gitignore(folder);
        Rc::new(Self { outer, repository, gitignore, dot_ignore, is_ignored })
    }
}
