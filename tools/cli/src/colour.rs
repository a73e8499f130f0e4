//! Colour on standard output.

use std::io::{self, Write};

use anstream::{AutoStream, ColorChoice};
use anstyle::{AnsiColor, Style};

pub const PLACE: Style = AnsiColor::Cyan.on_default();
pub const MATCH: Style = AnsiColor::Red.on_default().bold();

/// On a terminal unless `NO_COLOR` is set, and anywhere with `CLICOLOR_FORCE`.
pub fn is_wanted() -> bool {
    AutoStream::choice(&io::stdout()) != ColorChoice::Never
}

/// Colours the unified diff of one file.
pub fn diff(plain: &[u8]) -> io::Result<Vec<u8>> {
    let (mut out, mut is_header) = (Vec::new(), true);
    for line in plain.split_inclusive(|&byte| byte == b'\n') {
        is_header &= !line.starts_with(b"@@");
        let style = match line.first() {
            _ if is_header => Style::new().bold(),
            Some(b'@') => PLACE,
            Some(b'-') => AnsiColor::Red.on_default(),
            Some(b'+') => AnsiColor::Green.on_default(),
            _ => Style::new(),
        };
        let (content, end) = line.split_at(line.trim_ascii_end().len());
        write!(out, "{style}")?;
        out.extend(content);
        write!(out, "{style:#}")?;
        out.extend(end);
    }
    Ok(out)
}
