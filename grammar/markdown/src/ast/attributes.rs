//! Quarto's attributes and shortcodes.

use regreen::{Node, ast_node};

use super::parts::{decoded, markers, name, own_tokens, source};
use crate::Kind;

ast_node! {
    /// `{#id .class key=value}`
    pub struct Attributes: Kind::Attributes
}
ast_node! {
    /// `key=value`
    pub struct Pair: Kind::Pair
}
ast_node! {
    /// A word, or text in quotes.
    pub struct Value: Kind::Value
}
ast_node! {
    /// `{{< video x >}}`, or the escaped `{{{< video x >}}}`.
    pub struct Shortcode: Kind::Shortcode
}
ast_node! {
    /// What follows a shortcode's name.
    #[non_exhaustive]
    pub enum Argument: Kind { Value, Pair, Shortcode }
}

markers!(Attributes, Value, Shortcode);

impl Attributes {
    /// From `#id` or `id=id`. Of several, the last counts.
    pub fn identifier(&self) -> Option<String> {
        let hashed = own_tokens(&self.0, Kind::Identifier).last();
        self.values("id").last().or_else(|| Some(hashed?.text()[1..].to_owned()))
    }

    /// From `.class`, then from `class="a b"`. `-` is `unnumbered`.
    pub fn classes(&self) -> impl Iterator<Item = String> + use<> {
        let dotted = own_tokens(&self.0, Kind::Class)
            .map(|token| token.text().strip_prefix('.').unwrap_or("unnumbered").to_owned());
        let words =
            |list: String| list.split_ascii_whitespace().map(str::to_owned).collect::<Vec<_>>();
        dotted.chain(self.values("class").flat_map(words))
    }

    /// Those whose key is neither `id` nor `class`.
    pub fn pairs(&self) -> impl Iterator<Item = Pair> + use<> {
        self.0.children_as().filter(|pair: &Pair| !matches!(pair.key().as_str(), "id" | "class"))
    }

    fn values(&self, key: &'static str) -> impl Iterator<Item = String> + use<> {
        self.0.children_as().filter(move |pair: &Pair| pair.key() == key).map(|pair| pair.value())
    }
}

impl Pair {
    /// What comes before the `=`.
    pub fn key(&self) -> String {
        name(&self.0, Kind::Name, 0).unwrap_or_default()
    }

    /// What comes after it. In a shortcode that may be another, which is given as it is written.
    pub fn value(&self) -> String {
        let text = |value: Node<Kind>| match value.kind() {
            Kind::Value => decoded(&value),
            _ => source(value.elements()),
        };
        self.0.children().next().map(text).unwrap_or_default()
    }
}

impl Value {
    /// Without any quotes.
    pub fn text(&self) -> String {
        decoded(&self.0)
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
        self.0.children_as().skip(usize::from(self.name().is_some()))
    }

    /// It as it is written, between `{{<` and `>}}` even if it is escaped.
    pub fn text(&self) -> String {
        let inside = source(self.0.elements().filter(|it| it.kind() != Kind::Marker));
        ["{{<", &inside, ">}}"].concat()
    }
}
