//! Sorts a paragraph's lines into prose and the markup of other tools.

use regreen::TextRange;

use super::{Flow, Gap, Rule};
use crate::{
    foreign::Region,
    line,
    openers::{Openers, is_contents, is_only_tags, is_plain, is_rule, is_target, tag_name},
    planner::Reason,
};

const OWN_LINE: Reason = "it is markup that needs a line of its own";
const OTHER_BLOCK: Reason = "a line of it may start a block that this dialect lacks";
const NO_PROSE: Reason = "it is not plainly prose";

#[derive(Clone, Copy, PartialEq, Eq)]
enum Line {
    Prose,
    /// A fence, a tag or the like. It stays as it is, and prose may stand above and below it.
    Alone,
    /// The marker and title of a callout.
    Title,
    /// The start of a block that holds prose, and whose lines count: a definition, an admonition, a
    /// tab, an item or a row.
    Frame,
    /// Nothing from here on is known to be prose.
    Unknown,
}

/// Where a line stands in its paragraph.
#[derive(Clone, Copy)]
struct Position {
    is_first: bool,
    /// First, or below a line of markup.
    starts_block: bool,
    /// More than the first line.
    is_indented: bool,
    starts_quote: bool,
}

pub(super) fn restrict(flow: &mut Flow) {
    let (count, mut first, mut is_below_fence) = (flow.gaps.len(), 0, false);
    let mut above_line = Line::Alone;
    while first <= count {
        let last = (first..count).find(|&index| flow.gaps[index].is_break).unwrap_or(count);
        let (range, above) =
            (flow.words(first, last), first.checked_sub(1).map(|it| flow.gaps[it]));
        let text = &flow.text[range];
        if !is_below_fence && is_usual(text) {
            (first, above_line) = (last + 1, Line::Prose);
            continue;
        }
        let position = Position {
            is_first: first == 0,
            starts_block: above_line != Line::Prose,
            is_indented: above.is_some_and(|gap| indent_after(flow, gap) > flow.prefix.len()),
            starts_quote: first == 0 && flow.head().contains('>'),
        };
        let is_lazy = || above.is_some_and(|gap| !flow.text[gap.range].contains(&flow.prefix));
        let line = match Line::of(text, flow.word(first), position, flow.openers) {
            // The options of a block are YAML.
            _ if is_below_fence && position.is_indented => Line::Unknown,
            // It may end the container, so what follows must get no prefix.
            Line::Alone if last < count && is_lazy() => Line::Unknown,
            Line::Prose if first == last && is_tag(text) && is_lazy() => Line::Frame,
            line => line,
        };
        match line {
            Line::Prose => {}
            Line::Alone | Line::Title => {
                let around = first.saturating_sub(1)..count.min(last + 1);
                flow.gaps[around].iter_mut().for_each(|gap| gap.rule = Rule::Kept);
                if line == Line::Alone {
                    flow.own_lines.push(Region { range: range.into(), reason: OWN_LINE });
                } else if let Some(gap) = flow.gaps.get_mut(last)
                    && flow.text[gap.range].starts_with(['\n', '\r'])
                    && !text.ends_with('\\')
                {
                    gap.rule = Rule::Broken;
                }
            }
            Line::Frame => flow.obstacle = Some(OTHER_BLOCK),
            Line::Unknown => {
                let rest = TextRange::new(range.start(), flow.content.end());
                flow.own_lines.push(Region { range: rest.into(), reason: NO_PROSE });
                flow.obstacle.get_or_insert(NO_PROSE);
                return;
            }
        }
        is_below_fence = text.starts_with(":::") || text.starts_with("///");
        (first, above_line) = (last + 1, line);
    }
}

/// A quick test that most lines of prose pass: it starts with a word of letters alone.
pub(super) fn is_usual(line: &str) -> bool {
    let letters = line.bytes().take_while(u8::is_ascii_alphabetic).count();
    letters > 0 && line.as_bytes().get(letters) == Some(&b' ') && !line.ends_with('{')
}

/// The columns before the word that follows the break `gap`.
fn indent_after(flow: &Flow, gap: Gap) -> usize {
    let space = &flow.text[gap.range];
    line::columns(space.rsplit(['\n', '\r']).next().unwrap_or(space))
}

pub(super) fn is_tag(word: &str) -> bool {
    word.starts_with('<') && word.ends_with('>')
}

impl Line {
    fn of(text: &str, word: &str, position: Position, openers: Openers) -> Self {
        let is_callout = |rest: &str| rest.starts_with(char::is_alphanumeric) && rest.contains(']');
        if text.ends_with('{') {
            Self::Unknown
        } else if position.starts_quote && text.strip_prefix("[!").is_some_and(is_callout) {
            Self::Title
        } else if openers.is_marker(word) {
            let may_be_item = position.starts_block || position.is_indented || openers.is_in_item;
            if may_be_item { Self::Frame } else { Self::Prose }
        } else if position.starts_block && is_lettered(text, word) || openers.is_caption(word) {
            Self::Frame
        } else if text.starts_with(char::is_alphanumeric) {
            // A field of Obsidian's Dataview.
            if word.ends_with("::") { Self::Alone } else { Self::Prose }
        } else if stands_alone(text, word, position.is_first) {
            Self::Alone
        } else if is_plain(word, text) || is_prose_where_it_stands(text, word, position.is_first) {
            Self::Prose
        } else if starts_frame(word) {
            Self::Frame
        } else {
            Self::Unknown
        }
    }
}

/// Whether it starts as an item of a list does that is counted in letters.
fn is_lettered(text: &str, word: &str) -> bool {
    Openers { is_quarto: false, is_in_item: true }.is_marker(word)
        || matches!(text.as_bytes(), [b'A'..=b'Z', b'.', b' ', b' ', ..])
}

fn stands_alone(text: &str, word: &str, is_first: bool) -> bool {
    let is_between = |open, close| text.starts_with(open) && text.ends_with(close);
    match text.as_bytes() {
        [b':', b':', b':', ..] | [b'/', b'/', b'/', ..] => true,
        // An option of a directive, or a field. First in a paragraph it is more likely an emoji.
        [b':', b'a'..=b'z' | b'A'..=b'Z', ..] => !is_first,
        // What follows a tag may be the start of any block.
        [b'{', b'%', ..] => text.ends_with('}') || !text[2..].trim_start().starts_with("raw "),
        [b'{', ..] => text.ends_with('}'),
        // The number of an issue.
        [b'#', b'0'..=b'9', ..] => false,
        // MyST's comment, a heading to Python-Markdown, and Obsidian's tag or name of a block.
        [b'%', ..] | [b'#', _, ..] if !text.starts_with("# ") => true,
        [b'^', b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9', ..] => text == word,
        [b'<', ..] if tag_name(text).is_some() => {
            is_only_tags(text) || !is_plain(word, text) && (!is_first || text.ends_with('>'))
        }
        _ => {
            is_target(text)
                || is_contents(text)
                || is_between("\\[", "\\]")
                || text == word && is_between("![[", "]]")
        }
    }
}

/// These words are never put first on a line, but an author's line of prose may start with them.
fn is_prose_where_it_stands(text: &str, word: &str, is_first: bool) -> bool {
    match word.as_bytes() {
        [b'{', ..] | [b'#', b'0'..=b'9', ..] => true,
        b"--" | b"---" => text != word && !text.split(' ').all(is_rule),
        [b':', b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b'+' | b'-', ..] => {
            word[1..].contains(':')
        }
        [b'[', ..] => is_first,
        _ => tag_name(text).is_some(),
    }
}

fn starts_frame(word: &str) -> bool {
    matches!(
        word,
        ":" | "~" | "-" | "+" | "*" | ">" | "!!!" | "???" | "???+" | "===" | "===+" | "===!"
    ) || word.starts_with('|')
        || word.starts_with("+-")
}
