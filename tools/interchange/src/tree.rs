//! A tree as JSON. It is written as the tree is walked, since serde would recurse once a level.

use std::io::{self, Write};

use regreen::{Element, Grammar, Node, Snapshot, SyntaxKind, TextRange, TextSize};

/// Writes the whole tree, in byte offsets. Each element has `kind`, `start` and `end`; a node has
/// `children` too, and a token `text`.
pub fn write_tree<G: Grammar>(snapshot: &Snapshot<G>, out: &mut impl Write) -> io::Result<()> {
    let all = TextRange::up_to(snapshot.text_len());
    write(snapshot.root(), all, End::BeforeContent, u32::from, out)
}

/// Writes the root with only the elements that overlap `window`, at a cost that follows their number.
/// An empty window has the token at its offset.
///
/// `units` converts each byte offset, as to UTF-16. It gets them in ascending order, so it can count
/// on from the last one; for that, `end` is each element's last key.
pub fn write_window<G: Grammar>(
    snapshot: &Snapshot<G>,
    window: TextRange,
    units: impl FnMut(TextSize) -> u32,
    out: &mut impl Write,
) -> io::Result<()> {
    write(snapshot.root(), window, End::AfterContent, units, out)
}

/// Where the key `end` stands.
#[derive(Clone, Copy, PartialEq)]
enum End {
    BeforeContent,
    AfterContent,
}

fn write<K: SyntaxKind>(
    root: Node<K>,
    window: TextRange,
    end: End,
    mut units: impl FnMut(TextSize) -> u32,
    out: &mut impl Write,
) -> io::Result<()> {
    let is_shown = |element: &Element<K>| {
        element.range().start() < window.end() || element.range().end() <= window.end()
    };
    let mut way_in = way_to(&root, window.start());
    let mut element = Element::from(root);
    loop {
        let range = element.range();
        write!(out, r#"{{"kind":"{:?}","start":{},"#, element.kind(), units(range.start()))?;
        if end == End::BeforeContent {
            write!(out, r#""end":{},"#, units(range.end()))?;
        }
        match &element {
            Element::Token(token) => {
                out.write_all(br#""text":"#)?;
                serde_json::to_writer(&mut *out, token.text())?;
            }
            Element::Node(node) => {
                out.write_all(br#""children":["#)?;
                let is_at_start = |child: &Element<K>| child.range().start() == window.start();
                let first = || node.first_element().filter(|it| is_shown(it) || is_at_start(it));
                if let Some(child) = way_in.pop().or_else(first) {
                    element = child;
                    continue;
                }
                out.write_all(b"]")?;
            }
        }
        element = loop {
            if end == End::AfterContent {
                write!(out, r#","end":{}"#, units(element.range().end()))?;
            }
            out.write_all(b"}")?;
            if let Some(next) = element.next_sibling().filter(is_shown) {
                out.write_all(b",")?;
                break next;
            }
            let Some(parent) = element.parent() else { return Ok(()) };
            out.write_all(b"]")?;
            element = parent.into();
        };
    }
}

/// The token at `offset` and its ancestors below the root, with which the walk skips what lies before.
/// At 0 there are none, since empty elements may come before that token.
fn way_to<K: SyntaxKind>(root: &Node<K>, offset: TextSize) -> Vec<Element<K>> {
    let Some(token) = root.token_at(offset).filter(|_| offset > 0.into()) else {
        return Vec::new();
    };
    let ancestors = token.ancestors().map(Element::from);
    let mut way: Vec<_> = [token.into()].into_iter().chain(ancestors).collect();
    way.pop();
    way
}
