//! `regreen completions`

use std::io::Write;

use clap_complete::Shell;

use crate::failure::Failure;

#[derive(clap::Args)]
pub struct Args {
    /// The shell that will read the script
    shell: Shell,
}

pub fn run(args: &Args, mut command: clap::Command, out: &mut impl Write) -> Result<(), Failure> {
    // The generator panics if a write fails.
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut command, "regreen", &mut script);
    Ok(out.write_all(&script)?)
}
