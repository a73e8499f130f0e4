//! `regreen preview`

use std::{
    fs,
    io::{self, Write},
    path::{self, Path, PathBuf},
    thread,
};

use regreen_languages::{AnyGrammar, Language};
use regreen_markdown::Markdown;
use regreen_preview::{Project, Server};

use crate::{failure::Failure, git, reading::Reading, source, walk};

#[derive(clap::Args)]
pub struct Args {
    /// The Markdown file; a name that tells no language is read as gfm
    file: PathBuf,
    /// The port to listen on, at 127.0.0.1 [default: a free one, the same for the same file if it can]
    #[arg(long)]
    port: Option<u16>,
    /// Only print the address, and start no browser
    #[arg(long)]
    no_open: bool,
    /// Load images from other sites at once, and not only after a click
    #[arg(long)]
    remote_images: bool,
    #[command(flatten)]
    reading: Reading,
}

pub fn run(args: &Args, out: &mut impl Write) -> Result<(), Failure> {
    if source::is_stdin(&args.file) {
        let advice = "standard input cannot be watched; give a file, or use `view -` or `html -`";
        return Err(Failure::CouldNotRun(advice.to_owned()));
    }
    let failed = |error: io::Error| Failure::CouldNotRun(error.to_string());
    let grammar = args.reading.markdown(&args.file, "can be previewed")?;
    let server = Server::bind(&args.file, args.reading.encoding, grammar, args.port.unwrap_or(0))
        .map_err(failed)?
        .with_project(
            Surroundings::of(&args.file, args.reading.lang.map(|_| grammar)).map_err(failed)?,
        )
        .with_remote_images(args.remote_images);
    let url = server.url();
    writeln!(out, "{url}")?;
    out.flush()?;
    if !args.no_open {
        // Some launchers return only when the browser is closed.
        thread::spawn(move || {
            if open::that(url).is_err() {
                let _ =
                    writeln!(io::stderr(), "no browser could be started; open that address in one");
            }
        });
    }
    server.run().map_err(failed)
}

/// The repository that holds the previewed file, or without one the file's folder.
struct Surroundings {
    root: PathBuf,
    /// That of `--lang`.
    dialect: Option<Markdown>,
}

impl Surroundings {
    fn of(file: &Path, dialect: Option<Markdown>) -> io::Result<Self> {
        let folder = fs::canonicalize(path::absolute(file)?.with_file_name(""))?;
        Ok(Self { root: git::root_of(&folder).unwrap_or(&folder).to_owned(), dialect })
    }
}

impl Project for Surroundings {
    fn root(&self) -> &Path {
        &self.root
    }

    fn ignores(&self, file: &Path) -> bool {
        walk::is_ignored(&self.root, file)
    }

    fn grammar(&self, file: &Path) -> Option<Markdown> {
        let AnyGrammar::Markdown(own) = Language::of_path(file)?.grammar() else { return None };
        Some(self.dialect.unwrap_or(own))
    }
}
