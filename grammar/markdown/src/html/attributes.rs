//! Writes the attributes of a tag.

use super::{escape, parts::Renderer};
use crate::ast::Attributes;

/// The keys that can neither run nor load anything.
const HARMLESS_KEYS: [&str; 9] =
    ["dir", "height", "hidden", "lang", "loading", "role", "title", "translate", "width"];
/// The other keys that HTML knows for the elements that can have attributes, besides event handlers
/// and those that the renderer writes itself.
#[rustfmt::skip]
const TRUSTED_KEYS: &[&str] = &[
    "accesskey", "align", "autocapitalize", "autofocus", "contenteditable", "crossorigin",
    "decoding", "download", "draggable", "enterkeyhint", "fetchpriority", "hreflang", "inert",
    "inputmode", "is", "ismap", "itemid", "itemprop", "itemref", "itemscope", "itemtype", "media",
    "name", "nonce", "ping", "popover", "referrerpolicy", "rel", "sizes", "slot", "spellcheck",
    "srcset", "style", "tabindex", "target", "type", "usemap",
];

impl Renderer<'_> {
    pub(super) fn attribute(&mut self, key: &str, value: &str) {
        self.out.extend([" ", key, "=\""]);
        self.text(value);
        self.push("\"");
    }

    pub(super) fn url_attribute(&mut self, key: &str, url: &str) {
        self.out.extend([" ", key, "=\""]);
        if self.is_trusted || !escape::is_script_url(url) {
            escape::url(url, self.out);
        }
        self.push("\"");
    }

    /// `<tag>`, with `class` ahead of any classes in `attributes`.
    pub(super) fn open(&mut self, tag: &str, class: Option<&str>, attributes: Option<Attributes>) {
        self.out.extend(["<", tag]);
        self.attributes(class, attributes);
        self.push(">");
    }

    /// A key that HTML does not know gets the prefix `data-`, as in Pandoc.
    pub(super) fn attributes(&mut self, class: Option<&str>, attributes: Option<Attributes>) {
        let Some(attributes) = attributes else {
            return class.into_iter().for_each(|class| self.attribute("class", class));
        };
        if let Some(identifier) = attributes.identifier() {
            self.attribute("id", &identifier);
        }
        let classes: Vec<_> =
            class.map(str::to_owned).into_iter().chain(attributes.classes()).collect();
        if !classes.is_empty() {
            self.attribute("class", &classes.join(" "));
        }
        for pair in attributes.pairs() {
            let key = pair.key();
            let prefix = if self.passes(&key) { "" } else { "data-" };
            self.attribute(&[prefix, &key].concat(), &pair.value());
        }
    }

    fn passes(&self, key: &str) -> bool {
        let is_handler = key.starts_with("on") && key.bytes().all(|byte| byte.is_ascii_lowercase());
        HARMLESS_KEYS.contains(&key)
            || key.starts_with("data-")
            || key.starts_with("aria-")
            || self.is_trusted && (is_handler || TRUSTED_KEYS.contains(&key))
    }
}
