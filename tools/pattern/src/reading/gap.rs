//! What a pattern or a template has between two parts.

use regreen::{SyntaxKind, TokenRef};

use crate::roles::{LINE_ENDS, is_comment};

/// Layout and separators, in a form that does not depend on how far the code around them is indented.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Gap(pub Vec<Filling>);

#[derive(Clone, Debug, PartialEq)]
pub enum Filling {
    /// White space within a line, or a mark that continues the line.
    Space(String),
    Separator(String),
    Comment(String),
    /// A line break, and how many columns further than its parent's line the next one is indented.
    Break(usize),
}

impl Gap {
    /// Adds a comment or a separator.
    pub fn push<K: SyntaxKind>(&mut self, token: TokenRef<'_, K>) {
        self.0.push(match is_comment(token) {
            true => Filling::Comment(token.text().trim_end().to_owned()),
            false => Filling::Separator(token.text().to_owned()),
        });
    }

    /// Adds a whole run of white space. The parent starts on a line that is indented by `base` columns.
    pub fn push_space(&mut self, text: &str, base: usize) {
        let text = text.replace("\r\n", "\n");
        for (index, line) in text.split(LINE_ENDS).enumerate() {
            if index > 0 {
                self.0.pop_if(|it| matches!(it, Filling::Space(it) if it.trim().is_empty()));
                self.0.push(Filling::Break(line.len().saturating_sub(base)));
            } else if !line.is_empty() {
                self.0.push(Filling::Space(line.to_owned()));
            }
        }
    }

    pub fn has_separator(&self) -> bool {
        self.0.iter().any(|it| matches!(it, Filling::Separator(_)))
    }

    /// Whether it has a line break or a comment, which its author must have meant.
    pub fn is_deliberate(&self) -> bool {
        self.0.iter().any(|it| matches!(it, Filling::Break(_) | Filling::Comment(_)))
    }
}
