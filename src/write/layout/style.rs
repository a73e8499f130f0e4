//! Reads a file's line ending and indentation from the text around an element.

use std::cell::OnceCell;

use crate::{
    Element, LineIndex, SyntaxKind, Token,
    comments::{Role, indentation, line_indentation, space_before},
};

/// How many elements of a node are read for a habit, so that a large file costs no more than a small one.
const SAMPLE: usize = 1024;

/// Each habit is looked up when it is first needed.
pub(in crate::write) struct Style<K> {
    element: Element<K>,
    line_end: OnceCell<&'static str>,
    unit: OnceCell<String>,
}

impl<K: SyntaxKind> Style<K> {
    pub(in crate::write) fn around(element: &Element<K>) -> Self {
        Self { element: element.clone(), line_end: OnceCell::new(), unit: OnceCell::new() }
    }

    pub(in crate::write) fn line_end(&self) -> &'static str {
        let before = |it: Element<K>| LineIndex::ending_in(&space_before(&it).0, 0);
        // The two halves of a CRLF may lie in two tokens.
        let inside = |it: Element<K>| {
            let token = it.into_token().filter(|it| it.text().contains(['\n', '\r']))?;
            let next = token.next_token();
            LineIndex::ending_in(&[token.text(), next.as_ref().map_or("", Token::text)].concat(), 0)
        };
        let find =
            || self.element.lineage().find_map(before).or_else(|| self.sample().find_map(inside));
        self.line_end.get_or_init(|| find().unwrap_or("\n"))
    }

    /// One level of indentation: that of the nearest block, or of the nearest item between braces.
    pub(in crate::write) fn unit(&self) -> &str {
        let step = |element: Element<K>| {
            let parent = element.parent().filter(|_| Role::of(&element) == Role::Item)?;
            let is_in_braces =
                parent.first_element()?.into_token().is_some_and(|it| it.text() == "{");
            let inner =
                indentation(Some(&element).filter(|it| is_in_braces || it.kind().is_block())?)?;
            let step = inner.strip_prefix(&line_indentation(&parent.into()))?;
            (!step.is_empty()).then(|| step.to_owned())
        };
        let find = || self.element.lineage().chain(self.sample()).find_map(step);
        self.unit.get_or_init(|| find().unwrap_or_else(|| "    ".to_owned()))
    }

    /// The first elements in the element itself, and then in the file.
    fn sample(&self) -> impl Iterator<Item = Element<K>> {
        let nodes = [self.element.clone().into_node(), self.element.ancestors().last()];
        nodes.into_iter().flatten().flat_map(|node| node.walk().take(SAMPLE).map(|(_, it)| it))
    }
}
