//! A pattern and its template in one grammar, behind a type that is the same for all grammars.

use regreen::Patterns;
use regreen_languages::{AnyGrammar, dispatch};
use regreen_pattern::{Condition, Pattern, PatternError, Template};

use super::Outcome;
use crate::{
    commands::{find::Listing, replace::Output},
    failure::Failure,
    source::Source,
};

pub trait Query: Sync {
    fn may_match(&self, text: &[u8]) -> bool;

    fn find(&self, source: &Source, text: &str, listing: Listing) -> Result<Outcome, Failure>;

    /// The kind that the pattern is read as, and the others that it could be.
    fn kinds(&self) -> Vec<String>;

    fn with_template(&self, template: &str) -> Result<Box<dyn Rewrite>, PatternError>;
}

pub trait Rewrite: Sync {
    fn quoted_name(&self) -> Option<&str>;

    fn replace(&self, source: &Source, text: &str, output: Output) -> Result<Outcome, Failure>;
}

pub fn compile(
    any: AnyGrammar,
    pattern: &str,
    conditions: &[Condition],
) -> Result<Box<dyn Query>, PatternError> {
    dispatch!(any, AnyGrammar(grammar) => {
        let grammar = grammar.searchable();
        Ok(Box::new((grammar, Pattern::with_conditions(grammar, pattern, conditions)?)))
    })
}

impl<G: Patterns> Query for (G, Pattern<G>) {
    fn may_match(&self, text: &[u8]) -> bool {
        self.1.may_match(text)
    }

    fn find(&self, source: &Source, text: &str, listing: Listing) -> Result<Outcome, Failure> {
        let (grammar, pattern) = self;
        let document = source.parse(grammar.clone(), text)?;
        listing.list(source, text, document.lines(), &pattern.find(&document))
    }

    fn kinds(&self) -> Vec<String> {
        self.1.kinds().iter().map(|it| format!("{it:?}")).collect()
    }

    fn with_template(&self, template: &str) -> Result<Box<dyn Rewrite>, PatternError> {
        let (grammar, pattern) = self;
        Ok(Box::new((grammar.clone(), Template::new(pattern, template)?)))
    }
}

impl<G: Patterns> Rewrite for (G, Template<G>) {
    fn quoted_name(&self) -> Option<&str> {
        self.1.quoted_names().next()
    }

    fn replace(&self, source: &Source, text: &str, output: Output) -> Result<Outcome, Failure> {
        let (grammar, template) = self;
        let document = source.parse(grammar.clone(), text)?;
        output.deliver(source, &document, &template.replace(&document))
    }
}
