//! The engine, through its public API.

mod answers;
mod attempts;
mod conditions;
mod diagnostics;
mod diff;
mod edits;
mod guide;
mod indentation;
mod lexing;
mod limits;
mod lines;
mod lists;
mod long_edits;
mod markup;
mod operators;
mod oracle;
mod precedence;
mod respelling;
mod rewrite;
mod splitting;
mod threads;
mod trees;
mod writer;

use regreen::{Document, TextRange};
use regreen_json::Json;

fn json(text: &str) -> Document<Json> {
    Document::new(Json::with_comments(), text).unwrap()
}

fn range(start: usize, end: usize) -> TextRange {
    TextRange::new((start as u32).into(), (end as u32).into())
}

fn numbers(count: usize) -> String {
    format!("[{}]", (0..count).map(|n| n.to_string()).collect::<Vec<_>>().join(", "))
}

/// Declares a grammar with JSON's tokens and this root rule.
macro_rules! grammar {
    ($name:ident, |$p:ident| $body:expr) => {
        struct $name;

        impl regreen::Grammar for $name {
            type Kind = regreen_json::Kind;
            type Context = ();
            const ROOT: Self::Kind = regreen_json::Kind::Root;

            fn parse($p: &mut regreen::Parser<Self>) {
                $body
            }
        }
    };
}

use grammar;
