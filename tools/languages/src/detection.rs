//! Tells a file's language.

use std::{fs::File, io::Read, path::Path};

use crate::{
    Language,
    shebang::{self, Shebang},
};

/// How the files of a language are known. Extensions are in lower case.
pub struct Files {
    pub extensions: &'static [&'static str],
    /// Claims files whatever their extension says. It gets a path, and its name in lower case.
    pub convention: Option<fn(&Path, &str) -> bool>,
    /// The extensions of formats that add their own markup to the language.
    pub supersets: &'static [&'static str],
    /// The commands that a script's `#!` line may name.
    pub interpreters: &'static [&'static str],
}

impl Files {
    pub const fn ending_in(extensions: &'static [&'static str]) -> Self {
        Self { extensions, convention: None, supersets: &[], interpreters: &[] }
    }
}

impl Language {
    /// From the path alone, in any letter case. A convention goes before the extension, so
    /// `tsconfig.json` is `jsonc`. Some conventions look at the folders above the file, for which a
    /// relative path starts at the current one.
    pub fn of_path(path: &Path) -> Option<Self> {
        let name = path.file_name()?.to_string_lossy().to_lowercase();
        Self::find(|it| it.files().convention.is_some_and(|claims| claims(path, &name))).or_else(
            || {
                let (_, extension) = name.rsplit_once('.')?;
                Self::find(|it| it.files().extensions.contains(&extension))
            },
        )
    }

    /// From the word after a code fence, or an editor's name for a kind of file: a language's name, an extension or an
    /// interpreter, in any letter case. Options may follow, as in `rust,ignore` or `{python echo=false}`.
    pub fn of_label(label: &str) -> Option<Self> {
        let mut words = label.trim_start_matches(['{', '.']).split([',', ':', '{', '}', ' ']);
        let word = words.next()?.to_lowercase();
        let is_interpreter = |command: &&str| shebang::is_version_of(command, &word);
        Self::find(|it| {
            let Files { extensions, interpreters, .. } = it.files();
            it.name() == word
                || extensions.contains(&&*word)
                || interpreters.iter().any(is_interpreter)
        })
    }

    /// From the interpreter that a `#!` line names. `bytes` are a file's first, or all of them.
    pub fn of_script(bytes: &[u8]) -> Option<Self> {
        let shebang = Shebang::read(bytes)?;
        Self::find(|it| it.files().interpreters.iter().any(|command| shebang.runs(command)))
    }

    /// From the path, or else from the `#!` line. Only a regular file without an extension is opened,
    /// so this suits the search of a folder.
    pub fn of_file(path: &Path) -> Option<Self> {
        Self::of_path(path).or_else(|| {
            let file = (path.extension().is_none() && path.is_file()).then(|| File::open(path))?;
            let mut head = Vec::new();
            file.ok()?.take(shebang::LONGEST as u64).read_to_end(&mut head).ok()?;
            Self::of_script(&head)
        })
    }

    /// The language to which a file's format adds its own markup, as `.mdx` does to `gfm`.
    ///
    /// [`of_path`](Self::of_path) does not know such a file, since the grammar misreads that markup.
    /// It is only for a tool that leaves the markup alone, as the formatter does.
    pub fn extended_by(path: &Path) -> Option<Self> {
        let extension = path.extension()?;
        Self::find(|it| it.files().supersets.iter().any(|it| extension.eq_ignore_ascii_case(it)))
    }
}
