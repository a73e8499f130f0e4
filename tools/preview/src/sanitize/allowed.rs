//! The allow-list, and the sanitizer that enforces it.

use std::{collections::HashMap, sync::LazyLock};

use ammonia::Builder;
use regreen_markdown::parts::is_script_url;

/// The attribute in which a stand-in carries the renderer's tag. Raw HTML keeps only attributes
/// with ASCII names.
pub(super) const CARRIER: &str = "\u{FDD0}";

#[rustfmt::skip]
pub(super) const ELEMENTS: &[&str] = &[
    "a", "abbr", "b", "bdi", "bdo", "blockquote", "br", "caption", "center", "cite", "code", "dd",
    "del", "details", "dfn", "div", "dl", "dt", "em", "figcaption", "figure", "h1", "h2", "h3",
    "h4", "h5", "h6", "header", "hr", "i", "img", "ins", "kbd", "li", "mark", "ol", "p", "picture",
    "pre", "q", "rp", "rt", "ruby", "s", "samp", "section", "small", "source", "span", "strike",
    "strong", "sub", "summary", "sup", "table", "tbody", "td", "tfoot", "th", "thead", "time", "tr",
    "tt", "u", "ul", "var", "wbr",
];
const ON_ANY_ELEMENT: [&str; 6] = ["align", "dir", "id", "lang", "title", CARRIER];
const ON_CELLS: &[&str] = &["colspan", "headers", "height", "rowspan", "scope", "valign", "width"];
const ON_ONE_ELEMENT: [(&str, &[&str]); 11] = [
    ("a", &["href", "name"]),
    ("details", &["open"]),
    ("img", &["alt", "height", "hspace", "src", "vspace", "width"]),
    ("li", &["value"]),
    ("ol", &["reversed", "start", "type"]),
    ("source", &["media", "srcset"]),
    ("table", &["width"]),
    ("td", ON_CELLS),
    ("th", ON_CELLS),
    ("time", &["datetime"]),
    ("tr", &["valign"]),
];
/// Of `data:` only the images pass that do in Markdown.
const SCHEMES: [&str; 8] = ["data", "http", "https", "irc", "ircs", "mailto", "tel", "xmpp"];

static SANITIZER: LazyLock<Builder<'static>> = LazyLock::new(|| {
    let on_one = ON_ONE_ELEMENT.map(|(element, keys)| (element, keys.iter().copied().collect()));
    let mut sanitizer = Builder::empty();
    sanitizer
        .add_tags(ELEMENTS)
        .generic_attributes(ON_ANY_ELEMENT.into())
        .tag_attributes(HashMap::from(on_one))
        .url_schemes(SCHEMES.into())
        .link_rel(None)
        .attribute_filter(|_, key, value| {
            let is_refused = match key {
                "href" | "src" => is_script_url(value),
                "srcset" => value.to_ascii_lowercase().contains("data:"),
                _ => false,
            };
            (!is_refused).then(|| value.into())
        });
    sanitizer
});

/// Mending links that overlap can give a tree that no HTML spells, such as a heading right inside
/// another. The second pass gives the tree that a browser would make of that.
pub(super) fn clean(html: &str) -> String {
    SANITIZER.clean(&SANITIZER.clean(html).to_string()).to_string()
}
