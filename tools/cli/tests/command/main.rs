//! The command, as scripts see it.

mod ast;
mod check;
mod diff;
mod exclude;
mod files;
#[cfg(unix)]
mod filters;
mod find;
mod fmt;
mod form;
mod json;
mod jsonc;
mod limits;
mod locks;
mod lsp;
mod markdown;
mod parse;
mod patch;
mod preview;
mod python;
mod replace;
mod replay;
mod reports;
mod rules;
mod rust;
mod walk;

use std::{
    fs,
    io::{self, Write},
    process::{Command, Stdio},
};

use expect_test::Expect;
use tempfile::TempDir;

struct Folder(TempDir);

impl Folder {
    fn with(files: &[(&str, &str)]) -> Self {
        let folder = Self(TempDir::new().unwrap());
        files.iter().for_each(|(name, text)| folder.write(name, text.as_bytes()));
        folder
    }

    fn write(&self, name: &str, bytes: &[u8]) {
        let path = self.0.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, bytes).unwrap();
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.0.path().join(name)).unwrap()
    }

    fn bytes(&self, name: &str) -> Vec<u8> {
        fs::read(self.0.path().join(name)).unwrap()
    }

    /// The exit status and standard error of a shell's script, in which `$0` is the command.
    #[cfg(unix)]
    fn shell(&self, script: &str) -> (i32, String) {
        let mut shell = Command::new("sh");
        shell.current_dir(self.0.path()).args(["-c", script, env!("CARGO_BIN_EXE_regreen")]);
        let output = shell.env_remove("CLICOLOR_FORCE").output().unwrap();
        (output.status.code().unwrap(), String::from_utf8(output.stderr).unwrap())
    }

    /// Each space ends an argument. Write `·` for one that does not.
    fn command(&self, line: &str) -> Command {
        let arguments = line.split(' ').map(|it| it.replace('·', " "));
        let mut command = Command::new(env!("CARGO_BIN_EXE_regreen"));
        command.current_dir(self.0.path()).args(arguments).env_remove("CLICOLOR_FORCE");
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    /// The exit status, standard output and standard error.
    fn run(&self, line: &str, stdin: &str) -> (i32, String, String) {
        let mut child = self.command(line).spawn().unwrap();
        // A command that fails early does not read it.
        let _ = child.stdin.take().unwrap().write_all(stdin.as_bytes());
        let output = child.wait_with_output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
    }

    fn check(&self, lines: &[&str], expected: Expect) {
        let transcript = lines.iter().map(|line| {
            let (status, out, err) = self.run(line, "");
            // Each system has its own words for this error.
            let not_found = io::Error::from_raw_os_error(2).to_string();
            let err = err.replace(&not_found, "No such file or directory (os error 2)");
            let err: String =
                err.lines().map(|line| format!("! {line}").trim_end().to_owned() + "\n").collect();
            format!("$ {line}\n{out}{err}exit {status}\n")
        });
        expected.assert_eq(&transcript.collect::<String>());
    }
}
