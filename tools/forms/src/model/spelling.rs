//! Markdown that reads as a given text, whatever that holds.

/// A value fence, of the character with the shorter runs in `text`.
pub(crate) fn fenced(text: &str) -> String {
    let longest = |c: char| {
        let lines = text.lines().filter(|line| !line.starts_with("    "));
        let runs = lines.map(|line| line.trim_start().chars().take_while(|&it| it == c).count());
        runs.max().unwrap_or(0)
    };
    let (run, c) = (longest('`'), "`").min((longest('~'), "~"));
    let fence = c.repeat(run.max(2) + 1);
    // Markdoc reads tags even in a fence, unless it is told not to.
    let annotation = if text.contains("{%") { " {% process=false %}" } else { "" };
    format!("{fence}value{annotation}\n{text}\n{fence}")
}

/// Text for a table's cell or an option's label.
pub(crate) fn inline(text: &str) -> String {
    let has_markup = text.char_indices().any(|(at, c)| is_markup(&text[..at], c, &text[at..]));
    let mut spelled = String::new();
    for (at, c) in text.char_indices() {
        let (before, rest) = text.split_at(at);
        let is_outer = at == 0 || rest.len() == c.len_utf8();
        if c == '\n' {
            spelled += "<br>";
        } else if c.is_whitespace() && is_outer {
            spelled += &format!("&#{};", u32::from(c));
        } else {
            let is_escaped =
                has_markup && (is_markup(before, c, rest) || opens_verbatim(before, c, rest));
            spelled.extend((is_escaped && c.is_ascii_punctuation()).then_some('\\'));
            spelled.push(c);
        }
    }
    spelled
}

/// Whether `c`, which starts `rest`, cannot be written as it is.
fn is_markup(before: &str, c: char, rest: &str) -> bool {
    let after = &rest[c.len_utf8()..];
    let is_word = char::is_alphanumeric;
    match c {
        '\\' | '`' | '*' | '[' | ']' | '<' | '|' | '\n' => true,
        '_' => !(before.ends_with(is_word) && after.starts_with(is_word)),
        '~' => before.ends_with('~') || after.starts_with('~'),
        '&' => after.trim_start_matches(|it| is_word(it) || it == '#').starts_with(';'),
        // The reference implementation takes even `\<!--` for a tag.
        '!' => before.ends_with('<'),
        '%' => before.is_empty() || before.ends_with('{'),
        _ => c.is_whitespace() && (before.is_empty() || after.is_empty()),
    }
}

/// Whether `c` could make math or a bare link, in which escapes do not count.
fn opens_verbatim(before: &str, c: char, rest: &str) -> bool {
    let before = before.as_bytes();
    let is_after_www = before[before.len().saturating_sub(3)..].eq_ignore_ascii_case(b"www");
    matches!(c, '$' | '@') || rest.starts_with("://") || c == '.' && is_after_www
}
