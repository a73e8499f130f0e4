//! HTML blocks.

use super::{
    P,
    consume::{content, verbatim},
    line::{Line, Open, innermost, within},
    start::Start,
};
use crate::{
    inline::{Markup, tag_end},
    text::{run_end, trim_start},
};

/// The elements whose content may hold blank lines.
const RAW_TEXT_TAGS: [&str; 4] = ["pre", "script", "style", "textarea"];

#[rustfmt::skip]
const BLOCK_TAGS: [&str; 62] = [
    "address", "article", "aside", "base", "basefont", "blockquote", "body", "caption", "center",
    "col", "colgroup", "dd", "details", "dialog", "dir", "div", "dl", "dt", "fieldset",
    "figcaption", "figure", "footer", "form", "frame", "frameset", "h1", "h2", "h3", "h4", "h5",
    "h6", "head", "header", "hr", "html", "iframe", "legend", "li", "link", "main", "menu",
    "menuitem", "nav", "noframes", "ol", "optgroup", "option", "p", "param", "search", "section",
    "summary", "table", "tbody", "td", "tfoot", "th", "thead", "title", "tr", "track", "ul",
];

/// What ends a block, for each of the spec's seven ways to start one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum HtmlEnd {
    RawTextTag,
    Markup(Markup),
    BlankAfterBlockTag,
    BlankAfterAnyTag,
}

impl HtmlEnd {
    /// For the block that `content` starts, if it starts one.
    pub(super) fn of(content: &str) -> Option<Self> {
        Markup::of(content).map(Self::Markup).or_else(|| Self::of_tag(content))
    }

    fn of_tag(content: &str) -> Option<Self> {
        let is_closing = content.starts_with("</");
        let start = 1 + usize::from(is_closing);
        let end = run_end(content, start, |byte| byte.is_ascii_alphanumeric() || byte == b'-');
        let (name, rest) = (&content[start..end], &content[end..]);
        let is_among = |tags: &[&str]| tags.iter().any(|tag| tag.eq_ignore_ascii_case(name));
        let is_whole = rest.is_empty() || rest.starts_with([' ', '\t', '>']);
        if !is_closing && is_whole && is_among(&RAW_TEXT_TAGS) {
            Some(Self::RawTextTag)
        } else if (is_whole || rest.starts_with("/>")) && is_among(&BLOCK_TAGS) {
            Some(Self::BlankAfterBlockTag)
        } else {
            (tag_end(content, 0)? == content.len()).then_some(Self::BlankAfterAnyTag)
        }
    }

    fn is_in(self, line: &str) -> bool {
        match self {
            Self::RawTextTag => line.split("</").skip(1).any(|rest| {
                let name = rest.split_once('>').map_or("", |(name, _)| name);
                RAW_TEXT_TAGS.iter().any(|tag| tag.eq_ignore_ascii_case(name))
            }),
            Self::Markup(markup) => line.contains(markup.closer()),
            Self::BlankAfterBlockTag | Self::BlankAfterAnyTag => false,
        }
    }
}

/// Whether the block that is all of `text` ends without a blank line.
pub(crate) fn ends_itself(text: &str) -> bool {
    end_of_block(text).is_some_and(|end| end.is_in(text))
}

pub(crate) fn can_interrupt_paragraph(text: &str) -> bool {
    end_of_block(text).is_some_and(|end| end != HtmlEnd::BlankAfterAnyTag)
}

fn end_of_block(text: &str) -> Option<HtmlEnd> {
    HtmlEnd::of(text.lines().next().map(trim_start).filter(|line| line.starts_with('<'))?)
}

/// `html = line+`
pub(super) fn block(p: &mut P) {
    if let Some(end) = HtmlEnd::of(content(p)) {
        within(p, Open::Html(end), |p| p.list(line));
    }
}

fn line(p: &mut P) -> bool {
    let (Some(line), Some(Open::Html(end))) = (Line::inside(p), innermost(p)) else { return false };
    if matches!(end, HtmlEnd::BlankAfterBlockTag | HtmlEnd::BlankAfterAnyTag) {
        let start = Start::of(line, *p.grammar());
        let is_fence = start == Start::Fence || start.is_div_fence();
        if start == Start::Blank || is_fence && p.grammar().has_quarto() {
            return false;
        }
    }
    verbatim(p, line, 0);
    !end.is_in(line.rest())
}
