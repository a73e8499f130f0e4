//! Quarto's line blocks.

use super::{
    P,
    consume::{indent, line_end, prefix},
    line::{Line, lines, without_ending},
    start::Start,
    table,
};
use crate::{
    Kind,
    inline::{Holder, inlines},
    text::{trim_end, trim_start},
};

/// A line between two pipes is more likely a table's row, and stays text as in GFM.
pub(super) fn starts(content: &str) -> bool {
    is_line(content) && !content[1..].ends_with('|')
}

fn is_line(content: &str) -> bool {
    content == "|" || content.starts_with("| ")
}

/// `line_block = line+`
pub(super) fn line_block(p: &mut P) {
    p.list(|p| {
        p.node(Kind::BlockLine, line);
        let grammar = *p.grammar();
        let next = Line::inside(p)
            .filter(|&next| is_line(next.content()) && Start::of(next, grammar) == Start::Text);
        next.filter(|_| !table::is_on_header(p)).map(|next| prefix(p, next)).is_some()
    });
}

/// `line = '|' inline*`, which indented lines continue. Spaces after the first are content.
fn line(p: &mut P) {
    indent(p);
    p.bump_part(Kind::Marker, 1);
    if p.text().starts_with(' ') {
        p.bump_part(Kind::Whitespace, 1);
    }
    let (mut text, grammar) = (without_ending(p.text()).to_owned(), *p.grammar());
    let continues = |line: &Line| {
        !line.is_lazy()
            && line.indent() > 0
            && !is_line(line.content())
            && matches!(Start::of(*line, grammar), Start::Text | Start::IndentedCode)
    };
    if !trim_end(&text).is_empty() {
        for line in lines(p).skip(1).take_while(continues) {
            text.extend(["\n", trim_start(line.rest())]);
        }
    }
    inlines(p, trim_end(&text), Holder::Paragraph);
    line_end(p);
}
