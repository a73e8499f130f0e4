//! The standard token types and modifiers of the Language Server Protocol.

use std::fmt;

/// How some text is highlighted: one of the protocol's standard token types, with any of its modifiers.
///
/// ```
/// use regreen::editor::Style;
///
/// let constant = Style::VARIABLE.readonly().declaration();
/// assert_eq!(constant.name(), "variable");
/// assert_eq!(constant.to_string(), "variable.declaration.readonly");
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Style {
    index: u8,
    modifiers: u16,
}

macro_rules! types {
    ($($index:literal $constant:ident $name:literal,)*) => {
        /// The names of all types.
        pub const NAMES: &[&str] = &[$($name),*];
        $(
            #[doc = concat!("The type `", $name, "`.")]
            pub const $constant: Self = Self { index: $index, modifiers: 0 };
        )*
    };
}

macro_rules! modifiers {
    ($($bit:literal $method:ident $name:literal,)*) => {
        /// The names of all modifiers.
        pub const MODIFIERS: &[&str] = &[$($name),*];
        $(
            #[doc = concat!("Adds the modifier `", $name, "`.")]
            #[must_use]
            pub const fn $method(self) -> Self {
                Self { modifiers: self.modifiers | 1 << $bit, ..self }
            }
        )*
    };
}

impl Style {
    types! {
        0 NAMESPACE "namespace",
        1 TYPE "type",
        2 CLASS "class",
        3 ENUM "enum",
        4 INTERFACE "interface",
        5 STRUCT "struct",
        6 TYPE_PARAMETER "typeParameter",
        7 PARAMETER "parameter",
        8 VARIABLE "variable",
        9 PROPERTY "property",
        10 ENUM_MEMBER "enumMember",
        11 EVENT "event",
        12 FUNCTION "function",
        13 METHOD "method",
        14 MACRO "macro",
        15 KEYWORD "keyword",
        16 MODIFIER "modifier",
        17 COMMENT "comment",
        18 STRING "string",
        19 NUMBER "number",
        20 REGEXP "regexp",
        21 OPERATOR "operator",
        22 DECORATOR "decorator",
    }

    modifiers! {
        0 declaration "declaration",
        1 definition "definition",
        2 readonly "readonly",
        3 static_member "static",
        4 deprecated "deprecated",
        5 abstract_member "abstract",
        6 asynchronous "async",
        7 modification "modification",
        8 documentation "documentation",
        9 default_library "defaultLibrary",
    }

    /// The name of its type.
    pub fn name(self) -> &'static str {
        Self::NAMES[usize::from(self.index)]
    }

    /// The names of its modifiers.
    pub fn modifiers(self) -> impl Iterator<Item = &'static str> {
        let names = Self::MODIFIERS.iter().enumerate();
        names.filter(move |(bit, _)| self.modifiers & 1 << bit != 0).map(|(_, name)| *name)
    }

    /// Gives `[type, modifiers]` as the protocol sends them: its index in [`NAMES`](Self::NAMES), and a bit for each of
    /// [`MODIFIERS`](Self::MODIFIERS).
    pub fn encoded(self) -> [u32; 2] {
        [self.index.into(), self.modifiers.into()]
    }
}

impl fmt::Display for Style {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())?;
        self.modifiers().try_for_each(|modifier| write!(f, ".{modifier}"))
    }
}

impl fmt::Debug for Style {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
