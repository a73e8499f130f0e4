//! Turns the tree of a parsed pattern into its parts.

use std::{iter, mem};

use regreen::{ElementRef, NodeRef, Patterns, TextRange, TextSize};

use super::{Form, Gap, Part, Reading, holes::Hole};
use crate::roles::{
    LINE_ENDS, is_bare_list, is_comment, is_layout, is_list, is_separator, is_space, is_terminator,
    is_wrapper, only_child, text_of,
};

type Fault = (TextRange, &'static str);

/// Reads the range `own` of `code`, in which the `holes` are at `places`.
pub fn compile<G: Patterns>(
    root: NodeRef<'_, G::Kind>,
    code: &str,
    own: TextRange,
    holes: &[Hole],
    places: &[TextRange],
) -> Result<Reading<G::Kind>, Fault> {
    let tokens = root.walk().within(own).filter_map(ElementRef::into_token);
    let significant = tokens.clone().filter(|&it| !is_layout(ElementRef::Token(it)));
    let range = significant
        .map(|it| it.range())
        .filter(|&it| own.contains_range(it))
        .reduce(TextRange::cover);
    let range = range.unwrap_or(TextRange::empty(own.end()));
    let comments = |keep: &dyn Fn(TextRange) -> bool| {
        let comments = tokens.clone().filter(|&it| is_comment(it) && keep(it.range()));
        comments.map(|it| it.text().trim_end().to_owned()).collect()
    };

    let mut compiler = Compiler::<G> { code, range, holes, places, met: 0, parts: Vec::new() };
    let parent = if range.is_empty() { root } else { compiler.parent_in(root) };
    compiler.node(parent, Gap::default(), range.start())?;
    if let Some(&place) = places.get(compiler.met) {
        return Err((place, "a hole stands for whole nodes, and none starts and ends here"));
    }
    let reading = Reading {
        parts: compiler.parts,
        comments: [
            comments(&|it| it.end() <= range.start()),
            comments(&|it| it.start() >= range.end()),
        ],
        is_guess: false,
    };
    if reading.children(0).count() > 1 && !is_list::<G>(parent.kind()) {
        return Err((range, "this is no whole node, and no run of items"));
    }
    Ok(reading)
}

struct Compiler<'a, G: Patterns> {
    code: &'a str,
    /// From the pattern's first token to its last.
    range: TextRange,
    holes: &'a [Hole],
    places: &'a [TextRange],
    /// How many holes have their parts.
    met: usize,
    parts: Vec<Part<G::Kind>>,
}

impl<G: Patterns> Compiler<'_, G> {
    /// The node whose children the pattern is.
    fn parent_in<'t>(&self, mut node: NodeRef<'t, G::Kind>) -> NodeRef<'t, G::Kind> {
        while let Some(child) = node.children().find(|it| it.range().contains_range(self.range)) {
            if self.is_own(ElementRef::Node(child)) && !(is_bare_list::<G>(child.kind())) {
                break;
            }
            node = child;
        }
        node
    }

    /// Whether it is in the pattern, but for a terminator that the fragment supplies.
    fn is_own(&self, element: ElementRef<'_, G::Kind>) -> bool {
        let range = element.range();
        let lacks_terminator = |node: NodeRef<'_, G::Kind>| {
            let mut outside = node
                .tokens()
                .map(ElementRef::Token)
                .filter(|it| it.range().end() > self.range.end());
            outside.all(|it| is_layout(it) || is_terminator::<G>(it))
        };
        self.range.contains(range.start())
            && (range.end() <= self.range.end()
                || element.into_node().is_some_and(lacks_terminator))
    }

    /// The recursion is as deep as the pattern, which the parser bounds.
    fn node(&mut self, node: NodeRef<'_, G::Kind>, gap: Gap, start: TextSize) -> Result<(), Fault> {
        let (index, kind) = (self.parts.len(), node.kind());
        self.parts.push(Part { form: Form::Node(kind), end: 0, gap, tail: Gap::default() });
        let line = self.code[..start.into()].rsplit(LINE_ENDS).next().unwrap_or_default();
        let base = line.len() - line.trim_start().len();
        let (mut gap, mut skipped) = (Gap::default(), TextSize::new(0));
        let mut elements = node.elements().peekable();
        while let Some(element) = elements.next() {
            let range = element.range();
            if range.start() < skipped
                || range.intersect(self.range).is_none_or(TextRange::is_empty)
            {
                continue;
            }
            match element {
                ElementRef::Token(it) if is_space(it) => {
                    let is_more = |it: &ElementRef<'_, _>| it.into_token().is_some_and(is_space);
                    let last = iter::from_fn(|| elements.next_if(is_more)).last();
                    gap.push_space(&self.code[range.cover(last.unwrap_or(element).range())], base);
                }
                ElementRef::Token(it)
                    if is_layout(element) || is_separator::<G>(kind, it.text()) =>
                {
                    gap.push(it);
                }
                _ if !self.is_own(element) => {
                    return Err((self.range, "this is only part of a node"));
                }
                _ => skipped = self.element(node, element, mem::take(&mut gap))?,
            }
        }
        (self.parts[index].end, self.parts[index].tail) = (self.parts.len(), gap);
        Ok(())
    }

    /// Says how far it read, which for a run may be past `element`.
    fn element(
        &mut self,
        parent: NodeRef<'_, G::Kind>,
        mut element: ElementRef<'_, G::Kind>,
        gap: Gap,
    ) -> Result<TextSize, Fault> {
        let range = element.range();
        if let Some((form, end)) = self.hole(parent, element) {
            self.met += 1;
            self.leaf(form, gap);
            return Ok(end);
        }
        while is_wrapper::<G>(element.kind()) && !is_list::<G>(element.kind()) {
            // A statement that the fragment ends is its expression.
            let unended = element.into_node().filter(|_| range.end() > self.range.end());
            match only_child(element).or_else(|| unended?.elements().next()) {
                Some(child)
                    if child.range().end() == element.range().end().min(self.range.end()) =>
                {
                    element = child
                }
                _ => break,
            }
        }
        match element {
            ElementRef::Node(node) => self.node(node, gap, range.start())?,
            ElementRef::Token(token) => {
                self.leaf(Form::Token(token.kind(), token.text().to_owned()), gap)
            }
        }
        Ok(range.end())
    }

    /// The next hole and its end, if it starts with `element` and is no deeper in it.
    fn hole(
        &self,
        parent: NodeRef<'_, G::Kind>,
        element: ElementRef<'_, G::Kind>,
    ) -> Option<(Form<G::Kind>, TextSize)> {
        let (hole, place) = (self.holes.get(self.met)?, *self.places.get(self.met)?);
        let (kind, range, name) = (element.kind(), element.range(), hole.name.clone());
        let is_own_list = is_bare_list::<G>(kind)
            || hole.is_run && is_list::<G>(kind) && !is_list::<G>(parent.kind()) && {
                // The sample is the list's items, and not a list with brackets of its own.
                let first = element.into_node().and_then(|it| it.elements().next());
                first.and_then(text_of).is_none()
            };
        if range.start() != place.start() || is_own_list {
            return None;
        } else if !hole.is_run {
            let is_token = element.into_token().is_some();
            return (range == place).then_some((Form::Hole { name, kind, is_token }, place.end()));
        }
        // `$$$A;` is a run of statements, as `$$$A` is.
        let rest = element.into_node().into_iter().flat_map(|it| it.elements());
        let mut rest = rest.filter(|&it| it.range().end() > place.end() && !is_layout(it));
        let is_statement = is_wrapper::<G>(kind)
            && range.end() > place.end()
            && rest.all(|it| is_terminator::<G>(it));
        let ends_here = range.end() <= place.end()
            && parent.elements().any(|it| it.range().end() == place.end());
        (ends_here || is_statement).then_some((Form::Run { name }, place.end().max(range.end())))
    }

    fn leaf(&mut self, form: Form<G::Kind>, gap: Gap) {
        self.parts.push(Part { form, end: self.parts.len() + 1, gap, tail: Gap::default() });
    }
}
