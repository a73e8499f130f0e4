//! The rules for blocks.
//!
//! A block's node starts after its first line's prefix, and ends with a line ending. The prefixes
//! of its other lines are inside it. Blank lines belong to the innermost container that goes on
//! after them.

mod caption;
mod code;
mod consume;
mod continuation;
mod definition;
mod div;
mod footnote;
mod heading;
mod html;
mod line;
mod line_block;
mod list;
mod metadata;
mod paragraph;
mod place;
mod quote;
mod start;
mod table;

use regreen::Parser;

pub(crate) use self::{
    caption::starts as starts_caption,
    consume::{next_line_start, rest_as_text},
    html::{can_interrupt_paragraph, ends_itself},
    line::Context,
    metadata::closes_metadata,
    quote::alert_kind,
    start::starts_block,
};
use self::{
    consume::{blank_line, content, prefix},
    line::{BYTE_ORDER_MARK, Line},
    start::Start,
};
use crate::{Kind, Markdown};

type P<'a> = Parser<'a, Markdown>;

/// `root = BYTE_ORDER_MARK? metadata? block*`
pub(crate) fn root(p: &mut P) {
    if p.text().starts_with(BYTE_ORDER_MARK) {
        p.bump_part(Kind::ByteOrderMark, BYTE_ORDER_MARK.len());
    }
    if p.grammar().has_gfm() {
        p.rule(metadata::front_matter);
    }
    p.list(block);
}

/// A block or a blank line, if the current line continues the open containers.
fn block(p: &mut P) -> bool {
    let Some(line) = Line::inside(p) else { return false };
    block_on(p, line);
    true
}

#[inline(always)]
fn block_on(p: &mut P, line: Line) {
    prefix(p, line);
    block_of(p, Start::of(line, *p.grammar()));
}

fn block_of(p: &mut P, start: Start) {
    match start {
        Start::Blank => blank_line(p),
        Start::IndentedCode => p.node(Kind::IndentedCode, code::indented),
        Start::Fence => p.rule(code::fenced),
        Start::Heading => p.node(Kind::AtxHeading, heading::atx),
        Start::Html(_) => p.node(Kind::HtmlBlock, html::block),
        Start::Quote => {
            let kind = quote::kind(p);
            p.node(kind, quote::quote);
        }
        Start::Item(_) => p.node(Kind::List, list::list),
        Start::Footnote => p.node(Kind::FootnoteDefinition, footnote::definition),
        Start::DivOpening(kind) => p.node(kind, div::div),
        Start::DivClosing => div::stray_fence(p),
        Start::ThematicBreak if p.grammar().has_quarto() && metadata::is_in_body(p) => {
            p.node(Kind::Metadata, metadata::metadata);
        }
        Start::ThematicBreak => p.node(Kind::ThematicBreak, heading::thematic_break),
        Start::Text => text_block(p),
    }
}

/// The blocks that cannot interrupt a paragraph by their first line alone.
fn text_block(p: &mut P) {
    let (grammar, content) = (*p.grammar(), content(p));
    if grammar.has_gfm()
        && let Some(kind) = table::kind_ahead(p)
    {
        p.node(kind, if kind == Kind::Table { table::table } else { table::grid_table });
    } else if grammar.has_quarto() && line_block::starts(content) {
        p.node(Kind::LineBlock, line_block::line_block);
    } else if grammar.has_quarto() && div::looks_like_fence(content) {
        div::malformed_fence(p);
    } else if definition::may_start(content) {
        paragraph::definitions_and_paragraph(p);
    } else {
        p.rule(paragraph::paragraph);
    }
}
