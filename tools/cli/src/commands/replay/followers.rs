//! What a replay keeps up to date beside the tree.

use regreen::{Document, Grammar, Patterns, Snapshot};
use regreen_markdown::Markdown;
use regreen_pattern::{Matches, Pattern};
use regreen_preview::Preview;

use super::Args;

/// What follows the document through its edits.
pub trait Follower<G: Grammar> {
    fn follow(&mut self, _: &Snapshot<G>) {}

    /// Says where it differs from one that starts at the document's current text.
    fn verify(&self, _: &Snapshot<G>, _: &Args) -> Result<(), String> {
        Ok(())
    }
}

impl<G: Grammar> Follower<G> for () {}

impl Follower<Markdown> for Preview {
    fn follow(&mut self, document: &Snapshot<Markdown>) {
        self.update(document);
    }

    fn verify(&self, _: &Snapshot<Markdown>, args: &Args) -> Result<(), String> {
        let fresh = args.trust.preview(self.document());
        let equal = self.blocks(..).zip(fresh.blocks(..)).take_while(|(a, b)| a == b).count();
        match equal == self.block_count().max(fresh.block_count()) {
            true => Ok(()),
            false => Err(format!("the preview differs from a fresh render at block {equal}")),
        }
    }
}

pub struct Search<G: Patterns> {
    pattern: Pattern<G>,
    matches: Matches<G>,
}

impl<G: Patterns> Search<G> {
    pub fn new(pattern: &Pattern<G>, document: &Snapshot<G>) -> Self {
        let mut search = Self { pattern: pattern.clone(), matches: Matches::new(pattern) };
        search.follow(document);
        search
    }

    pub fn count(&self) -> usize {
        self.matches.all().len()
    }
}

impl<G: Patterns> Follower<G> for Search<G> {
    fn follow(&mut self, document: &Snapshot<G>) {
        self.matches.update(document);
    }

    fn verify(&self, document: &Snapshot<G>, _: &Args) -> Result<(), String> {
        let fresh = Document::new(document.grammar().clone(), &document.text());
        let fresh = self.pattern.find(&fresh.map_err(|error| error.to_string())?.snapshot());
        let kept = self.matches.all();
        let equal = kept.iter().zip(&fresh).take_while(|(a, b)| a == b).count();
        match kept.get(equal).or(fresh.get(equal)) {
            Some(it) => Err(format!("the matches differ from a fresh search at {:?}", it.range())),
            None => Ok(()),
        }
    }
}
