//! The judge: whether two Markdown trees mean the same.
//!
//! It forgives only the differences that a style may make, and knows nothing of how they are planned.

use std::ptr;

use regreen::{Node, TextSize};
use regreen_markdown::Kind::{self, *};
use rowan::{GreenNodeData, GreenTokenData, NodeOrToken};

use crate::{
    green::{GROUP, Green, for_each_child, holds_prose, is_own_label, kind},
    line,
};

/// No UTF-8 holds these bytes.
const OPEN: u8 = 0xFF;
const CLOSE: u8 = 0xFE;

pub(crate) fn first_difference(old: &Node<Kind>, new: &Node<Kind>) -> Option<TextSize> {
    compare(old.green(), new.green(), &mut Default::default()).err()
}

/// An error is the start, within `old`, of the block that differs.
fn compare(
    old: &GreenNodeData,
    new: &GreenNodeData,
    buffers: &mut [Vec<u8>; 2],
) -> Result<(), TextSize> {
    require(role(old) == role(new))?;
    match kind(old.kind()) {
        List => require(first_number(old) == first_number(new))?,
        Root | Quote | Alert | ListItem | FootnoteDefinition | FencedNote | Div => {}
        _ if old == new => return Ok(()),
        _ => {
            for (leaf, buffer) in [old, new].into_iter().zip(&mut *buffers) {
                buffer.clear();
                write_leaf(leaf, buffer);
            }
            return require(buffers[0] == buffers[1]);
        }
    }
    let mut parts = Parts::of(old);
    compare_parts(&mut parts, &mut Parts::of(new), buffers)
        .map_err(|offset| old.text_len() - parts.len() + offset)
}

/// Its kind, which is the same for both styles of heading.
fn role(node: &GreenNodeData) -> Kind {
    Some(kind(node.kind())).filter(|&it| it != SetextHeading).unwrap_or(AtxHeading)
}

fn require(is_same: bool) -> Result<(), TextSize> {
    if is_same { Ok(()) } else { Err(0.into()) }
}

/// An error is an offset within what is left of `old`.
fn compare_parts<'a>(
    old: &mut Parts<'a>,
    new: &mut Parts<'a>,
    buffers: &mut [Vec<u8>; 2],
) -> Result<(), TextSize> {
    loop {
        old.pass_shared(new);
        match (old.peek(), new.peek()) {
            (None, None) => return Ok(()),
            (Some(a), Some(b)) if is_shared(a, b) => {}
            // Opening the longer group first lets the two sides meet on a shared one.
            (a, b) if group_len(a).is_some() || group_len(b).is_some() => {
                if group_len(a) >= group_len(b) {
                    old.open()
                } else {
                    new.open()
                }
                continue;
            }
            (Some(NodeOrToken::Node(a)), Some(NodeOrToken::Node(b))) => compare(a, b, buffers)?,
            (Some(NodeOrToken::Token(a)), Some(NodeOrToken::Token(b))) => {
                let is_same = kind(a.kind()) == BlankLine || a.text() == b.text();
                require(a.kind() == b.kind() && is_same)?;
            }
            _ => return require(false),
        }
        old.pass();
        new.pass();
    }
}

fn is_shared(a: Green, b: Green) -> bool {
    match (a, b) {
        (NodeOrToken::Node(a), NodeOrToken::Node(b)) => ptr::eq(a, b),
        (NodeOrToken::Token(a), NodeOrToken::Token(b)) => ptr::eq(a, b),
        _ => false,
    }
}

fn group_len(part: Option<Green>) -> Option<TextSize> {
    part.filter(|it| it.kind() == GROUP).map(|it| it.text_len())
}

/// What counts of a container. In a list a run of blank lines does, since it makes the list loose.
struct Parts<'a> {
    /// The next is last.
    rest: Vec<Green<'a>>,
    passed: Vec<Green<'a>>,
    is_list: bool,
}

impl<'a> Parts<'a> {
    fn of(container: &'a GreenNodeData) -> Self {
        let is_list = matches!(kind(container.kind()), List | ListItem);
        Self { rest: container.children().rev().collect(), passed: Vec::new(), is_list }
    }

    fn len(&self) -> TextSize {
        self.rest.iter().map(|it| it.text_len()).sum()
    }

    fn peek(&mut self) -> Option<Green<'a>> {
        let is_layout = |it: &mut Green| match kind(it.kind()) {
            Prefix | Indent | Whitespace | ListMarker | Newline => true,
            BlankLine => !self.is_list || last_kind(self.passed.iter().copied()) == Some(BlankLine),
            _ => false,
        };
        while self.rest.pop_if(is_layout).is_some() {}
        self.rest.last().copied()
    }

    fn pass(&mut self) {
        let part = self.rest.pop();
        self.passed.extend(part.filter(|_| self.is_list));
    }

    /// Passes what both start with, by its address alone. Reading it would be a cache miss.
    fn pass_shared(&mut self, other: &mut Self) {
        while self.rest.last().zip(other.rest.last()).is_some_and(|(&a, &b)| is_shared(a, b)) {
            self.pass();
            other.pass();
        }
    }

    fn open(&mut self) {
        let group = self.rest.pop().and_then(NodeOrToken::into_node);
        self.rest.extend(group.into_iter().flat_map(|it| it.children().rev()));
    }
}

/// That of the last of `parts` that is no prefix.
fn last_kind<'a>(parts: impl DoubleEndedIterator<Item = Green<'a>>) -> Option<Kind> {
    parts.rev().find_map(|part| match part {
        NodeOrToken::Node(group) if group.kind() == GROUP => last_kind(group.children()),
        _ => Some(kind(part.kind())).filter(|&it| it != Prefix),
    })
}

/// The digits and the delimiter of a list's first marker, unless that is a bullet.
fn first_number(list: &GreenNodeData) -> Option<&str> {
    match list.children().find(|it| kind(it.kind()) != Indent)? {
        NodeOrToken::Node(group_or_item) => first_number(group_or_item),
        NodeOrToken::Token(marker) => Some(marker.text()).filter(|text| text.len() > 1),
    }
}

#[derive(Clone, Copy, Default)]
struct Place {
    /// Whether a run of white space is one space.
    is_prose: bool,
    /// Whether the spelling of delimiters decides where a link goes.
    is_in_label: bool,
}

/// Appends a form of the block `leaf` that is equal only for blocks that mean the same.
fn write_leaf(leaf: &GreenNodeData, out: &mut Vec<u8>) {
    write_node(leaf, Place::default(), out);
    // The last line of a file needs no ending.
    let end = out.iter().rposition(|&byte| byte != CLOSE).filter(|&at| out[at] == b'\n');
    if let Some(at) = end {
        out.remove(at);
    }
}

fn write_node(node: &GreenNodeData, outside: Place, out: &mut Vec<u8>) {
    let own = role(node);
    let place = Place {
        is_prose: own == Paragraph || outside.is_prose && holds_prose(own),
        is_in_label: outside.is_in_label || is_own_label(node),
    };
    out.extend([OPEN, own as u8]);
    let mut write = |child: Green| match child {
        NodeOrToken::Node(node) => write_node(node, place, out),
        NodeOrToken::Token(token) => write_token(token, own, place, out),
    };
    match own {
        Attributes => {
            let mut children: Vec<_> = node.children().collect();
            children.sort_by_key(|child| child.kind());
            children.into_iter().for_each(write);
        }
        DisplayMath => write_formula(node, out),
        AtxHeading => {
            for_each_child(node, &mut write);
            out.push(b'0' + heading_level(node) as u8);
        }
        _ => for_each_child(node, &mut write),
    }
    // Short rows are filled with empty cells.
    while own == TableRow && out.ends_with(&[OPEN, TableCell as u8, CLOSE]) {
        out.truncate(out.len() - 3);
    }
    out.push(CLOSE);
}

fn heading_level(heading: &GreenNodeData) -> usize {
    let mut tokens = heading.children().filter_map(NodeOrToken::into_token);
    match tokens.find(|it| kind(it.kind()) == Marker).map_or("", |it| it.text()).as_bytes() {
        [b'=', ..] => 1,
        [b'-', ..] => 2,
        hashes => hashes.len(),
    }
}

/// White space at the ends of the TeX does not count.
fn write_formula(formula: &GreenNodeData, out: &mut Vec<u8>) {
    let mut tex = Vec::new();
    for child in formula.children() {
        match child {
            NodeOrToken::Node(attributes) => write_node(attributes, Place::default(), out),
            NodeOrToken::Token(token) => {
                write_token(token, DisplayMath, Place::default(), &mut tex)
            }
        }
    }
    out.extend(tex.trim_ascii());
}

fn write_token(token: &GreenTokenData, parent: Kind, place: Place, out: &mut Vec<u8>) {
    let (own, text) = (kind(token.kind()), token.text().as_bytes());
    match (own, parent) {
        (Prefix | Indent | Whitespace, _)
        | (Marker, Destination | ThematicBreak | DisplayMath)
        | (Marker | Newline, AtxHeading | TableHeader | TableDelimiter | TableRow) => {}
        (Fence, Metadata | FencedCode) => out.extend([OPEN, own as u8, CLOSE]),
        (Marker, Emphasis | Strong) if !place.is_in_label => {}
        (SoftBreak, _) if place.is_prose => write_space(out),
        (Text, _) if place.is_prose => write_prose(text, out),
        (Text, _) => out.extend(text),
        (Newline, Code) => out.push(b' '),
        (Newline, _) => out.push(b'\n'),
        (Alignment, _) => out.extend([OPEN, own as u8, text[0], text[text.len() - 1], CLOSE]),
        _ => {
            out.extend([OPEN, own as u8]);
            out.extend(text);
            out.push(CLOSE);
        }
    }
}

fn write_prose(text: &[u8], out: &mut Vec<u8>) {
    if line::has_single_spaces(text) && !(text.starts_with(b" ") && out.ends_with(b" ")) {
        return out.extend(text);
    }
    for &byte in text {
        if matches!(byte, b' ' | b'\t') { write_space(out) } else { out.push(byte) }
    }
}

fn write_space(out: &mut Vec<u8>) {
    if !out.ends_with(b" ") {
        out.push(b' ');
    }
}
