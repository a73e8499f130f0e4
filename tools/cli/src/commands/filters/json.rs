//! Runs a program from Pandoc JSON to Pandoc JSON.

use std::{
    io::{self, Read, Write},
    process::{Command, Stdio},
    thread,
};

use super::context::Context;

/// What the filter prints. Its messages go to standard error as they come.
pub fn run(filter: &mut Command, input: &str, context: &Context) -> Result<String, String> {
    context.describe(filter);
    context.source.announce_turn(filter);
    let mut child =
        filter.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().map_err(could_not_run)?;
    let (stdin, stdout) = (child.stdin.take(), child.stdout.take());
    let output = thread::scope(|scope| {
        // A filter may print before it has read all, or never read at all.
        scope.spawn(|| stdin.map(|mut stdin| stdin.write_all(input.as_bytes())));
        let output = read(stdout.expect("it is piped"));
        if output.as_ref().is_err_and(is_too_large) {
            let _ = child.kill();
        }
        output
    });
    match (child.wait().map_err(could_not_run)?, output) {
        (_, Err(error)) if is_too_large(&error) => {
            Err(format!("printed more than {} MiB", regreen_files::MAX_DATA >> 20))
        }
        (status, _) if !status.success() => Err(format!("failed ({status})")),
        (_, Ok(json)) if json.is_empty() => {
            Err("printed nothing, where Pandoc JSON was expected".to_owned())
        }
        (_, output) => output.map_err(|_| "printed invalid UTF-8".to_owned()),
    }
}

pub fn read(output: impl Read) -> io::Result<String> {
    regreen_files::read_data(output, 0, None)
}

pub fn could_not_run(error: io::Error) -> String {
    format!("could not be run: {error}")
}

fn is_too_large(error: &io::Error) -> bool {
    error.kind() == io::ErrorKind::FileTooLarge
}
