//! Reads regular HTML: that of the renderer in its safe mode, or that of the sanitizer.
//!
//! Both write names in lower case, close every element, put values between double quotes, and
//! escape `<`, `>` and `"` inside values. So tags can be found without a parser.

use std::iter;

use regreen_markdown::parts::escape_text;

/// The elements that a paragraph cannot hold, of those that pass the sanitizer.
#[rustfmt::skip]
const BLOCKS: &[&str] = &[
    "blockquote", "center", "dd", "details", "div", "dl", "dt", "figcaption", "figure", "h1", "h2",
    "h3", "h4", "h5", "h6", "header", "hr", "li", "ol", "p", "pre", "section", "summary", "table",
    "ul",
];

pub(crate) fn is_block(name: &str) -> bool {
    BLOCKS.contains(&name)
}

pub(crate) fn is_void(name: &str) -> bool {
    matches!(name, "br" | "hr" | "img" | "input" | "source" | "wbr")
}

pub(crate) fn is_heading(name: &str) -> bool {
    matches!(name.as_bytes(), [b'h', b'1'..=b'6'])
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Form {
    Start,
    /// The tag of an element that has no end tag.
    Void,
    End,
    Text,
}

/// A tag, or all the text between two.
#[derive(Clone, Copy)]
pub(crate) struct Token<'a> {
    pub(crate) form: Form,
    /// Empty for text.
    pub(crate) name: &'a str,
    pub(crate) html: &'a str,
}

impl<'a> Token<'a> {
    /// Each key with its value, which is still escaped. A key without a value is left out.
    pub(crate) fn attributes(&self) -> impl Iterator<Item = (&'a str, &'a str)> + use<'a> {
        let mut pieces = if self.form == Form::Text { "" } else { self.html }.split('"');
        iter::from_fn(move || {
            let (_, key) = pieces.next()?.strip_suffix('=')?.rsplit_once(' ')?;
            Some((key, pieces.next()?))
        })
    }

    pub(crate) fn attribute(&self, key: &str) -> Option<&'a str> {
        self.attributes().find(|it| it.0 == key).map(|it| it.1)
    }
}

pub(crate) fn tokens(mut rest: &str) -> impl Iterator<Item = Token<'_>> {
    iter::from_fn(move || {
        let len = match rest.as_bytes().first()? {
            b'<' => rest.find('>').map(|at| at + 1),
            _ => rest.find('<'),
        };
        let html;
        (html, rest) = rest.split_at(len.unwrap_or(rest.len()));
        let Some(tag) = html.strip_prefix('<') else {
            return Some(Token { form: Form::Text, name: "", html });
        };
        let name = tag.trim_start_matches('/').split([' ', '>']).next()?;
        let form = match tag.starts_with('/') {
            true => Form::End,
            false if is_void(name) => Form::Void,
            false => Form::Start,
        };
        Some(Token { form, name, html })
    })
}

pub(crate) fn escaped(text: &str) -> String {
    let mut html = String::new();
    escape_text(text, &mut html);
    html
}

pub(crate) fn unescaped(html: &str) -> String {
    let entities =
        [("&lt;", "<"), ("&gt;", ">"), ("&quot;", "\""), ("&nbsp;", "\u{A0}"), ("&amp;", "&")];
    entities.iter().fold(html.to_owned(), |text, (from, to)| text.replace(from, to))
}
