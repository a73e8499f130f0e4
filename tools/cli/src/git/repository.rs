//! What a repository says about ignoring, beside its `.gitignore` files.
//!
//! The configuration has includes and conditions, and the index many formats, so Git itself is asked
//! about both. Where it is missing or refuses, the user's own `core.excludesFile` still counts, and no
//! file is tracked.

use std::{
    cell::OnceCell,
    collections::BTreeSet,
    fs,
    path::{Path, PathBuf},
    process::Command,
};

use super::{Patterns, is_root, slashed};

/// A Git hook runs with these set, and they would answer for its repository in place of this one.
const LOCATIONS: [&str; 4] = ["GIT_DIR", "GIT_WORK_TREE", "GIT_COMMON_DIR", "GIT_INDEX_FILE"];

pub struct Repository {
    root: PathBuf,
    is_real: bool,
    ignores_case: bool,
    /// `info/exclude`, and then `core.excludesFile`.
    excludes: Vec<Patterns>,
    tracked: OnceCell<BTreeSet<Vec<u8>>>,
}

impl Repository {
    /// `root` may be a folder outside any repository, where only the user's settings count.
    pub fn at(root: &Path) -> Self {
        let setting = |kind, key| {
            let line = String::from_utf8(ask(root, &["config", "-z", kind, "--get", key])?).ok()?;
            Some(line.trim_end_matches('\0').to_owned())
        };
        let is_real = is_root(root);
        let ignores_case =
            is_real && setting("--bool", "core.ignoreCase").is_some_and(|it| it == "true");
        let own = common_folder(root).join("info/exclude");
        let users = setting("--path", "core.excludesFile").map(|it| root.join(it));
        let files = [Some(own), users.or_else(ignore::gitignore::gitconfig_excludes_path)];
        let read = |file: Option<PathBuf>| Patterns::read(&file?, root, ignores_case);
        let excludes = files.into_iter().filter_map(read).collect();
        Self { root: root.to_owned(), is_real, ignores_case, excludes, tracked: OnceCell::new() }
    }

    /// The `.gitignore` of one of its folders. Git does not read one that is a symbolic link.
    pub fn gitignore(&self, folder: &Path) -> Option<Patterns> {
        let file = Some(folder.join(".gitignore")).filter(|it| !(self.is_real && it.is_symlink()));
        Patterns::read(&file?, folder, self.ignores_case)
    }

    /// For a path on which no `.gitignore` has a say.
    pub fn excludes(&self, path: &Path, is_folder: bool) -> bool {
        self.excludes.iter().find_map(|it| it.ignores(path, is_folder)).unwrap_or(false)
    }

    /// Whether the index has `path`, or something below it.
    pub fn tracks(&self, path: &Path) -> bool {
        let tracked = self.tracked.get_or_init(|| {
            let list = self.is_real.then(|| ask(&self.root, &["ls-files", "-z"])).flatten();
            list.unwrap_or_default().split(|&byte| byte == 0).map(<[u8]>::to_vec).collect()
        });
        path.strip_prefix(&self.root).map(slashed).is_ok_and(|name| {
            let below = [&name[..], b"/"].concat();
            tracked.contains(&name)
                || tracked.range(below.clone()..).next().is_some_and(|it| it.starts_with(&below))
        })
    }
}

/// The folder of Git's own files that all the worktrees of a repository share.
fn common_folder(root: &Path) -> PathBuf {
    let path_in = |file: PathBuf, prefix| {
        let text = file.is_file().then(|| fs::read_to_string(file))?.ok()?;
        Some(PathBuf::from(text.strip_prefix(prefix)?.trim_end_matches(['\r', '\n'])))
    };
    let own = root.join(path_in(root.join(".git"), "gitdir: ").unwrap_or_else(|| ".git".into()));
    own.join(path_in(own.join("commondir"), "").unwrap_or_default())
}

fn ask(folder: &Path, question: &[&str]) -> Option<Vec<u8>> {
    let mut git = Command::new("git");
    // Reading the index must neither run a program that the repository names nor fetch anything.
    git.arg("-C").arg(folder).args(["-c", "core.fsmonitor="]).env("GIT_NO_LAZY_FETCH", "1");
    for variable in LOCATIONS {
        git.env_remove(variable);
    }
    let output = git.args(question).output().ok()?;
    output.status.success().then_some(output.stdout)
}
