//! Footnote definitions.

use super::{
    P,
    consume::{content, indent, line_end, whitespace},
    line::{Open, within},
    list::indented_block,
};
use crate::{Kind, inline::footnote_label, text::footnote_name};

/// The label of the definition that `content` starts.
pub(super) fn label(content: &str) -> Option<&str> {
    footnote_label(content).filter(|label| content["[^]".len() + label.len()..].starts_with(':'))
}

/// `definition = '[^' NAME ']:' block*`
pub(super) fn definition(p: &mut P) {
    marker(p);
    within(p, Open::Footnote, |p| p.list(indented_block));
}

fn marker(p: &mut P) {
    let label = label(content(p)).unwrap_or_default();
    p.define(&footnote_name(label));
    indent(p);
    p.bump_part(Kind::Marker, "[^".len());
    p.bump_part(Kind::Name, label.len());
    p.bump_part(Kind::Marker, "]:".len());
    whitespace(p);
    if content(p).is_empty() {
        line_end(p);
    }
}
