//! Finds a paragraph's gaps. There are none inside its atoms.

use regreen::{ElementRef, Node, NodeRef, TextRange, TextSize};
use regreen_markdown::Kind;

use super::{Flow, Gap, Rule, atoms};
use crate::{inlines::holds_prose, line, openers::Openers, planner::Planner};

const PREFORMATTED: [&str; 4] = ["pre", "script", "style", "textarea"];

/// The bytes of prose that `add_text` stops at.
const IS_NOTABLE: [bool; 256] = {
    let (mut table, mut byte) = ([false; 256], 0);
    while byte < 128 {
        table[byte as usize] = byte <= b'(' || atoms::is_sign(byte);
        byte += 1;
    }
    table
};

pub(super) fn find<'a>(block: &Node<Kind>, planner: &Planner<'_, 'a>) -> Flow<'a> {
    let text = planner.text;
    let (range, source) = (block.range(), &text[block.range()]);
    let first = block.view().elements().find(|it| it.kind() != Kind::Indent);
    let last =
        block.view().elements().rfind(|it| !matches!(it.kind(), Kind::Whitespace | Kind::Newline));
    let start = first.map_or(range.end(), |it| it.range().start());
    let content = TextRange::new(start, last.map_or(start, |it| it.range().end().max(start)));
    let prefix = match block.kind() {
        Kind::Paragraph => line::prefix_at(text, content.start().into()),
        _ => String::new(),
    };
    let mut flow = Flow {
        text,
        content,
        gaps: Vec::with_capacity(source.len() / 5),
        formulas: Vec::new(),
        atoms: Vec::new(),
        own_lines: Vec::new(),
        pipes: Vec::new(),
        openers: Openers::new(&prefix, planner.is_quarto()),
        prefix,
        has_plain_words: false,
        obstacle: None,
    };
    let mut signs = Vec::new();
    flow.add_prose(block.view(), &mut signs);
    atoms::protect(&mut flow, &signs, planner.foreign().spans_in(range.into()));
    let breaks = flow.gaps.iter().filter(|gap| gap.is_break).count();
    flow.has_plain_words = ascii_line_feeds(&text[flow.content]) == Some(breaks);
    flow
}

/// Visits each with its offset. Masks spare a branch at each word, which the processor cannot predict.
fn for_each_notable(text: &[u8], mut visit: impl FnMut(usize, u8)) {
    for (index, chunk) in text.chunks(64).enumerate() {
        let add = |mask: u64, &byte: &u8| mask << 1 | u64::from(IS_NOTABLE[usize::from(byte)]);
        let mut mask = chunk.iter().rfold(0, add);
        while mask != 0 {
            let at = mask.trailing_zeros() as usize;
            mask &= mask - 1;
            visit(index * 64 + at, chunk[at]);
        }
    }
}

/// How many it has, unless it has a carriage return or is no ASCII.
fn ascii_line_feeds(text: &str) -> Option<usize> {
    // Sums of one byte are compiled to vector instructions.
    text.as_bytes().chunks(u8::MAX.into()).try_fold(0, |total, chunk| {
        let (count, is_other) = chunk.iter().fold((0u8, false), |(count, is_other), &byte| {
            (count.wrapping_add((byte == b'\n').into()), is_other | (byte == b'\r') | (byte > 0x7F))
        });
        (!is_other).then_some(total + usize::from(count))
    })
}

fn keeps_white_space(tag: &str) -> bool {
    let name =
        tag.trim_start_matches(['<', '/']).split(|c: char| !c.is_ascii_alphanumeric()).next();
    name.is_some_and(|name| PREFORMATTED.iter().any(|it| it.eq_ignore_ascii_case(name)))
}

impl Flow<'_> {
    /// Adds to `signs` where an atom of another tool may start.
    fn add_prose(&mut self, node: NodeRef<'_, Kind>, signs: &mut Vec<usize>) {
        // Where the white space at the end of a line starts.
        let mut trail = node.range().start();
        for child in node.elements() {
            let (own, range, start) = (child.kind(), child.range(), child.range().start());
            match (child, own) {
                (ElementRef::Token(token), Kind::Text) => self.add_text(token.text(), start, signs),
                (_, Kind::Escape) => signs.push(start.into()),
                (_, Kind::SoftBreak) => {
                    self.add(TextRange::new(trail, range.end()), Rule::Free, true)
                }
                (_, Kind::Prefix | Kind::Indent) => self.extend(range),
                (_, Kind::HardBreak) => {
                    let backslash = TextSize::new(self.text[range].starts_with('\\').into());
                    self.add(TextRange::new(start + backslash, range.end()), Rule::Kept, true);
                }
                (_, Kind::DisplayMath) => self.formulas.push(range),
                (_, Kind::InlineHtml) if keeps_white_space(&self.text[range]) => {
                    self.obstacle = Some("white space counts in its HTML");
                }
                (_, Kind::Error) => self.obstacle = Some("it is nested too deeply"),
                (ElementRef::Node(code), Kind::Code) => self.add_code(code),
                (ElementRef::Node(inline), _) if holds_prose(own) => self.add_prose(inline, signs),
                _ => {}
            }
            if own != Kind::Whitespace {
                trail = range.end();
            }
        }
    }

    fn add_text(&mut self, text: &str, start: TextSize, signs: &mut Vec<usize>) {
        for_each_notable(text.as_bytes(), |at, byte| {
            let range = TextRange::at(start + TextSize::new(at as u32), 1.into());
            match byte {
                b' ' | b'\t' => self.add(range, Rule::Free, false),
                0x0B | 0x0C => {
                    self.obstacle = Some("parsers differ on its form feed or vertical tab");
                }
                b'$' if text[at..].starts_with("$$") => {
                    self.obstacle = Some("its `$$` may belong to a formula");
                }
                // A destination in angle brackets may hold spaces, and no line ending.
                b'(' if text[..at].ends_with(']') && self.is_before_angle(range.end().into()) => {
                    self.obstacle = Some("its `](<` could become a link");
                }
                _ if atoms::is_sign(byte) => signs.push(range.start().into()),
                _ => {}
            }
        });
    }

    fn is_before_angle(&self, at: usize) -> bool {
        self.text[at..].trim_start_matches([' ', '\t', '\n', '\r', '>']).starts_with('<')
    }

    /// A line ending in a code span is a space. Parsers differ on the indentation after one.
    fn add_code(&mut self, code: NodeRef<'_, Kind>) {
        for child in code.elements() {
            let range = child.range();
            match child.kind() {
                Kind::Newline => self.add(range, Rule::Glued, true),
                Kind::Prefix => self.extend(range),
                Kind::Indent => drop(self.gaps.pop()),
                _ => {}
            }
        }
    }

    #[inline]
    fn add(&mut self, range: TextRange, rule: Rule, is_break: bool) {
        match self.gaps.last_mut() {
            Some(last) if last.range.end() == range.start() => {
                let (range, rule) = (last.range.cover(range), last.rule.max(rule));
                *last = Gap { range, rule, is_break: last.is_break || is_break };
            }
            _ => self.gaps.push(Gap { range, rule, is_break }),
        }
    }

    /// A prefix belongs to the gap before it, or else to an atom.
    fn extend(&mut self, range: TextRange) {
        if self.gaps.last().is_some_and(|last| last.range.end() == range.start()) {
            self.add(range, Rule::Free, false);
        }
    }
}
