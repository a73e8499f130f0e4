//! How a command that changes a document hands over the result.

use std::{
    io::{self, Write},
    path::Path,
};

use regreen::{Grammar, Snapshot, Written};
use similar::TextDiff;

use crate::{edit_json::EditJson, failure::Failure, source};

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
        path: &Path,
        old: &Snapshot<G>,
        written: &Written<G>,
        out: &mut impl Write,
    ) -> Result<(), Failure> {
        if self.edits {
            print_edits(written, out)?;
        } else if self.diff {
            print_diff(path, old, written, out)?;
        } else if !self.in_place {
            out.write_all(written.text().as_bytes())?;
        } else if !written.edits().is_empty() {
            source::replace(path, &written.text())?;
        }
        Ok(())
    }
}

pub fn print_edits<G: Grammar>(written: &Written<G>, out: &mut impl Write) -> io::Result<()> {
    let edits: Vec<_> = written.edits().iter().map(EditJson::from).collect();
    serde_json::to_writer(&mut *out, &edits)?;
    writeln!(out)
}

pub fn print_diff<G: Grammar>(
    path: &Path,
    old: &Snapshot<G>,
    written: &Written<G>,
    out: &mut impl Write,
) -> io::Result<()> {
    out.write_all(
        unified_diff(&path.display().to_string(), &old.text(), &written.text()).as_bytes(),
    )
}

/// Lines end only at LF here, since that is how `patch` reads them.
fn unified_diff(name: &str, old: &str, new: &str) -> String {
    let (old, new): (Vec<_>, Vec<_>) =
        (old.split_inclusive('\n').collect(), new.split_inclusive('\n').collect());
    let diff = TextDiff::configure().diff_slices(&old, &new);
    let mut text = String::new();
    for hunk in diff.unified_diff().iter_hunks() {
        text += &format!("{}\n", hunk.header());
        for line in hunk.iter_changes() {
            let end =
                if line.value().ends_with('\n') { "" } else { "\n\\ No newline at end of file\n" };
            text += &format!("{}{}{end}", line.tag(), line.value());
        }
    }
    if text.is_empty() { text } else { format!("--- {name}\n+++ {name}\n{text}") }
}
