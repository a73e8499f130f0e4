//! The `#!` line of a script.

/// How much of a file is searched for its interpreter. Linux reads no more.
pub const LONGEST: usize = 256;

/// The words of the line, without folders, options, variables and `env`.
pub struct Shebang(Vec<String>);

impl Shebang {
    pub fn read(bytes: &[u8]) -> Option<Self> {
        let head = String::from_utf8_lossy(&bytes[..bytes.len().min(LONGEST)]);
        let line =
            head.trim_start_matches('\u{FEFF}').strip_prefix("#!")?.split(['\r', '\n']).next()?;
        let words =
            (line.split_whitespace().filter(|word| !word.starts_with('-') && !word.contains('=')))
                .filter_map(|word| word.rsplit('/').next())
                .skip_while(|&program| program == "env");
        Some(Self(words.map(str::to_owned).collect()))
    }

    /// A `command` is a program with its subcommand, or a program alone, whose name may then go on
    /// with a version.
    pub fn runs(&self, command: &str) -> bool {
        match (command.split_once(' '), &self.0[..]) {
            (Some(wanted), [program, subcommand, ..]) => wanted == (program, subcommand),
            (None, [program, ..]) => is_version_of(command, program),
            _ => false,
        }
    }
}

/// Whether `program` is `command`, alone or with a version.
pub fn is_version_of(command: &str, program: &str) -> bool {
    let version = program.strip_prefix(command);
    version.is_some_and(|it| it.is_empty() || it.starts_with(|c: char| c.is_ascii_digit()))
}
