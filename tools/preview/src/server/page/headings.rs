//! Gives an identifier to each heading that has none: GitHub's, or in Quarto that of Pandoc.

use std::collections::HashMap;

use regreen_markdown::Markdown;

use super::markup::Markup;
use crate::tags::{Form, escaped, is_heading, unescaped};

pub(super) fn identify(markup: &mut Markup, grammar: Markdown) {
    let taken = markup.tokens.iter().filter_map(|it| it.attribute("id"));
    let mut repeats = HashMap::<String, usize>::from_iter(taken.map(|id| (unescaped(id), 0)));
    for index in 0..markup.tokens.len() {
        let tag = markup.tokens[index];
        let is_heading = tag.form == Form::Start && is_heading(tag.name);
        if !is_heading || tag.attribute("id").is_some() || tag.has_class("document-title") {
            continue;
        }
        let stem = grammar.heading_identifier(&words(markup, index, grammar));
        let stem = if stem.is_empty() { "section".to_owned() } else { stem };
        let mut id = stem.clone();
        while repeats.contains_key(&id) {
            let count = repeats.entry(stem.clone()).or_default();
            *count += 1;
            id = format!("{stem}-{count}");
        }
        markup.add_attribute(index, "id", &escaped(&id));
        repeats.insert(id, 0);
    }
}

/// Only Pandoc counts the description of an image, and neither counts the mention of a footnote.
fn words(markup: &Markup, heading: usize, grammar: Markdown) -> String {
    let (mut html, mut rest) = (String::new(), markup.content(heading));
    while let Some(index) = rest.next() {
        let token = markup.tokens[index];
        match token.form {
            Form::Text => html.push_str(token.html),
            Form::Start if token.has_class("footnote-ref") => rest.start = markup.end(index),
            Form::Void if grammar == Markdown::quarto() => html.extend(token.attribute("alt")),
            _ => {}
        }
    }
    unescaped(html.trim_matches('\n'))
}
