//! Footnotes, numbered by their first reference and gathered at the end, as on GitHub.

use std::{collections::HashMap, mem};

use super::{Renderer, escape};
use crate::ast::{FootnoteDefinition, FootnoteReference, InlineNote};

#[derive(Default)]
pub(super) struct Notes {
    /// In the order of their numbers.
    notes: Vec<Note>,
    indices: HashMap<FootnoteDefinition, usize>,
}

struct Note {
    body: Body,
    /// What follows `fn` and `fnref` in its identifiers.
    name: String,
    references: usize,
}

#[derive(Clone)]
enum Body {
    Defined(FootnoteDefinition),
    Inline(InlineNote),
}

impl Renderer {
    pub(super) fn footnote_reference(&mut self, reference: &FootnoteReference) {
        let label = reference.label();
        let Some(definition) = self.references.footnote(&label) else {
            return self.text(&format!("[^{label}]"));
        };
        let Notes { notes, indices } = &mut self.notes;
        let index = *indices.entry(definition.clone()).or_insert_with(|| {
            let mut name = "-".to_owned();
            escape::url(&definition.label(), &mut name);
            notes.push(Note { body: Body::Defined(definition.clone()), name, references: 0 });
            notes.len() - 1
        });
        self.refer_to(index);
    }

    pub(super) fn inline_note(&mut self, note: &InlineNote) {
        let index = self.notes.notes.len();
        let name = (index + 1).to_string();
        self.notes.notes.push(Note { body: Body::Inline(note.clone()), name, references: 0 });
        self.refer_to(index);
    }

    fn refer_to(&mut self, index: usize) {
        let note = &mut self.notes.notes[index];
        note.references += 1;
        let (name, suffix, number) = (&note.name, suffix(note.references), index + 1);
        self.out += &format!(
            "<sup class=\"footnote-ref\"><a href=\"#fn{name}\" id=\"fnref{name}{suffix}\" \
             data-footnote-ref>{number}</a></sup>"
        );
    }

    pub(super) fn note_section(&mut self) {
        // A note may refer to any other, so all are rendered before any gets its links back.
        let document = mem::take(&mut self.out);
        let mut bodies = Vec::new();
        while let Some(note) = self.notes.notes.get(bodies.len()) {
            match note.body.clone() {
                Body::Defined(definition) => self.blocks(definition.blocks()),
                Body::Inline(note) => {
                    self.push("<p>");
                    self.inlines(note.inlines());
                    self.push("</p>\n");
                }
            }
            bodies.push(mem::take(&mut self.out));
        }
        self.out = document;
        if bodies.is_empty() {
            return;
        }
        self.push("<section class=\"footnotes\" data-footnotes>\n<ol>\n");
        for (index, (note, body)) in self.notes.notes.iter().zip(bodies).enumerate() {
            let (name, links) = (&note.name, links_back(note, index + 1));
            self.out += &match body.strip_suffix("</p>\n") {
                Some(open) => format!("<li id=\"fn{name}\">\n{open} {links}</p>\n</li>\n"),
                None => format!("<li id=\"fn{name}\">\n{body}{links}\n</li>\n"),
            };
        }
        self.push("</ol>\n</section>\n");
    }
}

fn suffix(reference: usize) -> String {
    if reference > 1 { format!("-{reference}") } else { String::new() }
}

fn links_back(note: &Note, number: usize) -> String {
    let link = |reference: usize| {
        let (name, suffix) = (&note.name, suffix(reference));
        let count = match reference {
            1 => String::new(),
            _ => format!("<sup class=\"footnote-ref\">{reference}</sup>"),
        };
        format!(
            "<a href=\"#fnref{name}{suffix}\" class=\"footnote-backref\" data-footnote-backref \
             data-footnote-backref-idx=\"{number}{suffix}\" \
             aria-label=\"Back to reference {number}{suffix}\">↩{count}</a>"
        )
    };
    (1..=note.references).map(link).collect::<Vec<_>>().join(" ")
}
