//! Reads one piece of raw HTML by itself, so that an unfinished comment, tag or `<textarea>` cannot
//! swallow the Markdown after it.

use std::cell::{Cell, RefCell};

use html5ever::tokenizer::{
    BufferQueue, Tag, TagKind, Token, TokenSink, TokenSinkResult, Tokenizer, TokenizerOpts,
    states::RawKind,
};

use super::{allowed::ELEMENTS, nesting::Nesting};
use crate::tags::{escaped, is_void};

/// What these hold is not for reading. One that ends in its piece is left out, whole. Of any other
/// the tag is shown as text, as on GitHub: it is most likely prose about that tag.
const OPAQUE: [&str; 6] = ["iframe", "noembed", "noframes", "script", "style", "textarea"];

struct Reader<'a> {
    nesting: RefCell<&'a mut Nesting>,
    /// The opaque elements that have an end tag in the piece.
    ending: Vec<&'static str>,
    is_skipping: Cell<bool>,
}

pub(super) fn read(html: &str, nesting: &mut Nesting) {
    let lower = html.to_ascii_lowercase();
    let ending = OPAQUE.into_iter().filter(|name| lower.contains(&format!("</{name}"))).collect();
    let reader = Reader { nesting: nesting.into(), ending, is_skipping: false.into() };
    let (tokenizer, input) =
        (Tokenizer::new(reader, TokenizerOpts::default()), BufferQueue::default());
    input.push_back(html.into());
    // It stops early only where the reader asks it to.
    let _ = tokenizer.feed(&input);
    tokenizer.end();
}

impl TokenSink for Reader<'_> {
    type Handle = ();

    fn process_token(&self, token: Token, _line: u64) -> TokenSinkResult<()> {
        let nesting = &mut **self.nesting.borrow_mut();
        match token {
            Token::TagToken(_) if self.is_skipping.take() => {}
            Token::TagToken(tag)
                if tag.kind == TagKind::StartTag && self.ending.contains(&&*tag.name) =>
            {
                self.is_skipping.set(true);
                return TokenSinkResult::RawData(RawKind::Rawtext);
            }
            Token::TagToken(tag) => write_tag(&tag, nesting),
            Token::CharacterTokens(text) if !self.is_skipping.get() => {
                nesting.text(&escaped(&text))
            }
            _ => {}
        }
        TokenSinkResult::Continue
    }
}

fn write_tag(tag: &Tag, nesting: &mut Nesting) {
    let (name, is_end) = (&*tag.name, tag.kind == TagKind::EndTag);
    if OPAQUE.contains(&name) {
        return nesting.text(&format!("&lt;{}{name}&gt;", if is_end { "/" } else { "" }));
    }
    if !ELEMENTS.contains(&name) {
        return;
    }
    // Browsers read `</br>` as `<br>`.
    if is_end && name != "br" {
        return nesting.end(name, false);
    }
    let attributes = tag.attrs.iter().map(|it| (&*it.name.local, &*it.value));
    let attributes = attributes
        .filter(|(key, _)| key.bytes().all(|byte| byte.is_ascii_alphabetic()))
        .map(|(key, value)| format!(" {key}=\"{}\"", escaped(value)));
    nesting.start(name, &format!("<{name}{}>", String::from_iter(attributes)), false);
    // Whoever writes `<a name="top"/>` means an empty element.
    if tag.self_closing && !is_void(name) {
        nesting.end(name, false);
    }
}
