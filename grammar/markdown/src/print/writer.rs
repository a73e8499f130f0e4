//! The state of one write: the output, and the prefix of the containers that it is in.

use regreen::{Element, Node, Printer, Snapshot, TextRange, Token};

use super::{Part, Patchwork, list, markup, probe::Probe, seam::Spacing, table::RowStyle};
use crate::{Kind, Markdown};

/// Writing a container recurses. Deeper blocks that cannot keep their text are left out, so that the
/// write fails its verification.
const MAX_DEPTH: usize = 160;

pub(super) struct Writer<'a> {
    pub(super) snapshot: &'a Snapshot<Markdown>,
    pub(super) out: Patchwork,
    /// What continues the open containers.
    pub(super) prefix: String,
    /// `None` where one leaf is written, since verifying the write tries its text anyway.
    pub(super) probe: Option<Probe<'a>>,
    /// That of the table which is being written.
    pub(super) row_style: RowStyle,
    root: Node<Kind>,
    suspects: &'a [Node<Kind>],
    /// That of the first line, once it is needed.
    line_ending: Option<&'static str>,
    depth: usize,
    /// The container that was last asked about, and the prefix that its lines have.
    old_prefix: Option<(Node<Kind>, String)>,
}

/// What a block's neighbours ask of it.
#[derive(Clone, Copy, Default)]
pub(super) struct Place {
    /// Indentation would make it part of what precedes it.
    pub(super) is_flush: bool,
    /// Something new follows it, so it may not leave a fence open.
    pub(super) must_close: bool,
    /// It follows a paragraph with no blank line between.
    pub(super) must_interrupt: bool,
    /// Its old spelling has failed verification here, or would.
    pub(super) is_suspect: bool,
    /// The bullets of the lists next to it, or of the item that it starts.
    pub(super) taken_bullets: [Option<char>; 2],
}

impl<'a> Writer<'a> {
    pub(super) fn new(
        snapshot: &'a Snapshot<Markdown>,
        old: &Node<Kind>,
        suspects: &'a [Node<Kind>],
    ) -> Self {
        let is_one_leaf = Markdown::is_leaf(old.kind()) && suspects.is_empty();
        Self {
            snapshot,
            out: Patchwork::default(),
            prefix: prefix_in(old.parent()),
            probe: (!is_one_leaf).then(|| Probe::new(snapshot)),
            row_style: RowStyle::default(),
            root: snapshot.root(),
            suspects,
            line_ending: None,
            depth: 0,
            old_prefix: None,
        }
    }

    pub(super) fn grammar(&self) -> Markdown {
        *self.snapshot.grammar()
    }

    /// Writes `new` where `old` stands, among neighbours that stay.
    pub(super) fn in_place_of(&mut self, old: &Node<Kind>, new: &Part) {
        let place = Place { is_flush: old.kind() != new.kind(), ..Place::default() };
        match new.kind() {
            Kind::ListItem => self.item_in_place_of(old, new),
            Kind::Attributes => self.attributes(new),
            _ => self.block(new, place),
        }
    }

    /// Writes a block, a row or a line, from after the prefix of its first line to its last line's
    /// end.
    pub(super) fn block(&mut self, part: &Part, place: Place) {
        use Kind::*;
        let source = self.source(part);
        if let Some(source) = source.as_ref().filter(|it| self.is_intact(part, it, place)) {
            if self.is_aligned(source) {
                return self.keep_lines(source.range());
            }
            if Markdown::is_leaf(part.kind()) && !source.tokens().any(|it| is_tab(&it.into())) {
                return self.copy_lines(source);
            }
        }
        let source = source.as_ref();
        // How wide a tab is depends on what precedes it.
        let starts_with_tab =
            |old: &&Node<Kind>| old.tokens().next().is_some_and(|it| is_tab(&it.into()));
        let shifts = source.filter(starts_with_tab).is_some_and(|old| !self.is_aligned(old));
        let place = Place {
            is_flush: place.is_flush || place.is_suspect || place.must_interrupt || shifts,
            ..place
        };
        self.depth += 1;
        match part.kind() {
            _ if self.depth > MAX_DEPTH => {}
            Root => self.root(part, source),
            Quote | Alert => self.quote(part, source, place),
            Div | FencedNote => self.div(part, source, place),
            FootnoteDefinition => self.footnote(part, source, place),
            List => self.list(part, source, place),
            Table => self.table(part, source, place),
            LineBlock => self.blocks(part.parts(), source, Spacing::Tight, place),
            TableHeader | TableDelimiter | TableRow => self.row(part, source, place),
            _ => self.leaf(part, source, place),
        }
        self.depth -= 1;
    }

    /// Whether the old text of a part will do.
    pub(super) fn is_intact(&self, part: &Part, source: &Node<Kind>, place: Place) -> bool {
        let is_rule = source.kind() == Kind::ThematicBreak;
        let starts_with = |bullet: &char| source.text().trim_start().starts_with(*bullet);
        let clashes = (is_rule || source.kind() == Kind::List)
            && place.taken_bullets.iter().flatten().any(starts_with);
        part.is_unchanged()
            && !(clashes
                || place.must_interrupt
                || place.is_suspect
                || place.is_flush && is_indented(source)
                || place.must_close && is_left_open(source))
    }

    /// The node of this document that `part` stands for.
    pub(super) fn source(&self, part: &Part) -> Option<Node<Kind>> {
        let source = part.source()?.clone().into_node()?;
        (*source.ancestors().last().as_ref().unwrap_or(&source) == self.root).then_some(source)
    }

    pub(super) fn is_suspect(&self, node: Option<&Node<Kind>>) -> bool {
        node.is_some_and(|node| self.suspects.contains(node))
    }

    /// Whether the prefixes in the old text of `node` continue the containers that are now open.
    pub(super) fn is_aligned(&mut self, node: &Node<Kind>) -> bool {
        node.parent().map_or(self.prefix.is_empty(), |parent| self.continues(&parent))
    }

    /// The same, for the prefixes of the lines in `container`.
    pub(super) fn continues(&mut self, container: &Node<Kind>) -> bool {
        self.old_prefix.take_if(|(known, _)| known != container);
        let known = || (container.clone(), prefix_in(Some(container.clone())));
        self.old_prefix.get_or_insert_with(known).1 == self.prefix
    }

    /// Runs `write` inside a container whose lines go on with `prefix`.
    pub(super) fn inside(&mut self, prefix: &str, write: impl FnOnce(&mut Self)) {
        self.prefix += prefix;
        write(self);
        self.prefix.truncate(self.prefix.len() - prefix.len());
    }

    pub(super) fn end_line(&mut self) {
        let first = || self.snapshot.lines().ending(0.into()).unwrap_or("\n");
        self.out.push(self.line_ending.get_or_insert_with(first));
    }

    /// Keeps old text that ends a line, or ends the old text.
    pub(super) fn keep_lines(&mut self, range: TextRange) {
        self.out.keep(range);
        let ends_line = |last: Token<Kind>| last.text().ends_with(['\n', '\r']);
        if range.end() == self.snapshot.text_len()
            && !self.root.token_at(range.end()).is_none_or(ends_line)
        {
            self.out.leave_open();
        }
    }

    /// Ends the old text's last line, if that was just kept and has no ending.
    pub(super) fn end_last_line(&mut self) {
        if self.out.close() {
            self.end_line();
        }
    }

    pub(super) fn start_line(&mut self) {
        self.end_last_line();
        self.out.push(&self.prefix);
    }

    pub(super) fn blank_line(&mut self) {
        self.end_last_line();
        self.out.push(self.prefix.trim_end());
        self.end_line();
    }

    /// Writes text in which each `\n` goes on to a new line.
    pub(super) fn lines(&mut self, text: &str) {
        for (index, line) in text.split('\n').enumerate() {
            if index > 0 {
                self.end_line();
                self.start_line();
            }
            self.out.push(line);
        }
    }

    pub(super) fn attributes(&mut self, part: &Part) {
        match (self.source(part), part.to_node()) {
            (Some(source), _) if part.is_unchanged() => self.out.keep(source.range()),
            (source, Some(node)) => self.out.push(&markup::attributes(&node, source.as_ref())),
            (_, None) => self.out.push(part.token_text().unwrap_or_default()),
        }
    }

    /// Keeps all of a leaf but its prefixes.
    fn copy_lines(&mut self, leaf: &Node<Kind>) {
        let mut starts_line = false;
        for token in leaf.tokens().filter(|token| token.kind() != Kind::Prefix) {
            let ends_line = token.text().ends_with(['\n', '\r']);
            match (starts_line, ends_line) {
                (true, true) => self.out.push(self.prefix.trim_end()),
                (true, false) => self.start_line(),
                (false, _) => {}
            }
            self.keep_lines(token.range());
            starts_line = ends_line;
        }
    }
}

/// What continues `container` and those around it.
fn prefix_in(container: Option<Node<Kind>>) -> String {
    let containers: Vec<_> = std::iter::successors(container, Node::parent).collect();
    let mut prefix = String::new();
    for container in containers.iter().rev() {
        match container.kind() {
            Kind::Quote | Kind::Alert => prefix += "> ",
            Kind::FootnoteDefinition => prefix += "    ",
            Kind::ListItem => prefix += &list::Marker::of(container).continuation(prefix.len()),
            _ => {}
        }
    }
    prefix
}

/// Whether it is indentation whose width depends on its column.
fn is_tab(element: &Element<Kind>) -> bool {
    match element.kind() {
        Kind::SplitTab1 | Kind::SplitTab2 | Kind::SplitTab3 => true,
        kind => kind == Kind::Indent && element.text().contains('\t'),
    }
}

fn is_indented(block: &Node<Kind>) -> bool {
    block.kind() == Kind::IndentedCode
        || block.tokens().next().is_some_and(|first| first.text().starts_with([' ', '\t']))
}

/// Whether it ends inside a fence.
fn is_left_open(block: &Node<Kind>) -> bool {
    use Kind::*;
    let last_child = |node: &Node<Kind>| node.last_element()?.into_node();
    std::iter::successors(Some(block.clone()), last_child).any(|node| {
        let tokens = std::iter::successors(node.last_element(), Element::previous_sibling);
        let last_fence = || tokens.take(3).find(|it| it.kind() == Fence);
        matches!(node.kind(), FencedCode | CodeCell | RawBlock | Div | FencedNote)
            && last_fence().is_none_or(|last| node.token(Fence).map(Into::into) == Some(last))
    })
}
