//! What a pattern need not show of a node: its wrappers, parentheses, attachments and terminator.

use regreen::{ElementRef, NodeRef, Patterns, TextRange};

use super::{Frame, Matcher};
use crate::roles::{self, content, is_parenthesis, is_terminator, is_wrapper};

impl<'t, G: Patterns> Matcher<'_, 't, G> {
    /// The node of `kind` that `element` is, inside any wrappers and parentheses.
    pub(super) fn reach(
        &mut self,
        part: usize,
        kind: G::Kind,
        mut element: ElementRef<'t, G::Kind>,
        is_outermost: bool,
    ) -> Option<NodeRef<'t, G::Kind>> {
        let parts = &self.program.reading.parts;
        let is_last = is_outermost && parts[part].end == parts.len();
        if is_last && element.kind() != kind && is_wrapper::<G>(element.kind()) {
            let node = element.into_node()?;
            if node.elements().next_back().is_some_and(is_terminator::<G>) {
                element = node.elements().next()?;
                self.bounds[part].range = element.range();
            }
        }
        while element.kind() != kind {
            element = content::<G>(element)?;
        }
        element.into_node()
    }

    /// Adds the children of `node` that the children of `part` must match.
    pub(super) fn list_children(
        &mut self,
        part: usize,
        node: NodeRef<'t, G::Kind>,
        is_outermost: bool,
    ) {
        let reading = &self.program.reading;
        let has =
            |text: &str| reading.children(part).any(|it| reading.form(it).text() == Some(text));
        let skips_parentheses =
            G::OPTIONAL_PARENTHESES.contains(&node.kind()) && !has(G::PARENTHESES[0]);
        let (start, mut range) = (self.elements.len(), self.bounds[part].range);
        self.elements.extend(
            roles::parts::<G>(node).filter(|&it| !(skips_parentheses && is_parenthesis::<G>(it))),
        );
        let is_last = is_outermost && reading.parts[part].end == reading.parts.len();
        if let [.., last, terminator] = self.elements[start..]
            && is_last
            && is_terminator::<G>(terminator)
            && !G::TERMINATOR.is_some_and(has)
        {
            self.elements.pop();
            range = TextRange::new(range.start(), last.range().end());
        }
        self.bounds[part].range = range;
    }

    /// Whether the children of a node are all attachments up to this one.
    pub(super) fn is_at_attachment(&self, frame: usize, at: usize) -> bool {
        let Frame { start, end, .. } = self.frames[frame];
        frame > 0
            && at < end
            && self.elements[start..=at].iter().rev().all(|it| G::ATTACHMENTS.contains(&it.kind()))
    }

    /// Leaves the attachments that were passed over at its start out of a match.
    pub(super) fn trim(&mut self) {
        let reading = &self.program.reading;
        let depth = (1..)
            .take_while(|&it| reading.kind(it).is_some() && reading.parts[it].end > it + 1)
            .count();
        let Some(first) = (1..=depth + 1).rev().map(|it| self.bounds[it]).find(|it| it.items > 0)
        else {
            return;
        };
        let start = self.bounds[1].range.start();
        let is_passed = |it: &Frame| {
            it.range.start() == start
                && self.elements.get(it.start).is_some_and(|it| {
                    G::ATTACHMENTS.contains(&it.kind()) && it.range().start() == start
                })
        };
        if self.frames.iter().skip(1).take(depth).any(is_passed)
            && !reading.form(depth + 1).is_run()
        {
            for bound in &mut self.bounds[1..=depth] {
                bound.range = TextRange::new(first.range.start(), bound.range.end());
            }
        }
    }
}
