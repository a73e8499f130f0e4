//! `regreen view`

use std::{
    env,
    io::{self, Write},
    path::PathBuf,
};

use anstream::adapter::strip_str;
use regreen_preview::{Preview, terminal};

use crate::{colour, failure::Failure, reading::Reading};

const DEFAULT_WIDTH: u16 = 80;
/// Longer lines are hard to read, however wide the terminal is.
const WIDEST: u16 = 100;

#[derive(clap::Args)]
pub struct Args {
    /// The Markdown file; standard input, or a name that tells no language, is read as gfm
    file: PathBuf,
    /// How many columns a line may have [default: the terminal's, up to 100]
    #[arg(long, value_parser = clap::value_parser!(u16).range(1..))]
    width: Option<u16>,
    #[command(flatten)]
    reading: Reading,
}

pub fn run(args: &Args, out: &mut impl Write) -> Result<(), Failure> {
    let grammar = args.reading.markdown(&args.file, "can be viewed")?;
    let (document, _) = args.reading.open(grammar, &args.file)?;
    let preview = Preview::new(&document);
    let text = terminal(&preview, args.width.unwrap_or_else(terminal_width).into());
    match colour::is_wanted() {
        false => Ok(write!(out, "{}", strip_str(&text))?),
        true => Ok(out.write_all(text.as_bytes())?),
    }
}

fn terminal_width() -> u16 {
    let measured = terminal_size::terminal_size_of(io::stdout()).map(|(width, _)| width.0);
    let stated = || env::var("COLUMNS").ok()?.parse().ok();
    measured.or_else(stated).unwrap_or(DEFAULT_WIDTH).min(WIDEST)
}
