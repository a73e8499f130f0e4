//! `regreen html`

use std::{
    io::Write,
    path::{Path, PathBuf},
};

use regreen::Snapshot;
use regreen_markdown::Markdown;
use regreen_preview::{Preview, sanitized_html};

use crate::{failure::Failure, reading::Reading};

#[derive(clap::Args)]
pub struct Args {
    /// The Markdown file; standard input, or a name that tells no language, is read as gfm
    file: PathBuf,
    /// Let harmless raw HTML through, by an allow-list like GitHub's
    #[arg(long, conflicts_with = "is_unsafe")]
    sanitize: bool,
    #[command(flatten)]
    trust: Trust,
    #[command(flatten)]
    reading: Reading,
}

#[derive(clap::Args)]
pub struct Trust {
    /// Let raw HTML and script URLs into the HTML; only for text that you trust
    #[arg(long = "unsafe")]
    is_unsafe: bool,
}

impl Trust {
    pub fn preview(&self, snapshot: &Snapshot<Markdown>) -> Preview {
        if self.is_unsafe { Preview::new_unsafe(snapshot) } else { Preview::new(snapshot) }
    }
}

pub fn run(args: &Args, out: &mut impl Write) -> Result<(), Failure> {
    let grammar = grammar(&args.reading, &args.file)?;
    let (document, _) = args.reading.open(grammar, &args.file)?;
    if args.sanitize {
        return Ok(out.write_all(sanitized_html(&document).as_bytes())?);
    }
    print(&document, &args.trust, out)
}

pub fn grammar(reading: &Reading, file: &Path) -> Result<Markdown, Failure> {
    reading.markdown(file, "can be rendered as HTML")
}

pub fn print(
    snapshot: &Snapshot<Markdown>,
    trust: &Trust,
    out: &mut impl Write,
) -> Result<(), Failure> {
    let render =
        if trust.is_unsafe { regreen_markdown::unsafe_html } else { regreen_markdown::html };
    Ok(out.write_all(render(snapshot).as_bytes())?)
}
