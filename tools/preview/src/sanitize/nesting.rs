//! Writes tags so that they nest: it adds the end tags that HTML implies, and drops stray ones.
//!
//! Safety does not rest on this, since the sanitizer comes after it. It keeps a mistake in raw HTML
//! from spoiling the Markdown around it, bounds the parser's work, and keeps all content in its order.

use std::mem;

use crate::tags::{is_block, is_heading, is_void};

/// An HTML parser looks through all open elements at many tags. So a raw tag inside this many is
/// left out, and its content stays.
const DEEPEST: usize = 128;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Origin {
    /// The renderer.
    Own,
    Raw,
    /// Raw HTML that has no end tag for it.
    Unended,
}

struct Open {
    name: String,
    /// Whether the renderer wrote it. A raw end tag matches only a raw element.
    is_own: bool,
    /// Whether it ends at the next block of Markdown. An unended `<div>` on a line of its own is meant
    /// for all that follows, but a heading or a tag in a sentence is not.
    is_brief: bool,
}

#[derive(Default)]
pub(super) struct Nesting {
    html: String,
    open: Vec<Open>,
    /// Whether the renderer is in a paragraph, though a raw block may have closed its element.
    is_in_paragraph: bool,
}

impl Nesting {
    pub(super) fn is_at_top(&self) -> bool {
        self.open.is_empty()
    }

    /// Closes what is open, and gives what has been written since the last call.
    pub(super) fn take(&mut self) -> String {
        self.close_from(0);
        mem::take(&mut self.html)
    }

    pub(super) fn text(&mut self, html: &str) {
        if !html.trim_ascii().is_empty() {
            self.enter_cell();
        }
        self.html.push_str(html);
    }

    pub(super) fn start(&mut self, name: &str, tag: &str, origin: Origin) {
        let is_own = origin == Origin::Own;
        if is_own && is_block(name) {
            self.close_brief();
            self.is_in_paragraph = name == "p";
        }
        if let Some(level) = level_in_table(name).filter(|&level| level > 0) {
            let holds = |it: &str| level_in_table(it).is_some_and(|outer| outer < level);
            let Some(table) = self.find(|it| it == "table", |_| true) else { return };
            let holders = self.open[table..].iter().take_while(|it| holds(&it.name)).count();
            self.close_from(table + holders);
        } else {
            self.close_implied(name);
            self.enter_cell();
        }
        if is_void(name) {
            self.html.push_str(tag);
        } else if is_own || self.open.len() < DEEPEST {
            self.html.push_str(tag);
            let is_brief = origin == Origin::Unended && (self.is_in_paragraph || is_heading(name));
            self.open.push(Open { name: name.to_owned(), is_own, is_brief });
        }
    }

    pub(super) fn end(&mut self, name: &str, is_own: bool) {
        if is_own && name == "p" {
            self.close_brief();
            self.is_in_paragraph = false;
        }
        let matches = |it: &Open| {
            it.is_own == is_own && (it.name == name || is_heading(name) && is_heading(&it.name))
        };
        // A stray tag in a cell does not end the table.
        let is_wall = |it: &Open| !is_own && it.name == "table";
        if let Some(index) = self.open.iter().rposition(|it| matches(it) || is_wall(it))
            && matches(&self.open[index])
        {
            self.close_from(index);
        }
    }

    fn close_brief(&mut self) {
        self.open.iter().position(|it| it.is_brief).into_iter().for_each(|it| self.close_from(it));
    }

    /// Ends the elements that a start tag with this name ends.
    fn close_implied(&mut self, name: &str) {
        let is_passed = |it: &str| level_in_table(it).is_none() && (!is_block(it) || it == "div");
        if is_block(name)
            && let Some(paragraph) = self.find(|it| it == "p", |it| !is_block(it))
        {
            self.close_from(paragraph);
        }
        let sibling = match name {
            "li" => self.find(|it| it == "li", is_passed),
            "dd" | "dt" => self.find(|it| matches!(it, "dd" | "dt"), is_passed),
            _ if is_heading(name) => self.find(is_heading, |_| false),
            _ => None,
        };
        sibling.into_iter().for_each(|index| self.close_from(index));
        // The parser ends an open link at the next one, and keeps the blocks that are open in it.
        if name == "a"
            && let Some(link) = self.find(|it| it == "a", |it| level_in_table(it).is_none())
        {
            self.open.remove(link);
        }
    }

    /// A parser would move content that is in a table but in no cell to before the table.
    fn enter_cell(&mut self) {
        let level = self.open.last().and_then(|it| level_in_table(&it.name));
        if level.is_some_and(|level| level < CELL) {
            self.html.push_str("<td>");
            self.open.push(Open { name: "td".to_owned(), is_own: false, is_brief: false });
        }
    }

    /// The innermost open element that `is_wanted`, if each one inside it `is_passed`.
    fn find(
        &self,
        is_wanted: impl Fn(&str) -> bool,
        is_passed: impl Fn(&str) -> bool,
    ) -> Option<usize> {
        let index = self.open.iter().rposition(|it| is_wanted(&it.name) || !is_passed(&it.name))?;
        is_wanted(&self.open[index].name).then_some(index)
    }

    fn close_from(&mut self, index: usize) {
        for element in self.open.drain(index..).rev() {
            self.html.extend(["</", &element.name, ">"]);
        }
    }
}

const CELL: u8 = 3;

/// A part of a table holds only parts of a higher level, and those of the highest hold content.
fn level_in_table(name: &str) -> Option<u8> {
    match name {
        "table" => Some(0),
        "thead" | "tbody" | "tfoot" => Some(1),
        "tr" => Some(2),
        "td" | "th" | "caption" => Some(CELL),
        _ => None,
    }
}
