//! The tokens and nodes, and the lexer, which only finds lines.

use logos::{Lexer, Logos};
use memchr::memchr2;

use crate::block::closes_metadata;

regreen::kinds! {
    /// Markdown's tokens, and from `Root` on its nodes.
    ///
    /// Only `Newline`, `SoftBreak` and `BlankLine` hold a line ending. `Prefix` and `Indent` may
    /// follow one inside any node, and are never content.
    #[derive(Logos, PartialOrd, Ord)]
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

        /// The whole text.
        Root,
        /// Lines of inlines.
        Paragraph,
        /// `# a`
        AtxHeading,
        /// A heading underlined with `=` or `-`.
        SetextHeading,
        /// `***`
        ThematicBreak,
        /// Code indented by four columns.
        IndentedCode,
        /// Code between fences of backticks or tildes.
        FencedCode,
        /// Fenced code with an engine, as in `{python}`.
        CodeCell,
        /// Fenced content for one format, as in `{=html}`.
        RawBlock,
        /// Lines of raw HTML.
        HtmlBlock,
        /// `> a`
        Quote,
        /// A quote that starts with an `AlertMarker`.
        Alert,
        /// Items with one kind of marker.
        List,
        /// `- a`
        ListItem,
        /// `[label]: destination "title"`
        Definition,
        /// `[^a]: text`
        FootnoteDefinition,
        /// A footnote between `::: ^a` and `:::`.
        FencedNote,
        /// YAML between lines of `---`.
        Metadata,
        /// A table of pipes.
        Table,
        /// Its first row.
        TableHeader,
        /// Its row of `Alignment` tokens.
        TableDelimiter,
        /// A row of its body.
        TableRow,
        /// The inlines between two pipes.
        TableCell,
        /// `: text`, beside a table.
        Caption,
        /// A table drawn with `+---+`, kept verbatim.
        GridTable,
        /// Lines whose breaks count.
        LineBlock,
        /// `| text`, one line of a `LineBlock`.
        BlockLine,
        /// Blocks between `::: a` and `:::`.
        Div,

        /// The text after the fence that opens code.
        Info,
        /// The `[label]` of a definition or a reference.
        Label,
        /// Where a link, an image or a definition points.
        Destination,
        /// The quoted text after a destination.
        Title,
        /// `{#id .class key="value"}`
        Attributes,
        /// `key="value"`, in attributes or a shortcode.
        Pair,
        /// A pair's value, or a shortcode's argument.
        Value,

        /// A line ending after two spaces or a backslash.
        HardBreak,
        /// `` `a` ``
        Code,
        /// `` `<b>`{=html} ``
        RawInline,
        /// One tag or comment of raw HTML.
        InlineHtml,
        /// `<https://example.com>`, or a bare link.
        Autolink,
        /// `<a@example.com>`, or a bare address.
        EmailAutolink,
        /// `$x$`
        InlineMath,
        /// `$$x$$`
        DisplayMath,
        /// `[^a]`
        FootnoteReference,
        /// `{{< video x >}}`
        Shortcode,
        /// `*a*`
        Emphasis,
        /// `**a**`
        Strong,
        /// `~~a~~`
        Strikethrough,
        /// `^a^`
        Superscript,
        /// `~a~`
        Subscript,
        /// `[text](destination)`, or a reference whose label is defined.
        Link,
        /// `![description](destination)`, or such a reference.
        Image,
        /// `[text]{.class}`
        Span,
        /// `^[text]`
        InlineNote,
        /// `@a` or `@a [p. 3]`
        Citation,
        /// `[see @a; -@b]`
        CitationGroup,
        /// `see @a`, one part of a `CitationGroup`.
        CitationItem,
    }
    trivia = [];
    // No token opens this pair, so the engine counts all the lines that could close metadata.
    brackets = [[Missing, Fence]];
}

/// A line that could close metadata is a `Fence`, and any other a `Line`.
#[inline(always)]
fn rest_of_line(lexer: &mut Lexer<Kind>) -> Kind {
    let rest = lexer.remainder().as_bytes();
    let ending_len = |at: usize| if rest[at..].starts_with(b"\r\n") { 2 } else { 1 };
    lexer.bump(memchr2(b'\n', b'\r', rest).map_or(rest.len(), |at| at + ending_len(at)));
    if closes_metadata(lexer.slice()) { Kind::Fence } else { Kind::Line }
}
