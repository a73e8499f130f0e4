//! Decides which files the server may read, beside the one that it was started for.

use std::{
    fmt, fs, io,
    path::{Component, Path, PathBuf},
    sync::Mutex,
};

use regreen_markdown::Markdown;

use super::lock;

/// The files around a previewed document, for [`Server::with_project`](crate::Server::with_project).
pub trait Project: Send {
    /// The folder that holds them all, as [`fs::canonicalize`] gives it. Nothing outside it is shown.
    fn root(&self) -> &Path;

    /// Whether a file below the root must not be shown. The path is absolute, and the file need not exist. Names that start
    /// with a dot are refused without asking.
    fn ignores(&self, file: &Path) -> bool;

    /// The dialect of a file, or `None` if it is not Markdown.
    fn grammar(&self, file: &Path) -> Option<Markdown>;
}

/// Why a file is not shown.
#[derive(Debug)]
pub(super) enum Refusal {
    NoToken,
    Outside,
    Hidden,
    Ignored,
    NotShown,
    Folder,
    Unread(io::Error),
}

/// A clause about the file, without its name.
impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::NoToken => "it needs the token; open the whole address that the preview printed",
            Self::Outside => "it is outside the repository",
            Self::Hidden => "it is hidden, or in a hidden folder",
            Self::Ignored => "the repository ignores it",
            Self::NotShown => "it is not Markdown, an image, sound or video",
            Self::Folder => "it is a folder without a README",
            Self::Unread(error) if error.kind() == io::ErrorKind::NotFound => {
                "there is no such file"
            }
            Self::Unread(error) => return error.fmt(f),
        })
    }
}

impl From<io::Error> for Refusal {
    fn from(error: io::Error) -> Self {
        Self::Unread(error)
    }
}

impl From<Refusal> for io::Error {
    fn from(refusal: Refusal) -> Self {
        match refusal {
            Refusal::Unread(error) => error,
            other => Self::other(other.to_string()),
        }
    }
}

pub(super) struct Files {
    /// That of the first document, as its path names it.
    folder: PathBuf,
    pub(super) project: Option<Mutex<Box<dyn Project>>>,
}

impl Files {
    pub(super) fn beside(document: &Path) -> Self {
        Self { folder: document.parent().unwrap_or(document).to_owned(), project: None }
    }

    pub(super) fn folder(&self) -> PathBuf {
        fs::canonicalize(&self.folder).unwrap_or_else(|_| self.folder.clone())
    }

    /// The place of a file that a page names by its path from the first document's folder. As on
    /// GitHub, a path that starts with `/` starts at the top of the repository.
    pub(super) fn place(&self, path: &str) -> PathBuf {
        let root = self.project.as_ref().filter(|_| path.starts_with('/'));
        let mut place = root.map_or_else(|| self.folder(), |it| lock(it).root().to_owned());
        for component in Path::new(path).components() {
            match component {
                Component::ParentDir => _ = place.pop(),
                Component::Normal(name) => place.push(name),
                _ => {}
            }
        }
        place
    }

    /// Gives the path without symbolic links, if the project allows both that and `place`.
    pub(super) fn admit(&self, place: &Path) -> Result<PathBuf, Refusal> {
        let project = lock(self.project.as_ref().ok_or(Refusal::Outside)?);
        let check = |path: &Path| {
            let inner = path.strip_prefix(project.root()).map_err(|_| Refusal::Outside)?;
            match inner.iter().any(|name| name.as_encoded_bytes().starts_with(b".")) {
                true => Err(Refusal::Hidden),
                false if project.ignores(path) => Err(Refusal::Ignored),
                false => Ok(()),
            }
        };
        check(place)?;
        let real = fs::canonicalize(place)?;
        if real != place {
            check(&real)?;
        }
        Ok(real)
    }

    /// The same for Markdown, with its dialect. A link's name cannot make Markdown of another file.
    pub(super) fn admit_document(&self, place: &Path) -> Result<(PathBuf, Markdown), Refusal> {
        let real = Some(self.admit(place)?).filter(|it| !it.is_dir()).ok_or(Refusal::Folder)?;
        let project = lock(self.project.as_ref().ok_or(Refusal::Outside)?);
        let grammar = project.grammar(&real).and(project.grammar(place));
        Ok((real, grammar.ok_or(Refusal::NotShown)?))
    }

    /// What a link to `path` shows: a folder has its README, and a site's page has a source.
    pub(super) fn source_of(&self, path: &str) -> String {
        let folder = if path.is_empty() || path.ends_with('/') {
            path.to_owned()
        } else {
            format!("{path}/")
        };
        let in_folder = ["README.md", "readme.md", "Readme.md", "index.qmd", "index.md"]
            .map(|it| format!("{folder}{it}"));
        let sources =
            path.strip_suffix(".html").map(|it| [format!("{it}.qmd"), format!("{it}.md")]);
        let mut candidates = in_folder.into_iter().chain(sources.into_iter().flatten());
        candidates.find(|it| self.place(it).is_file()).unwrap_or_else(|| path.to_owned())
    }
}
