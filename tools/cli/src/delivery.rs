//! How a command that changes a document hands over the result.

use std::{
    io::Write,
    path::{Path, PathBuf},
};

use regreen::{Grammar, Snapshot, Written};
use regreen_files::Encoding;
use regreen_interchange::EditJson;

use crate::{
    diff_header,
    failure::Failure,
    source::{self, Source},
    unified_diff,
};

#[derive(clap::Args)]
#[group(multiple = false)]
pub struct Delivery {
    /// Print the edits as a JSON array, in place of the new document
    #[arg(long)]
    edits: bool,
    /// Print a unified diff for `patch -p0`, in place of the new document
    #[arg(long)]
    diff: bool,
    /// Print a patch for `git apply`, in place of the new document
    #[arg(long)]
    patch: bool,
    /// Replace the file atomically, and print nothing
    #[arg(long)]
    in_place: bool,
}

impl Delivery {
    pub fn check(&self, path: &Path) -> Result<(), Failure> {
        needs_file("--in-place", self.in_place, path)?;
        needs_file("--patch", self.patch, path)
    }

    /// Reads the document that is to be changed.
    pub fn read(
        &self,
        path: &Path,
        encoding: Option<Encoding>,
    ) -> Result<(String, Source), Failure> {
        match self.in_place {
            true => source::read_to_replace(path, encoding),
            false => source::read(path, encoding),
        }
    }

    pub fn deliver<G: Grammar>(
        &self,
        source: &Source,
        old: &Snapshot<G>,
        written: &Written<G>,
        out: &mut impl Write,
    ) -> Result<(), Failure> {
        match self {
            Self { edits: true, .. } => print_edits(source, written, out),
            Self { diff: true, .. } => print_diff(DiffFor::Patch, source, old, written, out),
            Self { patch: true, .. } => print_diff(DiffFor::Git, source, old, written, out),
            Self { in_place: false, .. } => source.print(&written.text(), out),
            _ if written.edits().is_empty() => Ok(()),
            _ => source.replace(&written.text()),
        }
    }
}

pub fn needs_file(flag: &str, is_given: bool, path: &Path) -> Result<(), Failure> {
    if is_given && source::is_stdin(path) {
        return Err(Failure::CouldNotRun(format!("{flag} needs a file, not `-`")));
    }
    Ok(())
}

/// For a flag whose output has no place for a file's name.
pub fn needs_one_file(flag: &str, is_given: bool, paths: &[PathBuf]) -> Result<(), Failure> {
    if is_given && !matches!(paths, [only] if !only.is_dir()) {
        return Err(Failure::CouldNotRun(format!("{flag} takes one file")));
    }
    Ok(())
}

/// Whether the one path is `-`. Its new text is printed, which must not mix with other output.
pub fn is_stdin_alone(paths: &[PathBuf]) -> Result<bool, Failure> {
    let has_stdin = paths.iter().any(|path| source::is_stdin(path));
    if has_stdin && paths.len() > 1 {
        let message = "the new text of `-` is printed, so give no other path with it";
        return Err(Failure::CouldNotRun(message.to_owned()));
    }
    Ok(has_stdin)
}

pub fn print_edits<G: Grammar>(
    source: &Source,
    written: &Written<G>,
    out: &mut impl Write,
) -> Result<(), Failure> {
    check_encodable(source, written)?;
    let edits: Vec<_> = written.edits().iter().cloned().map(EditJson).collect();
    serde_json::to_writer(&mut *out, &edits).map_err(std::io::Error::from)?;
    Ok(writeln!(out)?)
}

#[derive(Clone, Copy, PartialEq)]
pub enum DiffFor {
    Patch,
    Git,
}

pub fn print_diff<G: Grammar>(
    reader: DiffFor,
    source: &Source,
    old: &Snapshot<G>,
    written: &Written<G>,
    out: &mut impl Write,
) -> Result<(), Failure> {
    if written.edits().is_empty() {
        return Ok(());
    }
    let (old, new) = (old.text(), written.text());
    let hunks = match reader == DiffFor::Patch && source.is_utf16() {
        // `patch` cannot read it, so the diff is for people.
        true => unified_diff::hunks(old.as_bytes(), new.as_bytes()),
        false => unified_diff::hunks(&source.printable(&old)?, &source.printable(&new)?),
    };
    out.write_all(&match reader {
        DiffFor::Patch => diff_header::plain(&source.path),
        DiffFor::Git => diff_header::git(&source.path)?,
    })?;
    Ok(out.write_all(&hunks)?)
}

/// A dry run refuses what the real one would.
fn check_encodable<G: Grammar>(source: &Source, written: &Written<G>) -> Result<(), Failure> {
    if !written.edits().is_empty() {
        source.encode(&written.text())?;
    }
    Ok(())
}
