//! The hunks of a unified diff.

use std::{io::Write, ops::Range};

/// How many unchanged lines stand before and after a change.
const CONTEXT: usize = 3;

/// Lines end only at LF here, since that is how `patch` reads them.
pub fn hunks(old: &[u8], new: &[u8]) -> Vec<u8> {
    let [old, new] = [old, new].map(|it| Vec::from_iter(it.split_inclusive(|&byte| byte == b'\n')));
    let (changes, mut text) = (regreen::hunks(&old, &new), Vec::new());
    for hunk in changes.chunk_by(|a, b| b.0.start - a.0.end <= 2 * CONTEXT) {
        let (first, last) = (&hunk[0], &hunk[hunk.len() - 1]);
        let (before, after) = (first.0.start.min(CONTEXT), (old.len() - last.0.end).min(CONTEXT));
        let shown = first.0.start - before..last.0.end + after;
        let new_span = span(first.1.start - before..last.1.end + after);
        let _ = writeln!(text, "@@ -{} +{new_span} @@", span(shown.clone()));
        let mut next = shown.start;
        for (lost, gained) in hunk {
            push_lines(&mut text, b' ', &old[next..lost.start]);
            push_lines(&mut text, b'-', &old[lost.clone()]);
            push_lines(&mut text, b'+', &new[gained.clone()]);
            next = lost.end;
        }
        push_lines(&mut text, b' ', &old[next..shown.end]);
    }
    text
}

fn span(lines: Range<usize>) -> String {
    match lines.len() {
        0 => format!("{},0", lines.start),
        1 => lines.end.to_string(),
        len => format!("{},{len}", lines.start + 1),
    }
}

fn push_lines(text: &mut Vec<u8>, sign: u8, lines: &[&[u8]]) {
    for line in lines {
        let end = if line.ends_with(b"\n") { "" } else { "\n\\ No newline at end of file\n" };
        text.push(sign);
        text.extend_from_slice(line);
        text.extend(end.bytes());
    }
}
