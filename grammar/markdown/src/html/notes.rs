//! Footnotes, with GitHub's markup.

use std::fmt::Write;

use regreen::{AstNode, Node, SmolStr};

use super::{escape, parts::Renderer};
use crate::{
    Kind,
    ast::{FootnoteDefinition, FootnoteReference, InlineNote},
};

/// One reference to a note.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mention {
    /// The note's [`note_name`].
    pub name: SmolStr,
    /// The note's number, from 1.
    pub number: usize,
    /// Which of the note's mentions this is, from 1.
    pub count: usize,
}

/// What follows `fn` and `fnref` in the identifiers of a footnote definition or an inline note.
pub fn note_name(body: &Node<Kind>, number: usize) -> SmolStr {
    let Some(definition) = FootnoteDefinition::cast(body.clone()) else {
        return number.to_string().into();
    };
    let mut name = "-".to_owned();
    escape::url(&definition.label(), &mut name);
    name.into()
}

impl Renderer<'_> {
    pub(super) fn mention(&mut self, node: &Node<Kind>) {
        let Some(Mention { name, number, count }) = self.lookup.mention(node) else {
            let label = FootnoteReference::cast(node.clone()).map(|it| it.label());
            return self.text(&format!("[^{}]", label.unwrap_or_default()));
        };
        let suffix = suffix(count);
        self.push(&format!(
            "<sup class=\"footnote-ref\"><a href=\"#fn{name}\" id=\"fnref{name}{suffix}\" \
             data-footnote-ref>{number}</a></sup>"
        ));
    }

    /// The start of the section that holds all notes.
    pub fn open_notes(&mut self) {
        self.push("<section class=\"footnotes\" data-footnotes>\n<ol>\n");
    }

    /// Its end.
    pub fn close_notes(&mut self) {
        self.push("</ol>\n</section>\n");
    }

    /// The start of a note, which ends as an item does.
    pub fn open_note(&mut self, mention: &Mention) {
        self.out.extend(["<li id=\"fn", &mention.name, "\">\n"]);
    }

    /// The body of an inline note.
    pub fn inline_note(&mut self, note: &InlineNote) {
        self.push("<p>");
        self.inlines(note.inlines());
        self.push("</p>\n");
    }

    /// A link to each mention up to the `last`, perhaps inside the paragraph that was just written.
    pub fn links_back(&mut self, last: &Mention, in_paragraph: bool) {
        let Mention { name, number, .. } = last;
        let ending = if in_paragraph { "</p>\n" } else { "\n" };
        if in_paragraph {
            self.out.truncate(self.out.len() - ending.len());
        }
        for count in 1..=last.count {
            let (space, suffix) = (if in_paragraph || count > 1 { " " } else { "" }, suffix(count));
            let count = match count {
                1 => String::new(),
                _ => format!("<sup class=\"footnote-ref\">{count}</sup>"),
            };
            write!(
                self.out,
                "{space}<a href=\"#fnref{name}{suffix}\" class=\"footnote-backref\" \
                 data-footnote-backref data-footnote-backref-idx=\"{number}{suffix}\" \
                 aria-label=\"Back to reference {number}{suffix}\">↩{count}</a>"
            )
            .expect("a string takes any text");
        }
        self.push(ending);
    }
}

fn suffix(count: usize) -> String {
    if count > 1 { format!("-{count}") } else { String::new() }
}
