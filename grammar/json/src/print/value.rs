//! Prints a value or a member.

use regreen::{Draft, Element};

use super::style::{Style, indent_of};
use crate::{Json, Kind};

/// The text of `draft` on a line with this `indent`. If `spread`, each item of a new container has
/// its own line.
pub(super) fn print(draft: &Draft<Json>, style: &Style, indent: &str, spread: bool) -> String {
    let mut out = Output { text: String::new(), style, indent: indent.to_owned(), spread };
    out.draft(draft);
    out.text
}

struct Output<'a> {
    text: String,
    style: &'a Style,
    indent: String,
    spread: bool,
}

impl Output<'_> {
    fn draft(&mut self, draft: &Draft<Json>) {
        if let Some(text) = draft.token_text() {
            return self.text.push_str(text);
        }
        if let (Some(source), Some(text)) = (draft.source(), draft.source_text()) {
            return self.moved(source, &text);
        }
        match (draft.kind(), draft.parts()) {
            (Kind::Object, members) => {
                self.container(['{', '}'], &self.style.inside_braces, members)
            }
            (Kind::Array, values) => self.container(['[', ']'], "", values),
            (Kind::Member, [key, value]) => {
                self.draft(key);
                self.text.push_str(&self.style.colon);
                self.draft(value);
            }
            (_, parts) => parts.iter().for_each(|part| self.draft(part)),
        }
    }

    fn container(&mut self, [open, close]: [char; 2], padding: &str, items: &[Draft<Json>]) {
        self.text.push(open);
        if !items.is_empty() {
            let outer = self.indent.len();
            self.indent.push_str(&self.style.indent);
            for (index, item) in items.iter().enumerate() {
                self.gap(if index == 0 { padding } else { &self.style.after_comma });
                self.draft(item);
                if index + 1 < items.len() || self.spread && self.style.trailing_comma {
                    self.text.push(',');
                }
            }
            self.indent.truncate(outer);
            self.gap(padding);
        }
        self.text.push(close);
    }

    fn gap(&mut self, within_line: &str) {
        if self.spread {
            self.text.extend([self.style.line_end, &self.indent]);
        } else {
            self.text.push_str(within_line);
        }
    }

    /// Old text, with its later lines shifted to the new indentation. No string holds a line break.
    fn moved(&mut self, source: &Element<Kind>, text: &str) {
        let old_indent = indent_of(source);
        for (index, line) in text.split_inclusive(['\n', '\r']).enumerate() {
            match line.strip_prefix(&old_indent) {
                Some(rest) if index > 0 && !line.trim().is_empty() => {
                    self.text.extend([&self.indent, rest]);
                }
                _ => self.text.push_str(line),
            }
        }
    }
}
