//! The page's HTML: the library's, made richer.
//!
//! | Step | Module | Runs on |
//! |---|---|---|
//! | Show what the library keeps as text, such as captions | `compose`, `quarto` | The whole document |
//! | Clean raw HTML | [`Sanitizer`] | What has changed |
//! | Settle what depends on other blocks | `headings`, `cross_references`, `macros` | The whole document |
//! | Cut it into a flat list, and compare that with the last | `blocks` | The whole document |
//! | Highlight code and typeset math, which is slow | `decorate` | What has changed |
//!
//! Each step's result follows from the text alone, so an updated page equals a new one.

mod blocks;
mod compose;
mod cross_references;
mod decorate;
mod grid_table;
mod headings;
mod highlight;
mod macros;
mod markup;
mod math;
mod quarto;
mod title;

use std::ops::Range;

use imara_diff::{Algorithm, Diff, InternedInput};
use regreen::Snapshot;
use regreen_markdown::Markdown;
use serde::Serialize;

use self::markup::Markup;
use crate::{
    Preview,
    sanitize::{Sanitizer, mixed_preview},
};

pub(super) struct Page {
    pub(super) preview: Preview,
    sanitizer: Sanitizer,
    /// The blocks before they are decorated.
    plain: Vec<String>,
    pub(super) blocks: Vec<String>,
    /// For each box that can be ticked, the index of the preview's block that has it.
    pub(super) tasks: Vec<usize>,
}

/// Apply them in order: `start` allows for the earlier ones.
#[derive(Serialize)]
pub(super) struct Patch<'a> {
    pub(super) start: usize,
    /// `None` for all.
    pub(super) removed: Option<usize>,
    pub(super) blocks: &'a [String],
}

impl Page {
    pub(super) fn new(document: &Snapshot<Markdown>) -> Self {
        let (sanitizer, plain, blocks, tasks) = Default::default();
        let mut page = Self { preview: mixed_preview(document), sanitizer, plain, blocks, tasks };
        page.refresh();
        page
    }

    pub(super) fn update(&mut self, document: &Snapshot<Markdown>) -> Vec<Patch<'_>> {
        self.preview.update(document);
        self.refresh()
    }

    fn refresh(&mut self) -> Vec<Patch<'_>> {
        let (grammar, mixed) = (*self.preview.document().grammar(), compose::page(&self.preview));
        let html = self.sanitizer.clean(mixed.html);
        self.tasks = mixed.tasks;

        let mut markup = Markup::of(&html);
        headings::identify(&mut markup, grammar);
        macros::expand(&mut markup);
        if grammar == Markdown::quarto() {
            cross_references::resolve(&mut markup, mixed.numbers_sections);
        }
        let plain = blocks::cut(&markup);

        let changes = changes(&self.plain, &plain);
        let (mut old, mut blocks, mut done) = (self.blocks.drain(..), Vec::new(), 0);
        for (removed, added) in &changes {
            blocks.extend(old.by_ref().take(removed.start - done));
            old.by_ref().take(removed.len()).for_each(drop);
            blocks.extend(plain[added.clone()].iter().map(|it| decorate::block(it, grammar)));
            done = removed.end;
        }
        blocks.extend(old);
        (self.plain, self.blocks) = (plain, blocks);
        let patches = changes.into_iter().map(|(removed, added)| Patch {
            start: added.start,
            removed: Some(removed.len()),
            blocks: &self.blocks[added],
        });
        patches.collect()
    }
}

/// The stretches that differ, each in `old` and in `new`.
fn changes(old: &[String], new: &[String]) -> Vec<(Range<usize>, Range<usize>)> {
    let mut input = InternedInput::default();
    input.update_before(old.iter().map(String::as_str));
    input.update_after(new.iter().map(String::as_str));
    let wide = |range: Range<u32>| range.start as usize..range.end as usize;
    let diff = Diff::compute(Algorithm::Histogram, &input);
    diff.hunks().map(|hunk| (wide(hunk.before), wide(hunk.after))).collect()
}
