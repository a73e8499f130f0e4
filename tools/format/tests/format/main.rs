//! The formatter, through its public API. Every case is also held to the laws.

mod blocks;
mod corpus;
mod foreign;
mod ignoring;
mod inlines;
mod layout;
mod limits;
mod lists;
mod options;
mod renderers;
mod reports;
mod sites;
mod wrap;

use std::fmt::Write;

use expect_test::Expect;
use regreen::ColumnUnit;
use regreen_markdown::Markdown;

const GFM: Markdown = Markdown::gfm();
const QUARTO: Markdown = Markdown::quarto();

/// Shows each result after `==`, or `== same`, and then what was left alone.
fn check(dialect: Markdown, settings: &str, texts: &[&str], expected: Expect) {
    let mut shown = String::new();
    for text in texts {
        let rewritten = regreen_format_testkit::check(dialect, text, settings);
        let new = rewritten.written().snapshot();
        if rewritten.written().edits().is_empty() {
            shown += "== same\n";
        } else {
            let visible = new.text().replace('\r', "␍").replace('\t', "→").replace(" \n", "·\n");
            writeln!(shown, "==\n{}", visible.strip_suffix('\n').unwrap_or(&visible)).unwrap();
        }
        for omission in rewritten.omissions() {
            let at = new.lines().position(omission.new_offset, ColumnUnit::CodePoint).unwrap();
            let verb = if omission.is_rejection { "skipped" } else { "left" };
            writeln!(shown, "({verb} {at}: {})", omission.reason).unwrap();
        }
    }
    expected.assert_eq(&shown);
}
