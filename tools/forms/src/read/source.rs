//! A stretch of the document: its text, and what the Markdown tree says of it.

use std::iter;

use regreen::{Element, LineIndex, Node, Snapshot, TextRange, TextSize, Token};
use regreen_markdown::{Kind, Markdown, ast::Inline};

/// How many tokens back a line's start is looked for, so that a line of many tags takes linear time.
const LONGEST_HEAD: usize = 64;

pub(crate) struct Source {
    root: Node<Kind>,
    text: String,
    pub(crate) range: TextRange,
}

/// What stands before a tag on its line.
#[derive(Default)]
pub(crate) struct Head {
    /// What keeps another line in the same quotes and list items.
    pub(crate) prefix: String,
    /// The start of the line, if only markers and white space come before the tag.
    pub(crate) line_start: Option<TextSize>,
    /// Whether only white space comes between the last `>` and the tag, and as much as makes code.
    pub(crate) is_indented: bool,
}

impl Source {
    pub(crate) fn new(snapshot: &Snapshot<Markdown>, range: TextRange) -> Self {
        Self { root: snapshot.root(), text: snapshot.slice(range).unwrap_or_default(), range }
    }

    pub(crate) fn text(&self, range: TextRange) -> &str {
        &self.text[range - self.range.start()]
    }

    pub(crate) fn text_from(&self, offset: TextSize) -> &str {
        self.text(TextRange::new(offset, self.range.end()))
    }

    pub(crate) fn text_to(&self, offset: TextSize) -> &str {
        self.text(TextRange::new(self.range.start(), offset))
    }

    /// That of its first line.
    pub(crate) fn line_end(&self) -> &'static str {
        LineIndex::ending_in(&self.text, 0).unwrap_or("\n")
    }

    pub(crate) fn token_at(&self, offset: TextSize) -> Option<Token<Kind>> {
        self.root.token_at(offset)
    }

    /// The tokens in `range`, each with its text as far as that is inside.
    pub(crate) fn tokens(&self, range: TextRange) -> impl Iterator<Item = (Token<Kind>, &str)> {
        let first = self.token_at(range.start()).filter(|_| !range.is_empty());
        iter::successors(first, Token::next_token)
            .take_while(move |token| token.range().start() < range.end())
            .filter_map(move |token| {
                let text = self.text(token.range().intersect(range)?);
                Some((token, text))
            })
    }

    /// `range` without the white space at its ends.
    pub(crate) fn trimmed(&self, range: TextRange) -> TextRange {
        let rest = self.text(range).trim_start();
        TextRange::at(range.end() - TextSize::of(rest), TextSize::of(rest.trim_end()))
    }

    /// `range` without the white space and the prefixes of lines at its ends, if anything is left.
    pub(crate) fn content(&self, range: TextRange) -> Option<TextRange> {
        let tokens = self.tokens(self.trimmed(range)).filter(|it| it.0.kind() != Kind::Prefix);
        let parts = tokens.filter_map(|(token, _)| token.range().intersect(range));
        parts.map(|it| self.trimmed(it)).filter(|it| !it.is_empty()).reduce(TextRange::cover)
    }

    /// The Markdown in `range`, as one line.
    pub(crate) fn spelling(&self, range: TextRange) -> String {
        self.tokens(range).map(|(token, text)| on_one_line(&token, text)).collect()
    }

    /// The same with escapes, entities and `<br>` resolved. Other markup stays.
    pub(crate) fn decoded(&self, range: TextRange) -> String {
        let mut decoded = String::new();
        for (token, text) in self.tokens(range) {
            let is_html = || token.parent().is_some_and(|it| it.kind() == Kind::InlineHtml);
            let is_break =
                || ["<br>", "<br/>", "<br />"].iter().any(|it| it.eq_ignore_ascii_case(text));
            if matches!(token.kind(), Kind::Escape | Kind::Entity)
                && let Some(Inline::Text(resolved)) = Inline::cast(Element::Token(token.clone()))
            {
                decoded += &resolved.text();
            } else {
                decoded += if is_break() && is_html() { "\n" } else { on_one_line(&token, text) };
            }
        }
        decoded
    }

    pub(crate) fn head(&self, offset: TextSize) -> Head {
        let Some(token) = self.token_at(offset) else { return Head::default() };
        let mut before: Vec<_> = iter::successors(token.previous_token(), Token::previous_token)
            .take_while(|it| !ends_line(it.kind()) && it.kind() != Kind::ByteOrderMark)
            .take(LONGEST_HEAD)
            .collect();
        if before.len() == LONGEST_HEAD {
            return Head::default();
        }
        let line_start = before.last().unwrap_or(&token).range().start();
        let own = &token.text()[..usize::from(offset - token.range().start())];
        let is_first = before.iter().all(is_layout) && own.trim_ascii_start().is_empty();
        let is_indented = is_first && {
            let line: String = before.iter().rev().map(Token::text).chain([own]).collect();
            let inside = line.rsplit("> ").next().unwrap_or_default();
            inside.trim_ascii().is_empty() && super::unindented::is_indented(inside)
        };
        let mut prefix = String::new();
        while let Some(layout) = before.pop_if(|it| is_layout(it)) {
            match layout.kind() {
                Kind::ListMarker => prefix += &" ".repeat(layout.text().len()),
                _ if is_container(layout.parent()) || layout.kind() == Kind::Prefix => {
                    prefix += layout.text();
                }
                _ => {}
            }
        }
        Head { prefix, line_start: is_first.then_some(line_start), is_indented }
    }

    /// The start of the next line, or the end of the text, if only white space comes before it.
    pub(crate) fn next_line(&self, mut offset: TextSize) -> Option<TextSize> {
        for token in iter::successors(self.token_at(offset), Token::next_token) {
            let rest = &token.text()[usize::from(offset - token.range().start())..];
            if !rest.trim_ascii_start().is_empty() && token.kind() != Kind::Prefix {
                return None;
            }
            offset = token.range().end();
            if ends_line(token.kind()) && !rest.is_empty() {
                break;
            }
        }
        Some(offset)
    }
}

fn ends_line(kind: Kind) -> bool {
    matches!(kind, Kind::Newline | Kind::SoftBreak | Kind::BlankLine)
}

fn is_container(node: Option<Node<Kind>>) -> bool {
    node.is_some_and(|it| matches!(it.kind(), Kind::Quote | Kind::Alert | Kind::ListItem))
}

fn is_layout(token: &Token<Kind>) -> bool {
    match token.kind() {
        Kind::Prefix | Kind::Indent | Kind::Whitespace | Kind::ListMarker => true,
        Kind::SplitTab1 | Kind::SplitTab2 | Kind::SplitTab3 => true,
        kind => kind == Kind::Marker && is_container(token.parent()),
    }
}

fn on_one_line<'a>(token: &Token<Kind>, text: &'a str) -> &'a str {
    match token.kind() {
        Kind::Prefix | Kind::Indent => "",
        kind if ends_line(kind) => " ",
        _ => text,
    }
}
