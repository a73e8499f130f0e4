//! The judge: whether two Markdown trees mean the same.
//!
//! It forgives only the differences that a style may make, and knows nothing of how they are planned.

use regreen::{ElementRef, Node, NodeRef, PairedWalk, TextRange, TextSize, TokenRef};
use regreen_markdown::Kind::{self, *};

use crate::{
    inlines::{holds_prose, is_own_label},
    line,
};

/// No UTF-8 holds these bytes.
const OPEN: u8 = 0xFF;
const CLOSE: u8 = 0xFE;

pub(crate) fn first_difference(old: &Node<Kind>, new: &Node<Kind>) -> Option<TextSize> {
    compare(old.view(), new.view(), &mut Default::default()).err()
}

/// An error is the start, in the old text, of the block that differs.
fn compare(
    old: NodeRef<'_, Kind>,
    new: NodeRef<'_, Kind>,
    buffers: &mut [Vec<u8>; 2],
) -> Result<(), TextSize> {
    let start = old.range().start();
    require(role(old) == role(new), start)?;
    match old.kind() {
        List => require(first_number(old) == first_number(new), start)?,
        Root | Quote | Alert | ListItem | FootnoteDefinition | FencedNote | Div => {}
        _ => return require(are_same_leaves([old, new], buffers), start),
    }
    let mut walk = PairedWalk::new(old, new);
    while let Some((old, new)) = next_blocks(&mut walk, [old, new])? {
        compare(old, new, buffers)?;
    }
    Ok(())
}

type Blocks<'a> = (NodeRef<'a, Kind>, NodeRef<'a, Kind>);

/// The next blocks that two containers do not share. The tokens before them must mean the same.
fn next_blocks<'a>(
    walk: &mut PairedWalk<'a, Kind>,
    [old, new]: [NodeRef<'a, Kind>; 2],
) -> Result<Option<Blocks<'a>>, TextSize> {
    loop {
        match walk.first_unshared() {
            (None, None) => return Ok(None),
            (Some(a), _) if is_layout(a, old) => walk.pass_old(),
            (_, Some(b)) if is_layout(b, new) => walk.pass_new(),
            (a, b) => {
                walk.pass_old();
                walk.pass_new();
                match (a, b) {
                    (Some(ElementRef::Node(a)), Some(ElementRef::Node(b))) => {
                        return Ok(Some((a, b)));
                    }
                    (Some(ElementRef::Token(a)), Some(ElementRef::Token(b)))
                        if a.kind() == b.kind()
                            && (a.kind() == BlankLine || a.text() == b.text()) => {}
                    _ => return Err(a.map_or(old.range().end(), |a| a.range().start())),
                }
            }
        }
    }
}

fn are_same_leaves(leaves: [NodeRef<'_, Kind>; 2], buffers: &mut [Vec<u8>; 2]) -> bool {
    if leaves[0].same_content(leaves[1]) {
        return true;
    }
    for (leaf, buffer) in leaves.into_iter().zip(&mut *buffers) {
        buffer.clear();
        write_leaf(leaf, buffer);
    }
    buffers[0] == buffers[1]
}

/// Its kind, which is the same for both styles of heading.
fn role(node: NodeRef<'_, Kind>) -> Kind {
    Some(node.kind()).filter(|&it| it != SetextHeading).unwrap_or(AtxHeading)
}

fn require(is_same: bool, offset: TextSize) -> Result<(), TextSize> {
    if is_same { Ok(()) } else { Err(offset) }
}

/// Whether a child of `container` does not count. In a list the first of a run of blank lines does, since it
/// makes the list loose.
fn is_layout(child: ElementRef<'_, Kind>, container: NodeRef<'_, Kind>) -> bool {
    match child.kind() {
        Prefix | Indent | Whitespace | ListMarker | Newline => true,
        BlankLine if matches!(container.kind(), List | ListItem) => {
            follows_blank_line(container, child.range().start())
        }
        kind => kind == BlankLine,
    }
}

/// Whether the last child before `offset` that is no prefix is a blank line.
fn follows_blank_line(container: NodeRef<'_, Kind>, mut offset: TextSize) -> bool {
    while let Some(start) = offset.checked_sub(1.into()) {
        match container.walk().within(TextRange::new(start, offset)).nth(1) {
            Some(child) if child.kind() == Prefix => offset = child.range().start(),
            child => return child.is_some_and(|child| child.kind() == BlankLine),
        }
    }
    false
}

/// The digits and the delimiter of a list's first marker, unless that is a bullet.
fn first_number(list: NodeRef<'_, Kind>) -> Option<&str> {
    Some(list.tokens().find(|it| it.kind() != Indent)?.text()).filter(|text| text.len() > 1)
}

#[derive(Clone, Copy, Default)]
struct Place {
    /// Whether a run of white space is one space.
    is_prose: bool,
    /// Whether the spelling of delimiters decides where a link goes.
    is_in_label: bool,
}

/// Appends a form of the block `leaf` that is equal only for blocks that mean the same.
fn write_leaf(leaf: NodeRef<'_, Kind>, out: &mut Vec<u8>) {
    write_node(leaf, Place::default(), out);
    // The last line of a file needs no ending.
    let end = out.iter().rposition(|&byte| byte != CLOSE).filter(|&at| out[at] == b'\n');
    if let Some(at) = end {
        out.remove(at);
    }
}

fn write_node(node: NodeRef<'_, Kind>, outside: Place, out: &mut Vec<u8>) {
    let own = role(node);
    let place = Place {
        is_prose: own == Paragraph || outside.is_prose && holds_prose(own),
        is_in_label: outside.is_in_label || is_own_label(node),
    };
    out.extend([OPEN, own as u8]);
    let mut write = |child: ElementRef<'_, Kind>| match child {
        ElementRef::Node(node) => write_node(node, place, out),
        ElementRef::Token(token) => write_token(token, own, place, out),
    };
    match own {
        Attributes => {
            let mut children: Vec<_> = node.elements().collect();
            children.sort_by_key(|child| child.kind() as u16);
            children.into_iter().for_each(write);
        }
        DisplayMath => write_formula(node, out),
        AtxHeading => {
            node.elements().for_each(&mut write);
            out.push(b'0' + heading_level(node) as u8);
        }
        _ => node.elements().for_each(&mut write),
    }
    // Short rows are filled with empty cells.
    while own == TableRow && out.ends_with(&[OPEN, TableCell as u8, CLOSE]) {
        out.truncate(out.len() - 3);
    }
    out.push(CLOSE);
}

fn heading_level(heading: NodeRef<'_, Kind>) -> usize {
    let mut tokens = heading.elements().filter_map(ElementRef::into_token);
    match tokens.find(|it| it.kind() == Marker).map_or("", |it| it.text()).as_bytes() {
        [b'=', ..] => 1,
        [b'-', ..] => 2,
        hashes => hashes.len(),
    }
}

/// White space at the ends of the TeX does not count.
fn write_formula(formula: NodeRef<'_, Kind>, out: &mut Vec<u8>) {
    let mut tex = Vec::new();
    for child in formula.elements() {
        match child {
            ElementRef::Node(attributes) => write_node(attributes, Place::default(), out),
            ElementRef::Token(token) => write_token(token, DisplayMath, Place::default(), &mut tex),
        }
    }
    out.extend(tex.trim_ascii());
}

fn write_token(token: TokenRef<'_, Kind>, parent: Kind, place: Place, out: &mut Vec<u8>) {
    let (own, text) = (token.kind(), token.text().as_bytes());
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
