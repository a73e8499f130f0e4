//! Turns the list into the enums, and into all code that has a case for each grammar.

/// Drops the entries whose feature is off, and defines the rest.
///
/// A `cfg` on each case would not do: in `dispatch!` it would test the caller's features.
macro_rules! languages {
    ($([$($kept:tt)*])? $feature:literal => $variant:ident $grammar:tt $languages:tt $($rest:tt)*) => {
        #[cfg(feature = $feature)]
        languages! { [$($($kept)*)? $variant $grammar $languages] $($rest)* }
        #[cfg(not(feature = $feature))]
        languages! { [$($($kept)*)?] $($rest)* }
    };
    ([$($kept:tt)*]) => {
        define! { $($kept)* }
    };
}

macro_rules! define {
    ($($variant:ident($grammar:ty, $kind:ty) {
        $($(#[$doc:meta])* $language:ident($name:literal, $value:expr, $files:expr);)*
    })*) => {
        /// A grammar in one of its dialects. It prints as its name, and parses from that.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Language {
            $($($(#[$doc])* $language,)*)*
        }

        impl Language {
            /// Each language whose feature is on.
            pub const ALL: &[Self] = &[$($(Self::$language,)*)*];

            /// As `--lang` and the npm package spell it.
            pub const fn name(self) -> &'static str {
                match self {
                    $($(Self::$language => $name,)*)*
                }
            }

            /// Its grammar, with the default for each option that is no dialect.
            pub fn grammar(self) -> AnyGrammar {
                match self {
                    $($(Self::$language => AnyGrammar::$variant($value),)*)*
                }
            }

            pub(crate) const fn files(self) -> Files {
                match self {
                    $($(Self::$language => $files,)*)*
                }
            }
        }

        any! {
            /// One of the grammars, with its options.
            #[derive(Copy, Debug, PartialEq, Eq)]
            AnyGrammar { $($variant($grammar))* }
        }
        any! {
            /// A [`Document`](regreen::Document) of any language. `{:?}` prints it as that does.
            AnyDocument { $($variant(regreen::Document<$grammar>))* }
        }
        any! {
            /// A [`Snapshot`](regreen::Snapshot) of any language. `{:?}` prints it as that does.
            AnySnapshot { $($variant(regreen::Snapshot<$grammar>))* }
        }
        any! {
            /// A [`Change`](regreen::Change) of any language. `{:?}` prints it as that does.
            AnyChange { $($variant(regreen::Change<$kind>))* }
        }

        /// Evaluates an expression with the typed value inside an [`AnyGrammar`], [`AnyDocument`],
        /// [`AnySnapshot`] or [`AnyChange`].
        ///
        /// It is a `match` that repeats one arm for each grammar. So the value may be owned or
        /// borrowed, `?` and `return` leave the caller, and the expression may need any trait that
        /// all the grammars have.
        ///
        /// ```
        /// # use {regreen::{Document, oracle}, regreen_languages::{AnyDocument, AnyGrammar, Language, dispatch}};
        /// let any = "jsonc".parse::<Language>()?.grammar();
        /// let doc: AnyDocument = dispatch!(any, AnyGrammar(it) => Document::new(it, "[]")?.into());
        /// assert!(dispatch!(&doc, AnyDocument(it) => oracle::check(it).is_ok()));
        /// # Ok::<(), Box<dyn std::error::Error>>(())
        /// ```
        #[macro_export]
        macro_rules! dispatch {
            ($any:expr, $of:ident($typed:pat) => $body:expr) => {
                match $any {
                    $($of::$variant($typed) => $body,)*
                    // Other crates need this arm, since a feature may add a variant.
                    #[allow(unreachable_patterns)]
                    _ => ::core::unreachable!("each grammar has its arm"),
                }
            };
        }
    };
}

/// An enum with a variant for each grammar, into which each typed value converts.
macro_rules! any {
    ($(#[$attribute:meta])* $name:ident { $($variant:ident($typed:ty))* }) => {
        $(#[$attribute])*
        #[derive(Clone)]
        #[non_exhaustive]
        pub enum $name {
            $(#[doc = concat!("For ", stringify!($variant), ".")] $variant($typed),)*
        }

        $(impl From<$typed> for $name {
            fn from(typed: $typed) -> Self {
                Self::$variant(typed)
            }
        })*
    };
}
