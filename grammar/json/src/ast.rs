//! Typed views of a JSON tree. In broken text, the parts that are missing or malformed are `None`
//! or left out.
//!
//! ```
//! use regreen::Document;
//! use regreen_json::{Json, ast::Value};
//!
//! let doc = Document::new(Json::default(), r#"{"tags": ["caf\u00e9", 1.50]}"#)?;
//! let root = Value::of(&doc).unwrap();
//! assert_eq!(root.pointer("/tags/0").unwrap().as_str().unwrap(), "café");
//! assert_eq!(root.pointer("/tags/1").unwrap().syntax().text(), "1.50");
//! # Ok::<(), regreen::EditError>(())
//! ```

use std::borrow::Cow;

use regreen::{AstNode, Element, Snapshot, Token, ast_node};

use crate::{Json, Kind, pointer, string};

ast_node! {
    /// `{ … }`
    pub struct Object: Kind::Object
}
ast_node! {
    /// `"key": value`
    pub struct Member: Kind::Member
}
ast_node! {
    /// `[ … ]`
    pub struct Array: Kind::Array
}

/// Any JSON value.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Value {
    /// `null`
    Null(Token<Kind>),
    /// `true` or `false`
    Bool(Token<Kind>),
    /// A number. The token's text is its spelling.
    Number(Token<Kind>),
    /// A string.
    String(Token<Kind>),
    /// An array.
    Array(Array),
    /// An object.
    Object(Object),
}

impl Value {
    /// The value at the top of a document.
    pub fn of(snapshot: &Snapshot<Json>) -> Option<Self> {
        snapshot.root().elements().find_map(Self::cast)
    }

    /// Views `element` as a value, if it is one.
    pub fn cast(element: Element<Kind>) -> Option<Self> {
        match element {
            Element::Node(node) if node.kind() == Kind::Array => Array::cast(node).map(Self::Array),
            Element::Node(node) => Object::cast(node).map(Self::Object),
            Element::Token(token) => match token.kind() {
                Kind::Null => Some(Self::Null(token)),
                Kind::True | Kind::False => Some(Self::Bool(token)),
                Kind::Number => Some(Self::Number(token)),
                Kind::String => Some(Self::String(token)),
                _ => None,
            },
        }
    }

    /// The element that this views.
    pub fn syntax(&self) -> Element<Kind> {
        match self {
            Self::Null(token) | Self::Bool(token) | Self::Number(token) | Self::String(token) => {
                token.clone().into()
            }
            Self::Array(array) => array.syntax().clone().into(),
            Self::Object(object) => object.syntax().clone().into(),
        }
    }

    /// The value at an RFC 6901 pointer below this one.
    pub fn pointer(&self, pointer: &str) -> Option<Self> {
        pointer::steps(pointer).ok()?.iter().try_fold(self.clone(), |value, step| match value {
            Self::Object(object) => object.get(step),
            Self::Array(array) => array.values().nth(pointer::index(step)?),
            _ => None,
        })
    }

    /// The truth value, if this is one.
    pub fn as_bool(&self) -> Option<bool> {
        let Self::Bool(token) = self else { return None };
        Some(token.kind() == Kind::True)
    }

    /// The nearest `f64`, if this is a number.
    pub fn as_f64(&self) -> Option<f64> {
        let Self::Number(token) = self else { return None };
        token.text().parse().ok()
    }

    /// The decoded text, if this is a string. A lone surrogate becomes U+FFFD.
    pub fn as_str(&self) -> Option<Cow<'_, str>> {
        let Self::String(token) = self else { return None };
        Some(string::decode(token.text()))
    }
}

impl Object {
    /// Its members, in order.
    pub fn members(&self) -> impl Iterator<Item = Member> + use<> {
        self.0.children_as()
    }

    /// The value of the last member with this key.
    pub fn get(&self, key: &str) -> Option<Value> {
        let has_key =
            |member: &Member| member.key_token().is_some_and(|it| string::means(it.text(), key));
        self.members().filter(has_key).last()?.value()
    }
}

impl Member {
    /// Its decoded key.
    pub fn key(&self) -> Option<String> {
        Some(string::decode(self.key_token()?.text()).into_owned())
    }

    /// Its key as it is spelt.
    pub fn key_token(&self) -> Option<Token<Kind>> {
        self.0.first_element()?.into_token().filter(|token| token.kind() == Kind::String)
    }

    /// Its value.
    pub fn value(&self) -> Option<Value> {
        self.0.last_element().and_then(Value::cast)
    }
}

impl Array {
    /// Its values, in order.
    pub fn values(&self) -> impl Iterator<Item = Value> + use<> {
        self.0.elements().filter_map(Value::cast)
    }
}
