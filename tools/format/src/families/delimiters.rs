//! `*` or `_`, around emphasis and strong emphasis.

use std::ops::Range;

use regreen::{Document, Element, ElementRef, Node, TextEdit, TextRange, TextSize, Token};
use regreen_markdown::{Kind, Markdown};

use crate::{
    flow::Flow,
    inlines::{holds_prose, is_own_label},
    pandoc,
    planner::{Planner, Reason, unless},
};

/// The signs of emphasis and of strong emphasis.
type Signs = [Option<&'static str>; 2];

/// A span that has the other sign.
struct Span {
    node: Node<Kind>,
    sign: &'static str,
    /// The paragraph, heading or cell.
    block: Node<Kind>,
}

pub(super) fn plan(planner: &mut Planner, signs: Signs) {
    let mut spans = Vec::new();
    for (kind, sign) in [Kind::Emphasis, Kind::Strong].into_iter().zip(signs) {
        let Some(sign) = sign else { continue };
        for node in planner.nodes_where(kind, |range| !planner.text[range].starts_with(sign)) {
            let block = node.ancestors().find(|it| !holds_prose(it.kind()));
            let span = Span { node, sign, block: block.expect("an inline is in a block") };
            match span.check(planner, signs) {
                Ok(()) => spans.push(span),
                Err(reason) => drop(planner.offer(&span.node, Err(reason))),
            }
        }
    }
    spans.sort_by_key(|span| span.node.range().start());
    for spans in spans.chunk_by(|a, b| a.block == b.block) {
        let text = planner.text;
        let has_tex = planner.is_quarto() && pandoc::has_raw_tex(&spans[0].block);
        let (flow, mut in_prose) = (Flow::with_markup(&spans[0].block, planner), Vec::new());
        for span in spans {
            match span.edits().iter().find_map(|it| flow.as_ref()?.markup_at(it.range())) {
                Some(reason) => drop(planner.offer(&span.node, Err(reason))),
                None => in_prose.push(span),
            }
        }
        let are_safe =
            in_prose.iter().all(|it| it.is_plain(text)) || pair_alike(&in_prose, planner.grammar);
        for span in in_prose {
            let is_unsafe = !are_safe && !span.is_plain(text);
            let hazard = unless(has_tex, "Pandoc may read it as part of raw TeX")
                .and(unless(is_unsafe, "its delimiters could pair differently"));
            planner.offer(&span.node, hazard.map(|()| span.edits().into()));
        }
    }
}

impl Span {
    fn marker_len(&self) -> usize {
        marker_len(&self.node)
    }

    fn edits(&self) -> [TextEdit; 2] {
        let (range, marker) = (self.node.range(), self.sign.repeat(self.marker_len()));
        let len = TextSize::of(&marker);
        [range.start(), range.end() - len]
            .map(|at| TextEdit::replace(TextRange::at(at, len), &marker))
    }

    /// The characters before and after it.
    fn neighbours(&self, text: &str) -> [char; 2] {
        let (block, range) = (self.block.range(), self.node.range());
        let before = text[TextRange::new(block.start(), range.start())].chars().next_back();
        let after = text[TextRange::new(range.end(), block.end())].chars().next();
        [before, after].map(|it| it.unwrap_or(' '))
    }

    fn check(&self, planner: &Planner, signs: Signs) -> Result<(), Reason> {
        let text = planner.text;
        if self.sign == "_" {
            let [before, after] = self.neighbours(text);
            // To Pandoc a full stop is part of the word before it.
            let is_in_word = before.is_alphanumeric() || before == '.' && planner.is_quarto();
            let head = &text[..self.node.range().start().into()];
            let is_in_compound =
                head.strip_suffix('-').is_some_and(|it| it.ends_with(char::is_alphabetic));
            unless(
                is_in_compound && !planner.is_quarto(),
                "after a hyphen, an underscore is text to kramdown",
            )?;
            unless(is_in_word || after.is_alphanumeric(), "an underscore inside a word is text")?;
            unless(self.touches_template(text), "an underscore could end up inside a word")?;
            unless(self.touches_bare_link(), "an underscore could become part of a bare link")?;
        }
        let is_after_stop =
            self.sign == "*" && planner.is_quarto() && self.neighbours(text)[0] == '.';
        unless(is_after_stop, "after a full stop, an underscore is text to Pandoc")?;
        let is_label = self.node.ancestors().any(|it| is_own_label(it.view()));
        unless(is_label, "it is part of a link's label")?;
        let holds_sign =
            |it: Token<Kind>| it.kind() == Kind::Text && holds_delimiter(it.text(), self.sign);
        let has_sign =
            text[self.node.range()].contains(self.sign) && self.node.tokens().any(holds_sign);
        unless(has_sign, "its text holds the new delimiter")?;

        self.check_nesting(planner, signs)
    }

    /// Of `***a***` the outer span is always the emphasis, and `**a**` is never two spans.
    fn check_nesting(&self, planner: &Planner, signs: Signs) -> Result<(), Reason> {
        let takes_sign = |it: &Node<Kind>| match signs[marker_len(it) - 1] {
            Some(sign) => sign == self.sign,
            None => planner.text[it.range()].starts_with(self.sign),
        };
        let nested = [
            self.node.parent().map(|outer| (outer, self.node.clone())),
            self.node.children().next().map(|inner| (self.node.clone(), inner)),
        ];
        for (outer, inner) in nested.iter().flatten() {
            if usize::from(outer.range().len() - inner.range().len()) != 2 * marker_len(outer) {
                continue;
            }
            match (outer.kind(), inner.kind()) {
                (Kind::Emphasis | Kind::Strong, Kind::Emphasis) => unless(
                    takes_sign(outer) && takes_sign(inner),
                    "its delimiters would merge with those next to them",
                )?,
                (Kind::Emphasis, Kind::Strong) => {
                    unless(planner.is_quarto(), "Pandoc nests `***` the other way round")?
                }
                _ => {}
            }
        }
        Ok(())
    }

    fn touches_template(&self, text: &str) -> bool {
        let Range { start, end } = Range::<usize>::from(self.node.range());
        ["}}", "%}"].iter().any(|it| text[..start].ends_with(it))
            || ["{{", "{%"].iter().any(|it| text[end..].starts_with(it))
    }

    fn touches_bare_link(&self) -> bool {
        let first = self.node.first_element().and_then(|it| it.next_sibling());
        let last = self.node.last_element().and_then(|it| it.previous_sibling());
        let is_link =
            |it: &Element<Kind>| matches!(it.kind(), Kind::Autolink | Kind::EmailAutolink);
        [first, last].iter().flatten().any(|it| is_link(it) && !it.text().starts_with('<'))
    }

    /// Whether its first marker can only open, its second can only close, and nothing is between them
    /// but text. Such a span pairs up before any other, with either sign.
    fn is_plain(&self, text: &str) -> bool {
        let (source, len) = (&text[self.node.range()], self.marker_len());
        let (inside, [before, after]) = (&source[len..source.len() - len], self.neighbours(text));
        inside.starts_with(char::is_alphanumeric)
            && inside.ends_with(char::is_alphanumeric)
            && !inside.contains(['*', '_', '@', '/', '.'])
            && self.node.children().next().is_none()
            && " \t\n\r([\"".contains(before)
            && " \t\n\r)]\".,:;!?".contains(after)
    }
}

/// A single underscore inside a word is none.
fn holds_delimiter(text: &str, sign: &str) -> bool {
    text.match_indices(sign).any(|(at, _)| {
        let is_in_word = text[..at].ends_with(char::is_alphanumeric)
            && text[at + 1..].starts_with(char::is_alphanumeric);
        sign == "*" || !is_in_word
    })
}

fn marker_len(span: &Node<Kind>) -> usize {
    if span.kind() == Kind::Strong { 2 } else { 1 }
}

/// How runs of delimiters pair depends on all the others in their block, and on its bare links and
/// citations. So this asks the grammar how the block's inlines read with the new signs.
fn pair_alike(spans: &[&Span], grammar: Markdown) -> bool {
    const LEAD: &str = "a ";
    let block = &spans[0].block;
    let mut line = String::from(LEAD);
    for token in block.tokens() {
        match token.kind() {
            Kind::Prefix | Kind::Newline | Kind::SoftBreak => {
                line += &" ".repeat(token.text().len())
            }
            _ => line += token.text(),
        }
    }
    let read = |line: &str| Document::new(grammar, line).map(|it| it.root());
    let old = read(&line);
    for edit in spans.iter().flat_map(|it| it.edits()) {
        let range = edit.range() - block.range().start() + TextSize::of(LEAD);
        line.replace_range(Range::<usize>::from(range), edit.text());
    }
    matches!((old, read(&line)), (Ok(old), Ok(new)) if have_one_shape(&old, &new))
}

/// Whether they differ only in the characters of their tokens.
fn have_one_shape(a: &Node<Kind>, b: &Node<Kind>) -> bool {
    let outline = |element: ElementRef<'_, Kind>| (element.kind(), element.range());
    a.view().walk().map(outline).eq(b.view().walk().map(outline))
}
