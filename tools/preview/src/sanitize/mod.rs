//! Lets harmless raw HTML through.
//!
//! The input is *mixed* HTML: the renderer's own, which is safe, with each piece of raw HTML
//! between two NULs. All of it goes through ammonia together, because raw elements may span
//! Markdown's blocks. But the renderer may write classes and checkboxes, and raw HTML may not. So
//! each of the renderer's tags passes as a stand-in, which carries the real tag in an attribute that
//! raw HTML cannot have.

mod allowed;
mod nesting;
mod raw;

use std::{collections::HashMap, mem};

use regreen::Snapshot;
use regreen_markdown::Markdown;

use self::{
    allowed::CARRIER,
    nesting::{Nesting, Origin},
    raw::Event,
};
use crate::{
    Preview,
    tags::{Form, Token, escaped, tokens, unescaped},
};

/// Safe HTML never holds this character.
pub(crate) const RAW: char = '\0';

/// Like [`html`](regreen_markdown::html), but raw HTML passes through an allow-list like GitHub's. It
/// needs the feature `sanitize`.
///
/// ```
/// # use {regreen::Document, regreen_markdown::Markdown, regreen_preview::sanitized_html};
/// let doc = Document::new(Markdown::gfm(), "2<sup onclick=go()>32")?;
/// assert_eq!(sanitized_html(&doc), "<p>2<sup>32</sup></p>\n");
/// # Ok::<(), regreen::EditError>(())
/// ```
///
/// Scripts, event handlers, styles, classes, frames and forms never pass, and every element is
/// closed.
pub fn sanitized_html(document: &Snapshot<Markdown>) -> String {
    Sanitizer::default().clean(mixed_preview(document).html())
}

/// A preview whose HTML is mixed.
pub(crate) fn mixed_preview(document: &Snapshot<Markdown>) -> Preview {
    Preview::open(document, false, |html, out| {
        out.push(RAW);
        out.push_str(&html.replace(RAW, "\u{FFFD}"));
        out.push(RAW);
    })
}

/// Cleans one version of a document after another. It works by *units*, the stretches between the
/// points where no element is open, and cleans only those with raw HTML that the last version lacked.
#[derive(Default)]
pub(crate) struct Sanitizer {
    cleaned: HashMap<String, String>,
}

impl Sanitizer {
    /// Turns mixed HTML into [regular](crate::tags) HTML.
    pub(crate) fn clean(&mut self, mixed: String) -> String {
        let mut known = mem::take(&mut self.cleaned);
        if !mixed.contains(RAW) {
            return mixed;
        }
        let (mut out, mut nesting, mut has_raw) = (String::new(), Nesting::default(), false);
        let mut finish = |unit: String, has_raw: bool| match has_raw {
            true => out.push_str(self.cleaned.entry(unit).or_insert_with_key(|unit| {
                known.remove(unit).unwrap_or_else(|| restored(&allowed::clean(unit)))
            })),
            false => out.push_str(&restored(&unit)),
        };
        let mut raw = raw::read(mixed.split(RAW).skip(1).step_by(2)).into_iter();
        for own in mixed.split(RAW).step_by(2) {
            for token in tokens(own) {
                if nesting.is_at_top() {
                    finish(nesting.take(), mem::take(&mut has_raw));
                }
                write_own(token, &mut nesting);
            }
            for event in raw.next().unwrap_or_default() {
                write_raw(&event, &mut nesting);
                has_raw = true;
            }
        }
        finish(nesting.take(), has_raw);
        out
    }
}

fn write_own(token: Token, nesting: &mut Nesting) {
    let name = if token.name == "input" { "wbr" } else { token.name };
    match token.form {
        Form::Text => nesting.text(token.html),
        Form::End => nesting.end(name, true),
        _ if token.html.len() == name.len() + "<>".len() => {
            nesting.start(name, token.html, Origin::Own)
        }
        _ => nesting.start(
            name,
            &format!("<{name} {CARRIER}=\"{}\">", escaped(token.html)),
            Origin::Own,
        ),
    }
}

fn write_raw(event: &Event, nesting: &mut Nesting) {
    match event {
        Event::Start { name, tag, is_ended: true } => nesting.start(name, tag, Origin::Raw),
        Event::Start { name, tag, .. } => nesting.start(name, tag, Origin::Unended),
        Event::End(name) => nesting.end(name, false),
        Event::Text(html) => nesting.text(html),
    }
}

/// Puts the renderer's tags in the place of their stand-ins.
fn restored(html: &str) -> String {
    let mut out = String::new();
    for token in tokens(html) {
        match token.attribute(CARRIER) {
            Some(tag) => out.push_str(&unescaped(tag)),
            None => out.push_str(token.html),
        }
    }
    out
}
