//! Links, and the definitions that they may refer to.

use regreen::{Node, ast_node};

use super::parts::{attributes, decoded, inlines, markers, name, source};
use crate::Kind;

ast_node! {
    /// A link or an image: `[text](destination "title")`, or a reference to a definition.
    pub struct Link: Kind::Link | Image
}
ast_node! {
    /// `<https://a.b>` or `<a@b.c>`, or in GFM the same without the brackets.
    pub struct Autolink: Kind::Autolink | EmailAutolink
}
ast_node! {
    /// `[label]: destination "title"`
    pub struct Definition: Kind::Definition
}
ast_node! {
    /// A URL, perhaps between `<` and `>`.
    pub struct Destination: Kind::Destination
}
ast_node! {
    /// Text between quotes or parentheses.
    pub struct Title: Kind::Title
}
ast_node! {
    /// `[^label]`, where that is defined.
    pub struct FootnoteReference: Kind::FootnoteReference
}

inlines!(Link);
markers!(Link, Autolink, Destination, Title, FootnoteReference);
attributes!(Link, Autolink);

/// How a link gives its destination.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum LinkForm {
    /// `[text](destination)`
    Inline,
    /// `[text][label]`
    Full,
    /// `[label][]`
    Collapsed,
    /// `[label]`
    Shortcut,
}

impl Link {
    /// How it gives its destination.
    pub fn form(&self) -> LinkForm {
        match label(&self.0) {
            Some(label) if label.is_empty() => LinkForm::Collapsed,
            Some(_) => LinkForm::Full,
            None if self.markers().count() > 2 => LinkForm::Inline,
            None => LinkForm::Shortcut,
        }
    }

    /// The label that it refers to, as it is written, unless its form is inline.
    pub fn label(&self) -> Option<String> {
        let text = self.0.elements().skip(1).take_while(|it| it.kind() != Kind::Marker);
        match self.form() {
            LinkForm::Inline => None,
            LinkForm::Full => label(&self.0),
            LinkForm::Collapsed | LinkForm::Shortcut => Some(source(text)),
        }
    }

    /// Its own destination. For a reference, see [`References`](super::References).
    pub fn destination(&self) -> Option<Destination> {
        self.0.children_as().next()
    }

    /// Its own title.
    pub fn title(&self) -> Option<Title> {
        self.0.children_as().next()
    }
}

impl Autolink {
    /// What a reader sees.
    pub fn text(&self) -> String {
        decoded(&self.0)
    }

    /// Whether it is an address without a scheme.
    pub fn is_email(&self) -> bool {
        self.0.kind() == Kind::EmailAutolink
    }

    /// The text, with `http://` or `mailto:` where it has no scheme.
    pub fn url(&self) -> String {
        let text = self.text();
        if self.is_email() {
            format!("mailto:{text}")
        } else if text.starts_with("www.") && self.markers().next().is_none() {
            format!("http://{text}")
        } else {
            text
        }
    }
}

impl Definition {
    /// As it is written.
    pub fn label(&self) -> String {
        label(&self.0).unwrap_or_default()
    }

    /// Its destination.
    pub fn destination(&self) -> Destination {
        self.0.children_as().next().expect("a definition has a destination")
    }

    /// Its title.
    pub fn title(&self) -> Option<Title> {
        self.0.children_as().next()
    }
}

impl Destination {
    /// The URL. It is not percent-encoded.
    pub fn text(&self) -> String {
        decoded(&self.0)
    }
}

impl Title {
    /// What stands between the quotes.
    pub fn text(&self) -> String {
        decoded(&self.0)
    }
}

impl FootnoteReference {
    /// As it is written, without the `^`.
    pub fn label(&self) -> String {
        name(&self.0, Kind::Name, 0).unwrap_or_default()
    }
}

fn label(parent: &Node<Kind>) -> Option<String> {
    parent.children().find(|child| child.kind() == Kind::Label).map(|label| decoded(&label))
}
