//! A form's data, apart from where and how it is written.

mod answer;
mod field;
mod note;
mod spelling;
mod tag;

pub use self::{
    answer::{Answer, Check, Row, Value},
    field::{Choice, Column, Field, FieldKind},
    note::{Note, NoteKind},
    tag::{Item, Section, Syntax, Tag},
};
pub(crate) use self::{
    answer::{number, unix_lines},
    note::unescaped,
    spelling::{fenced, inline},
};

pub(crate) type Json = serde_json::Value;
pub(crate) type Attributes = serde_json::Map<String, Json>;

/// An attribute that holds a string, or else the empty one.
pub(crate) fn text_of<'a>(attributes: &'a Attributes, name: &str) -> &'a str {
    attributes.get(name).and_then(Json::as_str).unwrap_or_default()
}

pub(crate) fn is_set(attributes: &Attributes, name: &str) -> bool {
    attributes.get(name) == Some(&Json::Bool(true))
}

fn attributes_of<const N: usize>(pairs: [(&str, &str); N]) -> Attributes {
    pairs.into_iter().map(|(name, value)| (name.to_owned(), value.into())).collect()
}

/// An enum whose variants have names in the file format.
macro_rules! named {
    ($(#[$meta:meta])* $name:ident { $($variant:ident = $text:literal),+ $(,)? }) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum $name {
            $(#[doc = concat!("`", $text, "`")] $variant),+
        }

        impl $name {
            pub(crate) const ALL: &[Self] = &[$(Self::$variant),+];

            /// Its name in the specification.
            pub fn name(self) -> &'static str {
                match self { $(Self::$variant => $text),+ }
            }

            pub(crate) fn from_name(name: &str) -> Option<Self> {
                Self::ALL.iter().copied().find(|it| it.name() == name)
            }
        }
    };
}

macro_rules! attributes {
    ($($name:ident),+) => {$(
        impl $name {
            /// An attribute of its tag.
            pub fn attribute(&self, name: &str) -> Option<&serde_json::Value> {
                self.attributes.get(name)
            }

            /// Sets an attribute. It is checked when it is written into a form.
            #[must_use]
            pub fn with(mut self, name: &str, value: impl Into<serde_json::Value>) -> Self {
                self.attributes.insert(name.to_owned(), value.into());
                self
            }
        }
    )+};
}

use named;
attributes!(Section, Field, Note);
