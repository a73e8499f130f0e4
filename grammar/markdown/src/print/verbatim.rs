//! Code, HTML and metadata, which are written line by line.

use regreen::{Node, TextRange, pair_up};

use super::{Writer, markup, writer::Place};
use crate::{
    Kind,
    ast::{
        parts::{decode, decoded, own_tokens},
        verbatim::lines,
    },
    text::{leading_count, trim_start},
};

const MIN_FENCE: usize = 3;
const CODE_INDENT: &str = "    ";

#[derive(Default)]
struct OldLine {
    prefix: Option<TextRange>,
    /// From after the prefix to after the line ending.
    rest: Option<TextRange>,
    text: String,
    has_content: bool,
}

fn is_fenced(block: &Node<Kind>) -> bool {
    !matches!(block.kind(), Kind::IndentedCode | Kind::HtmlBlock)
}

fn is_code(block: &Node<Kind>) -> bool {
    matches!(block.kind(), Kind::IndentedCode | Kind::FencedCode | Kind::CodeCell | Kind::RawBlock)
}

pub(super) fn content(block: &Node<Kind>) -> String {
    let kind = if is_code(block) { Kind::FencedCode } else { block.kind() };
    format!("{kind:?}{}\n{}", header(block, None), lines(block, is_fenced(block)))
}

/// What follows the opening fence.
fn header(block: &Node<Kind>, old: Option<&Node<Kind>>) -> String {
    let child = |block: &Node<Kind>, kind| block.children().find(|child| child.kind() == kind);
    let info = child(block, Kind::Info).map(|info| markup::info(&decoded(&info)));
    let old = old.and_then(|old| child(old, Kind::Attributes));
    let attributes = child(block, Kind::Attributes).map(|it| markup::attributes(&it, old.as_ref()));
    info.into_iter().chain(attributes).collect::<Vec<_>>().join(" ")
}

fn old_lines(block: &Node<Kind>) -> Vec<OldLine> {
    let (mut lines, mut line) = (Vec::new(), OldLine::default());
    for token in block.tokens() {
        let range = if token.kind() == Kind::Prefix { &mut line.prefix } else { &mut line.rest };
        *range = Some(range.map_or(token.range(), |range| range.cover(token.range())));
        match token.kind() {
            Kind::Newline => lines.push(std::mem::take(&mut line)),
            kind => {
                line.has_content |= kind != Kind::Prefix;
                decode(&token, &mut line.text);
            }
        }
    }
    lines.extend(line.rest.is_some().then_some(line));
    lines
}

/// A fence that no line of `text` closes: the `old` one, made longer if need be.
fn fence(old: Option<&str>, header: &str, text: &str) -> String {
    let sign =
        if header.contains('`') || old.is_some_and(|it| it.starts_with('~')) { b'~' } else { b'`' };
    let closing_len = |line: &str| {
        let len = leading_count(trim_start(line), sign);
        if trim_start(&trim_start(line)[len..]).is_empty() { len } else { 0 }
    };
    let longest = text.lines().map(closing_len).max().unwrap_or(0);
    char::from(sign).to_string().repeat(old.map_or(MIN_FENCE, str::len).max(longest + 1))
}

impl Writer<'_> {
    pub(super) fn verbatim(&mut self, new: &Node<Kind>, source: Option<&Node<Kind>>, place: Place) {
        let source = source.filter(|old| old.kind() == new.kind() || is_code(old) && is_code(new));
        let text = lines(new, is_fenced(new));
        let may_stay = !place.is_suspect && source.is_some_and(|source| self.is_aligned(source));
        if new.kind() == Kind::HtmlBlock {
            let old = source.filter(|_| may_stay).map(old_lines).unwrap_or_default();
            return self.verbatim_lines(&text, &old, "", true);
        }
        let has_blank_end = [text.lines().next(), text.lines().next_back()]
            .iter()
            .any(|line| line.is_none_or(|line| trim_start(line).is_empty()));
        match source.filter(|source| source.kind() == Kind::IndentedCode) {
            Some(old) if !place.is_flush && !has_blank_end && header(new, None).is_empty() => {
                let old = if may_stay { old_lines(old) } else { Vec::new() };
                self.verbatim_lines(&text, &old, CODE_INDENT, true);
            }
            _ => self.fenced(new, &text, source.filter(|it| is_fenced(it)), may_stay, place),
        }
    }

    fn fenced(
        &mut self,
        new: &Node<Kind>,
        text: &str,
        source: Option<&Node<Kind>>,
        may_stay: bool,
        place: Place,
    ) {
        let fences: Vec<_> =
            source.into_iter().flat_map(|it| own_tokens(it, Kind::Fence)).collect();
        let (old_fence, new_header) = (fences.first().map(|it| it.text()), header(new, source));
        let fence = match new.kind() {
            Kind::Metadata => "---".to_owned(),
            _ => fence(old_fence, &new_header, text),
        };
        let old_indent = fences.first().and_then(|fence| fence.previous_sibling());
        let old_indent = old_indent.map(|indent| indent.text()).unwrap_or_default();
        let is_indent_kept = old_indent.is_empty() || !place.is_flush && !old_indent.contains('\t');
        let indent = if is_indent_kept { old_indent.as_str() } else { "" };
        let old = source.filter(|_| may_stay && is_indent_kept).map(old_lines).unwrap_or_default();
        let (opening, body) = old.split_at(old.len().min(1));
        let (body, closing) =
            body.split_at(body.len().saturating_sub(usize::from(fences.len() > 1)));
        let keeps_fence = old_fence == Some(fence.as_str());

        let is_same_header = source.is_some_and(|old| header(old, None) == header(new, None));
        match opening.first().and_then(|line| line.rest).filter(|_| keeps_fence && is_same_header) {
            Some(line) => self.keep_lines(line),
            None => {
                let space = fences.first().and_then(|fence| fence.next_sibling());
                let has_space = space.is_some_and(|space| space.kind() == Kind::Whitespace)
                    || new_header.starts_with('~');
                let space = if has_space && !new_header.is_empty() { " " } else { "" };
                self.out.push(&[indent, &fence, space, &new_header].concat());
                self.end_line();
            }
        }
        self.verbatim_lines(text, body, indent, false);
        match closing.first().filter(|_| keeps_fence) {
            Some(line) => self.keep_line(line, false),
            None if !old.is_empty() && closing.is_empty() && !place.must_close => {}
            None => {
                self.start_line();
                self.out.push(&[indent, &fence].concat());
                self.end_line();
            }
        }
    }

    /// Writes the lines of `text`, keeping those that are among the `old`.
    fn verbatim_lines(&mut self, text: &str, old: &[OldLine], indent: &str, starts_block: bool) {
        let new: Vec<_> = text.split_terminator('\n').collect();
        let old_texts: Vec<_> = old.iter().map(|line| line.text.as_str()).collect();
        for (index, pair) in pair_up(&old_texts, &new, &[&|line| *line]).into_iter().enumerate() {
            let has_prefix = starts_block && index == 0;
            match pair.map(|pair| &old[pair]).filter(|old| old.text == new[index]) {
                Some(line) => self.keep_line(line, has_prefix),
                None if new[index].is_empty() && !has_prefix => self.blank_line(),
                None => {
                    if !has_prefix {
                        self.start_line();
                    }
                    self.out.push(&[indent, new[index]].concat());
                    self.end_line();
                }
            }
        }
    }

    fn keep_line(&mut self, line: &OldLine, has_prefix: bool) {
        self.end_last_line();
        match line.prefix {
            _ if has_prefix => {}
            Some(prefix) => self.out.keep(prefix),
            None if !line.has_content => {}
            None => self.start_line(),
        }
        self.keep_lines(line.rest.unwrap_or_default());
    }
}
