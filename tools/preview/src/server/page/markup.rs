//! Regular HTML as a list of tokens that can be rewritten one by one.

use std::{borrow::Cow, ops::Range};

use crate::tags::{Form, Token, tokens, unescaped};

pub(super) struct Markup<'a> {
    /// As they were read.
    pub(super) tokens: Vec<Token<'a>>,
    /// For each token the index after its element, or after itself if it starts none.
    ends: Vec<usize>,
    rewritten: Vec<Cow<'a, str>>,
}

impl<'a> Markup<'a> {
    pub(super) fn of(html: &'a str) -> Self {
        let tokens = Vec::from_iter(tokens(html));
        let (mut ends, mut open) = (Vec::from_iter(1..=tokens.len()), Vec::new());
        for (index, token) in tokens.iter().enumerate() {
            match token.form {
                Form::Start => open.push(index),
                Form::End => open.pop().into_iter().for_each(|start| ends[start] = index + 1),
                Form::Void | Form::Text => {}
            }
        }
        Self { rewritten: tokens.iter().map(|it| it.html.into()).collect(), tokens, ends }
    }

    /// The index after the element that starts at `index`.
    pub(super) fn end(&self, index: usize) -> usize {
        self.ends[index]
    }

    /// The tokens between the tags of the element that starts at `index`.
    pub(super) fn content(&self, index: usize) -> Range<usize> {
        index + 1..(self.ends[index] - 1).max(index + 1)
    }

    /// The TeX of the math span that starts at `index`, as it was read.
    pub(super) fn tex(&self, index: usize) -> Option<String> {
        let tag = self.tokens[index];
        let is_math = tag.name == "span" && tag.has_class("math") && self.content(index).len() == 1;
        let text = self.tokens.get(index + 1).filter(|it| is_math && it.form == Form::Text)?;
        Some(unescaped(text.html))
    }

    pub(super) fn html(&self, range: Range<usize>) -> String {
        self.rewritten[range].concat()
    }

    pub(super) fn set(&mut self, index: usize, html: String) {
        self.rewritten[index] = html.into();
    }

    /// `value` is HTML.
    pub(super) fn add_attribute(&mut self, index: usize, key: &str, value: &str) {
        let at = "<".len() + self.tokens[index].name.len();
        self.rewritten[index].to_mut().insert_str(at, &format!(" {key}=\"{value}\""));
    }

    /// Gives an attribute the prefix `data-`, so that browsers pass over it.
    pub(super) fn disarm(&mut self, index: usize, key: &str) {
        let tag = Token { html: &self.rewritten[index], ..self.tokens[index] };
        if tag.attribute(key).is_some() {
            let attributes = tag.attributes().map(|(name, value)| {
                format!(" {}{name}=\"{value}\"", if name == key { "data-" } else { "" })
            });
            self.set(index, format!("<{}{}>", tag.name, String::from_iter(attributes)));
        }
    }
}

impl<'a> Token<'a> {
    pub(super) fn classes(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        self.attribute("class").unwrap_or_default().split(' ')
    }

    pub(super) fn has_class(&self, class: &str) -> bool {
        self.classes().any(|it| it == class)
    }
}
