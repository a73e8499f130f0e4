//! Reads one piece of raw HTML by itself, so that an unfinished comment, tag or `<textarea>` cannot
//! swallow the Markdown after it.

use std::{
    cell::{Cell, RefCell},
    collections::HashMap,
};

use html5ever::tokenizer::{
    BufferQueue, Tag, TagKind, Token, TokenSink, TokenSinkResult, Tokenizer, TokenizerOpts,
    states::RawKind,
};

use super::allowed::ELEMENTS;
use crate::tags::{escaped, is_void};

/// What these hold is not for reading. One that ends in its piece is left out, whole. Of any other
/// the tag is shown as text, as on GitHub: it is most likely prose about that tag.
const OPAQUE: [&str; 6] = ["iframe", "noembed", "noframes", "script", "style", "textarea"];

pub(super) enum Event {
    /// `is_ended` says whether an end tag answers it, in this piece or a later one.
    Start {
        name: &'static str,
        tag: String,
        is_ended: bool,
    },
    End(&'static str),
    /// As HTML.
    Text(String),
}

/// The events of each of a document's pieces.
pub(super) fn read<'a>(pieces: impl Iterator<Item = &'a str>) -> Vec<Vec<Event>> {
    let mut pieces = Vec::from_iter(pieces.map(events));
    let mut unanswered = HashMap::<&str, usize>::new();
    for event in pieces.iter_mut().flatten().rev() {
        match event {
            Event::End(name) => *unanswered.entry(name).or_default() += 1,
            Event::Start { name, is_ended, .. } => {
                let ends = unanswered.entry(name).or_default();
                (*is_ended, *ends) = (*ends > 0, ends.saturating_sub(1));
            }
            Event::Text(_) => {}
        }
    }
    pieces
}

struct Reader {
    events: RefCell<Vec<Event>>,
    /// The opaque elements that have an end tag in the piece.
    ending: Vec<&'static str>,
    is_skipping: Cell<bool>,
}

fn events(html: &str) -> Vec<Event> {
    let lower = html.to_ascii_lowercase();
    let ending = OPAQUE.into_iter().filter(|name| lower.contains(&format!("</{name}"))).collect();
    let reader = Reader { events: RefCell::default(), ending, is_skipping: false.into() };
    let (tokenizer, input) =
        (Tokenizer::new(reader, TokenizerOpts::default()), BufferQueue::default());
    input.push_back(html.into());
    // It stops early only where the reader asks it to.
    let _ = tokenizer.feed(&input);
    tokenizer.end();
    tokenizer.sink.events.take()
}

impl TokenSink for Reader {
    type Handle = ();

    fn process_token(&self, token: Token, _line: u64) -> TokenSinkResult<()> {
        let events = &mut *self.events.borrow_mut();
        match token {
            Token::TagToken(_) if self.is_skipping.take() => {}
            Token::TagToken(tag)
                if tag.kind == TagKind::StartTag && self.ending.contains(&&*tag.name) =>
            {
                self.is_skipping.set(true);
                return TokenSinkResult::RawData(RawKind::Rawtext);
            }
            Token::TagToken(tag) => add_tag(&tag, events),
            Token::CharacterTokens(text) if !self.is_skipping.get() => {
                events.push(Event::Text(escaped(&text)));
            }
            _ => {}
        }
        TokenSinkResult::Continue
    }
}

fn add_tag(tag: &Tag, events: &mut Vec<Event>) {
    let (name, is_end) = (&*tag.name, tag.kind == TagKind::EndTag);
    if OPAQUE.contains(&name) {
        return events
            .push(Event::Text(format!("&lt;{}{name}&gt;", if is_end { "/" } else { "" })));
    }
    let Some(&name) = ELEMENTS.iter().find(|it| **it == name) else { return };
    // Browsers read `</br>` as `<br>`.
    if is_end && name != "br" {
        return events.push(Event::End(name));
    }
    let attributes = tag.attrs.iter().map(|it| (&*it.name.local, &*it.value));
    let attributes = attributes
        .filter(|(key, _)| key.bytes().all(|byte| byte.is_ascii_alphabetic()))
        .map(|(key, value)| format!(" {key}=\"{}\"", escaped(value)));
    let html = format!("<{name}{}>", String::from_iter(attributes));
    events.push(Event::Start { name, tag: html, is_ended: false });
    // Whoever writes `<a name="top"/>` means an empty element.
    events.extend((tag.self_closing && !is_void(name)).then_some(Event::End(name)));
}
