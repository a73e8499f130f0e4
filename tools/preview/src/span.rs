//! The parts of the styled text: spans and links.

use std::ops::Range;

use regreen::TextRange;
use regreen_markdown::parts::{Target, is_script_url};

/// The text of an image that has none, so that a position can be in it.
pub(crate) const NO_DESCRIPTION: &str = "\u{FFFC}";

bitflags::bitflags! {
    /// What a span is, for a viewer to choose its font and colour by.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
    pub struct Style: u32 {
        /// `*a*`
        const EMPHASIS = 1;
        /// `**a**`
        const STRONG = 1 << 1;
        /// `~~a~~`
        const STRIKETHROUGH = 1 << 2;
        /// `^a^`
        const SUPERSCRIPT = 1 << 3;
        /// `~a~`
        const SUBSCRIPT = 1 << 4;
        /// Code, and other text that is shown as it is written.
        const CODE = 1 << 5;
        /// TeX, without its dollars.
        const MATH = 1 << 6;
        /// Raw HTML, as text.
        const HTML = 1 << 7;
        /// A link's text.
        const LINK = 1 << 8;
        /// An image's description, or U+FFFC if it has none.
        const IMAGE = 1 << 9;
        /// A note's number, as in `[1]`.
        const NOTE = 1 << 10;
        /// A citation, as it is written.
        const CITATION = 1 << 11;
        /// A heading's text.
        const HEADING = 1 << 12;
    }
}

/// A stretch of the styled text with one style and one source.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Span<'a> {
    /// Its text, which is never empty.
    pub text: &'a str,
    /// Its style.
    pub style: Style,
    /// Where it is in the styled text.
    pub range: Range<usize>,
    /// What it comes from. Text that the source only implies has an empty range.
    pub source: TextRange,
}

/// A stretch of the styled text that leads somewhere.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Link<'a> {
    /// What it is.
    pub kind: LinkKind,
    /// Where it is in the styled text.
    pub range: Range<usize>,
    /// Not percent-encoded. A reference has its definition's, and a script URL is empty unless the
    /// preview is [unsafe](crate::Preview::new_unsafe).
    pub url: &'a str,
    /// Empty if it has none.
    pub title: &'a str,
}

/// What a [`Link`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum LinkKind {
    /// A link or an autolink.
    Link,
    /// An image.
    Image,
    /// A mention of the [note](crate::Preview::note) with this number.
    Note(usize),
}

/// What the link map has of `target`.
pub(crate) fn shown(target: Target, is_trusted: bool) -> Target {
    if is_trusted || !is_script_url(&target.url) {
        return target;
    }
    Target { url: Default::default(), ..target }
}
