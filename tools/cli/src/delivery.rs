//! How a command that changes a document hands over the result.

use std::{io::Write, path::Path};

use regreen::{Grammar, Snapshot, Written};

use crate::{
    edit_json::EditJson,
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
    /// Print a unified diff, in place of the new document
    #[arg(long)]
    diff: bool,
    /// Replace the file atomically, and print nothing
    #[arg(long)]
    in_place: bool,
}

impl Delivery {
    pub fn check(&self, path: &Path) -> Result<(), Failure> {
        if self.in_place && source::is_stdin(path) {
            return Err(Failure::CouldNotRun("--in-place needs a file, not `-`".to_owned()));
        }
        Ok(())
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
            Self { diff: true, .. } => print_diff(source, old, written, out),
            Self { in_place: false, .. } => source.print(&written.text(), out),
            _ if written.edits().is_empty() => Ok(()),
            _ => source.replace(&written.text()),
        }
    }
}

pub fn print_edits<G: Grammar>(
    source: &Source,
    written: &Written<G>,
    out: &mut impl Write,
) -> Result<(), Failure> {
    check_encodable(source, written)?;
    let edits: Vec<_> = written.edits().iter().map(EditJson::from).collect();
    serde_json::to_writer(&mut *out, &edits).map_err(std::io::Error::from)?;
    Ok(writeln!(out)?)
}

pub fn print_diff<G: Grammar>(
    source: &Source,
    old: &Snapshot<G>,
    written: &Written<G>,
    out: &mut impl Write,
) -> Result<(), Failure> {
    if written.edits().is_empty() {
        return Ok(());
    }
    check_encodable(source, written)?;
    let name = source.path.display().to_string();
    // `patch` takes a space for the end of the name, unless a tab follows.
    writeln!(out, "--- {name}{0}\n+++ {name}{0}", if name.contains(' ') { "\t" } else { "" })?;
    source.print_lines(&unified_diff::hunks(&old.text(), &written.text()), out)
}

/// A dry run refuses what the real one would.
fn check_encodable<G: Grammar>(source: &Source, written: &Written<G>) -> Result<(), Failure> {
    if !written.edits().is_empty() {
        source.encode(&written.text())?;
    }
    Ok(())
}
