//! `regreen preview`

use std::{
    io::{self, Write},
    path::PathBuf,
    thread,
};

use regreen_preview::Server;

use crate::{failure::Failure, reading::Reading, source};

#[derive(clap::Args)]
pub struct Args {
    /// The Markdown file; a name that tells no language is read as gfm
    file: PathBuf,
    /// The port to listen on, at 127.0.0.1 [default: any that is free]
    #[arg(long)]
    port: Option<u16>,
    /// Only print the address, and start no browser
    #[arg(long)]
    no_open: bool,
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
        .map_err(failed)?;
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
