//! Python's productions, after the [language reference](https://docs.python.org/3.14/reference/).
//!
//! Lines and indentation are trivia. A simple statement or a header runs `in_line`, where it sees the
//! line's end as a token, and brackets hide that again. A block's indentation is the context.
//!
//! Where a part is easier to check than to foresee, such as the target of `=`, a rule parses any
//! expression and then looks at what it built.

mod arguments;
mod block;
mod brackets;
mod compound;
mod definition;
mod display;
mod expression;
mod import;
mod indent;
mod items;
mod loose_items;
mod matching;
mod operator;
mod parameters;
mod pattern;
mod primary;
mod recovery;
mod sets;
mod simple;
mod string;
mod target;

pub use self::indent::Indent;
pub(crate) use self::{block::module, recovery::skip_nested};

type Parser<'a> = regreen::Parser<'a, crate::Python>;
type Built = regreen::Built<crate::Kind>;
