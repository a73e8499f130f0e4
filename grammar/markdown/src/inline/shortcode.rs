//! Quarto's shortcodes: `{{< video x width=3 >}}`.

use super::{
    Marks, Scanner,
    attributes::{Values, is_pair, pair},
};
use crate::{Kind, text::is_space_or_newline};

const OPENER: &str = "{{<";
const CLOSER: &str = ">}}";
/// The two ways to show a shortcode and not run it.
const ESCAPED: [(&str, &str); 2] = [("{{{<", ">}}}"), ("{{</*", "*/>}}")];
/// How deep shortcodes nest, or a run of openers would take quadratic time.
const MAX_DEPTH: usize = 8;

impl Scanner<'_, '_> {
    pub(super) fn shortcode(&mut self, start: usize) -> Option<usize> {
        let text = self.text;
        let Some((opener, closer)) = ESCAPED.into_iter().find(|it| text[start..].starts_with(it.0))
        else {
            return self
                .marks
                .attempt(|marks| shortcode(marks, &mut Values::default(), text, start, 1));
        };
        let end = self.closers.end_of(closer, text, start + opener.len())?;
        self.marks.push_delimited(Kind::Shortcode, start..end, opener.len(), closer.len());
        Some(end)
    }
}

pub(super) fn shortcode_end(text: &str, start: usize) -> Option<usize> {
    shortcode(&mut Marks::default(), &mut Values::default(), text, start, 1)
}

/// `shortcode = '{{<' (pair | value | shortcode)+ '>}}'`
fn shortcode(
    marks: &mut Marks,
    values: &mut Values,
    text: &str,
    start: usize,
    depth: usize,
) -> Option<usize> {
    if depth > MAX_DEPTH || !text[start..].starts_with(OPENER) {
        return None;
    }
    let bare_end = |from: usize| {
        let ends = |&at: &usize| {
            let rest = &text.as_bytes()[at..];
            is_space_or_newline(rest[0])
                || [OPENER, CLOSER].iter().any(|it| rest.starts_with(it.as_bytes()))
        };
        (from..text.len()).find(ends).unwrap_or(text.len())
    };
    let mut operand = |marks: &mut Marks, at: usize| match text[at..].starts_with(OPENER) {
        true => shortcode(marks, values, text, at, depth + 1),
        false => values.read(marks, text, at, bare_end),
    };
    let first = marks.skip_whitespace(text, start + OPENER.len());
    let mut at = first;
    while !text[at..].starts_with(CLOSER) {
        let end = match is_pair(text, at) {
            true => pair(marks, text, at, &mut operand),
            false => operand(marks, at),
        };
        at = marks.skip_whitespace(text, end?);
    }
    marks.push_delimited(Kind::Shortcode, start..at + CLOSER.len(), OPENER.len(), CLOSER.len());
    (at > first).then_some(at + CLOSER.len())
}
