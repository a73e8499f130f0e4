//! `{#id .class key=value}`

use regreen::Draft;
use regreen_markdown::{Kind, Markdown};

use super::{Lowered, Lowering, Part, holding, token};
use crate::ast::Attr;

/// The parts of an `Attributes` node.
pub(super) fn attributes(attr: &Attr) -> Vec<Part> {
    let id = (!attr.id.is_empty()).then(|| token(Kind::Identifier, &format!("#{}", attr.id)));
    let classes = attr.classes.iter().map(|class| token(Kind::Class, &format!(".{class}")));
    let pair = |(key, value): &(String, String)| {
        Draft::node(Kind::Pair, [token(Kind::Name, key), holding(Kind::Value, value)])
    };
    id.into_iter().chain(classes).chain(attr.pairs.iter().map(pair)).collect()
}

impl Lowering<'_> {
    pub(super) fn optional_attributes(&self, attr: &Attr) -> Lowered<Option<Part>> {
        if attr.is_empty() {
            return Ok(None);
        }
        self.require(Markdown::quarto(), "identifiers, classes or attributes")?;
        Ok(Some(Draft::node(Kind::Attributes, attributes(attr))))
    }
}
