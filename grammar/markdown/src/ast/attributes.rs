//! Quarto's attributes and shortcodes.

use regreen::{AstNode, Node, ast_node};

use super::parts::{decoded, markers, name, own_tokens, source};
use crate::Kind;

ast_node! {
    /// `{#id .class key=value}`
    pub struct Attributes: Kind::Attributes
}
ast_node! {
    /// `{{< video x >}}`, or the escaped `{{{< video x >}}}`.
    pub struct Shortcode: Kind::Shortcode
}

markers!(Attributes, Shortcode);

/// What follows a shortcode's name.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Argument {
    /// A word, or text in quotes.
    Value(String),
    /// `key=value`
    Pair(String, String),
    /// Another shortcode.
    Shortcode(Shortcode),
}

impl Attributes {
    /// Without the `#`. Of several, the last counts.
    pub fn identifier(&self) -> Option<String> {
        own_tokens(&self.0, Kind::Identifier).last().map(|token| token.text()[1..].to_owned())
    }

    /// Without their dots. `-` is `unnumbered`.
    pub fn classes(&self) -> impl Iterator<Item = String> + use<> {
        own_tokens(&self.0, Kind::Class)
            .map(|token| token.text().strip_prefix('.').unwrap_or("unnumbered").to_owned())
    }

    /// The keys with their values.
    pub fn pairs(&self) -> impl Iterator<Item = (String, String)> + use<> {
        self.0.children().filter_map(|child| pair(&child))
    }
}

impl Shortcode {
    /// Whether it is only to be shown. It then has no name and no arguments.
    pub fn is_escaped(&self) -> bool {
        self.0.children().next().is_none()
    }

    /// Its first word.
    pub fn name(&self) -> Option<String> {
        self.0.children().next().filter(|first| first.kind() == Kind::Value).map(|it| decoded(&it))
    }

    /// All but its name.
    pub fn arguments(&self) -> impl Iterator<Item = Argument> + use<> {
        self.0.children().skip(usize::from(self.name().is_some())).map(|child| {
            match (pair(&child), Self::cast(child.clone())) {
                (Some((key, value)), _) => Argument::Pair(key, value),
                (_, Some(inner)) => Argument::Shortcode(inner),
                _ => Argument::Value(decoded(&child)),
            }
        })
    }

    /// It as it is written, between `{{<` and `>}}` even if it is escaped.
    pub fn text(&self) -> String {
        let inside = source(self.0.elements().filter(|it| it.kind() != Kind::Marker));
        ["{{<", &inside, ">}}"].concat()
    }
}

fn pair(node: &Node<Kind>) -> Option<(String, String)> {
    let value = node.children().next().map(|value| decoded(&value));
    Some((name(node, Kind::Name, 0)?, value.unwrap_or_default()))
}
