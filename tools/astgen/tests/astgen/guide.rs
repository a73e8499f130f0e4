//! The views of the guide's language. The guide shows these tests.

use regreen::Document;
use regreen_astgen::Views;

use crate::config::{Config, Kind, SAMPLE, ast};

const GRAMMAR: &str = include_str!("../../../../examples/config/config.ungram");
const MODULE: &str = "../../examples/config/ast.rs";

#[test]
fn the_views_are_current() -> Result<(), regreen_astgen::Error> {
    Views::<Kind>::new(GRAMMAR)?.check_file(MODULE)
}

#[test]
fn trees_follow_the_grammar_file() -> Result<(), Box<dyn std::error::Error>> {
    let (views, doc) = (Views::new(GRAMMAR)?, Document::new(Config, SAMPLE)?);
    views.check_tree(&doc.root(), ast::parts)?;
    for node in doc.root().walk().filter_map(|(_, it)| it.into_node()) {
        views.check_broken(&doc, &node, " ", ast::parts)?;
    }
    Ok(())
}
