//! Texts and edits that are rich in distant effects.

use regreen::TextEdit;
use regreen_testkit::Choices;

#[rustfmt::skip]
const INLINES: &[&str] = &[
    "word ", "*é* ", "[^a]", "[^b]", "[^c]", "[^A]", "^[in]", "^[in [^b] ^[deep]]", "[x]", "[y][]",
    "![x]", "![[^a]](u)", "[![i](u) [^c]](v)", "` c `", "&amp;", "[@k, [^a]]", "$m$", "<b>", "\\\n",
];

#[rustfmt::skip]
const STARTS: &[&str] = &[
    "", "", "", "\n", "\n", "- ", "- ", "- [ ] ", "- [x] ", "3. ", "  ", "  - ", "    ", "    - ", "> ",
    "# ", "  # ", "[^a]: ", "[^b]: ", "[^c]: ", "[^A]: ", "  [^c]: ", "    [^b]: ", "\n: ", "| a | ",
];

#[rustfmt::skip]
const LINES: &[&str] = &[
    "", "", "\n[x]: /1", "\n[x]: /2 'two'", "\n[y]: javascript:go", "\n    [y]: /3", "  [x]: /4", "```",
    "\n::: d", ":::", "\n::: ^a", "\na | b\n-|-:", "\na | b\n:-|-", "> [!TIP]", "---", "- [ ]", "-",
];

/// The lines that repeat to make lists, tables and items long enough for groups.
const RUNS: &[&str] = &["- ", "- [ ] ", "1. ", "| a | ", "  # ", "    - ", "> - ", "\n", "\n  "];

pub(super) fn document(choices: &mut Choices) -> String {
    let mut text = String::new();
    for _ in 0..2 + choices.below(30) {
        if choices.one_in(8) {
            let (start, is_plain) = (choices.pick(RUNS), choices.one_in(2));
            text += if start.starts_with('|') { "\na | b\n-|-\n" } else { "" };
            for _ in 0..choices.pick(&[20, 30, 60, 250]) {
                let content = if is_plain { "same" } else { choices.pick(INLINES) };
                text.extend([start, content, "\n"]);
            }
        }
        text += &line(choices);
    }
    text
}

fn line(choices: &mut Choices) -> String {
    if choices.one_in(3) {
        return format!("{}\n", choices.pick(LINES));
    }
    let start = choices.pick(STARTS);
    let inlines: String = (0..=choices.below(3)).map(|_| choices.pick(INLINES)).collect();
    format!("{start}{inlines}\n")
}

/// Adds or removes a line, or types in one.
pub(super) fn edit(text: &str, choices: &mut Choices) -> TextEdit {
    let at = choices.offset(text);
    let start = text[..at].rfind('\n').map_or(0, |ending| ending + 1);
    let end = text[at..].find('\n').map_or(text.len(), |ending| at + ending + 1);
    match choices.below(7) {
        0 | 1 => regreen_testkit::edit(start..start, &line(choices)),
        2 => regreen_testkit::edit(start..end, ""),
        3 => regreen_testkit::edit(start..start, "\n"),
        4 => regreen_testkit::edit(at..at, choices.pick(INLINES)),
        _ => regreen_testkit::edit(at..at, "z"),
    }
}
