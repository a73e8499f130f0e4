//! Paragraphs and setext headings.

use super::{
    P,
    consume::{indent, line_end, next_line_start, only, prefix},
    continuation::{ParagraphLines, paragraph_lines},
    definition,
    heading::is_underline,
    line::{Line, lines},
    start::Start,
};
use crate::{
    Kind,
    inline::{Holder, inlines},
};

/// `definition* paragraph?`
///
/// To the spec, definitions are the first lines of a paragraph, so the lines after one follow a
/// paragraph's rules.
pub(super) fn definitions_and_paragraph(p: &mut P) {
    p.list(|p| {
        if !definition::is_ahead(p) {
            p.rule(paragraph);
            return false;
        }
        p.node(Kind::Definition, definition::definition);
        go_to_continuation(p)
    });
}

/// Consumes the current line's prefix, if the line would continue a paragraph that is still empty.
pub(super) fn go_to_continuation(p: &mut P) -> bool {
    let (Some(line), grammar) = (Line::current(p), *p.grammar()) else { return false };
    let goes_on = if is_underline(line) {
        Start::of(line, grammar) != Start::ThematicBreak
    } else {
        ParagraphLines::new(None, lines(p), grammar).next().is_some()
    };
    if goes_on {
        prefix(p, line);
    }
    goes_on
}

/// `paragraph = inline+`, or `setext = inline+ attributes? underline`
pub(super) fn paragraph(p: &mut P) {
    let (text, is_heading) = {
        let mut lines = paragraph_lines(p);
        (lines.join(), lines.is_underlined)
    };
    let start = p.mark();
    indent(p);
    inlines(p, &text, if is_heading { Holder::BeforeAttributes } else { Holder::Paragraph });
    line_end(p);
    if is_heading {
        next_line_start(p);
        only(p, Kind::Marker);
    }
    p.wrap(start, if is_heading { Kind::SetextHeading } else { Kind::Paragraph });
}
