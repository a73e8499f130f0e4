//! The tokens and nodes, and the lexer, which only finds lines.

use logos::{Lexer, Logos};
use memchr::memchr2;

regreen::kinds! {
    /// Markdown's tokens, and from `Root` on its nodes.
    ///
    /// Only `Newline`, `SoftBreak` and `BlankLine` hold a line ending. `Prefix` and `Indent` may
    /// follow one inside any node, and are never content.
    #[derive(Logos)]
    #[non_exhaustive]
    pub enum Kind {
        /// A whole line. Rules take it apart, so it is never in a tree.
        #[regex(r"[^\r\n]", rest_of_line)]
        #[regex(r"\r\n?|\n")]
        Line,

        /// U+FEFF at the start of the text.
        ByteOrderMark,
        /// A line ending.
        Newline,
        /// A line ending between inlines.
        SoftBreak,
        /// A line between blocks that holds at most white space, less its prefix.
        BlankLine,
        /// The `>` and indentation by which a line continues its containers.
        Prefix,
        /// White space at the start of a line's content.
        Indent,
        /// Any other white space that is not content.
        Whitespace,
        /// A tab that indentation took part of, which leaves one space of content.
        SplitTab1,
        /// The same, with two spaces left.
        SplitTab2,
        /// The same, with three spaces left.
        SplitTab3,
        /// Content that stands for itself.
        Text,
        /// A backslash and the punctuation after it, or in Quarto the space that it makes unbreakable.
        Escape,
        /// `&amp;` or `&#38;`
        Entity,
        /// Punctuation that makes its parent what it is, such as `#`, `**`, `[` or `|`.
        Marker,
        /// `-` or `1.`
        ListMarker,
        /// `[ ]` or `[x]`
        TaskMarker,
        /// `[!NOTE]`
        AlertMarker,
        /// The run of characters that opens or closes code, a div or metadata.
        Fence,
        /// `:--:`
        Alignment,
        /// A footnote's label, a citation's key, an attribute's key or a div's bare class.
        Name,
        /// `#id`
        Identifier,
        /// `.class`, or the `-` that stands for `.unnumbered`.
        Class,
        /// `=html`
        Format,
        /// The `python` of `{python}`.
        Engine,

        Root, Paragraph, AtxHeading, SetextHeading, ThematicBreak, IndentedCode, FencedCode,
        CodeCell, RawBlock, HtmlBlock, Quote, Alert, List, ListItem, Definition, FootnoteDefinition,
        FencedNote, Metadata, Table, TableHeader, TableDelimiter, TableRow, TableCell, Caption,
        GridTable, LineBlock, BlockLine, Div,

        Info, Label, Destination, Title, Attributes, Pair, Value,

        HardBreak, Code, RawInline, InlineHtml, Autolink, EmailAutolink, InlineMath, DisplayMath,
        FootnoteReference, Shortcode, Emphasis, Strong, Strikethrough, Superscript, Subscript, Link,
        Image, Span, InlineNote, Citation, CitationGroup, CitationItem,
    }
    trivia = [];
}

fn rest_of_line(lexer: &mut Lexer<Kind>) {
    let rest = lexer.remainder().as_bytes();
    let ending_len = |at: usize| if rest[at..].starts_with(b"\r\n") { 2 } else { 1 };
    lexer.bump(memchr2(b'\n', b'\r', rest).map_or(rest.len(), |at| at + ending_len(at)));
}
