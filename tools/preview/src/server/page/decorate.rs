//! Finishes one block: its code, math, emoji, images and boxes.

use regreen_markdown::Markdown;

use super::{highlight::highlight, markup::Markup, math::typeset};
use crate::tags::{Form, unescaped};

/// No name of an emoji is longer.
const LONGEST_EMOJI: usize = 64;

pub(super) fn block(html: &str, grammar: Markdown) -> String {
    let mut markup = Markup::of(html);
    // Where the last element ends whose text is shown as it is.
    let mut verbatim_end = 0;
    for index in 0..markup.tokens.len() {
        let token = markup.tokens[index];
        // The document must not pose as the page's message or its controls.
        markup.disarm(index, "role");
        match (token.form, token.name) {
            (Form::Text, _) if index >= verbatim_end && grammar != Markdown::commonmark() => {
                markup.set(index, with_emoji(token.html));
            }
            (Form::Start, "pre" | "code" | "kbd" | "samp" | "tt") => {
                verbatim_end = verbatim_end.max(markup.end(index));
                code(&markup, index).into_iter().for_each(|it| markup.set(index + 2, it));
            }
            (Form::Start, "span") if token.has_class("math") => {
                verbatim_end = verbatim_end.max(markup.end(index));
                let tex = markup.tex(index);
                let mathml = tex.and_then(|tex| typeset(&tex, token.has_class("math-display")));
                mathml.into_iter().for_each(|mathml| markup.set(index + 1, mathml));
            }
            // The script loads an image, since only it knows from where, and whether it may.
            (Form::Void, "img") => {
                markup.disarm(index, "src");
                markup.set(
                    index,
                    format!("<image-slot>{}</image-slot>", markup.html(index..index + 1)),
                );
            }
            (Form::Void, "source") => markup.disarm(index, "srcset"),
            (Form::Void, "input") => {
                let name = name_of_box(&markup, index);
                markup.add_attribute(index, "aria-label", &name);
            }
            _ => {}
        }
    }
    markup.html(0..markup.tokens.len())
}

/// The highlighted text of the code block that starts at `index`.
fn code(markup: &Markup, index: usize) -> Option<String> {
    let [pre, code, text, end, ..] = &markup.tokens[index..] else { return None };
    let language = code.classes().find_map(|it| it.strip_prefix("language-"))?;
    let is_block =
        (pre.name, code.name, text.form, end.name) == ("pre", "code", Form::Text, "code");
    is_block.then(|| highlight(&unescaped(text.html), &unescaped(language)))?
}

/// The words that follow a box in its block, as HTML.
fn name_of_box(markup: &Markup, index: usize) -> String {
    let after = markup.tokens[index + 1..].iter().take_while(|it| it.name != "input");
    let words = after
        .filter_map(|it| if it.form == Form::Text { Some(it.html) } else { it.attribute("alt") });
    let name = Vec::from_iter(String::from_iter(words).split_whitespace()).join(" ");
    if name.is_empty() { "Task".to_owned() } else { name.replace('"', "&quot;") }
}

/// Replaces GitHub's codes, such as `:tea:`, but not inside a word or a time like `1:100:2`.
fn with_emoji(mut text: &str) -> String {
    let mut out = String::new();
    while let Some((before, after)) = text.split_once(':') {
        out.push_str(before);
        let len = after.bytes().take(LONGEST_EMOJI).position(|byte| byte == b':');
        let code = len.map(|len| (&after[..len], &after[len + 1..])).filter(|(_, rest)| {
            !out.ends_with(char::is_alphanumeric) && !rest.starts_with(char::is_alphanumeric)
        });
        let emoji =
            code.and_then(|(name, rest)| Some((emojis::get_by_shortcode(name)?.as_str(), rest)));
        let shown;
        (shown, text) = emoji.unwrap_or((":", after));
        out.push_str(shown);
    }
    out + text
}
