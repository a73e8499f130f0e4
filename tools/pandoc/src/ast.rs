//! Pandoc's document model, API version 1.23. The names and the order of the fields are Pandoc's.
//!
//! These are plain data, to build and to match on, so they will not gain variants or fields. Like any
//! recursive type they are cloned, compared and dropped by recursion. No AST that is read nests
//! deeper than [`MAX_DEPTH`](crate::MAX_DEPTH); keep those that you build within it.

use std::{
    collections::BTreeMap,
    hash::{Hash, Hasher},
};

use serde::{Deserialize, Serialize};

use crate::json::fitted;

/// Declares structs that JSON holds as an array of their fields.
macro_rules! records {
    ($($(#[$meta:meta])* $name:ident { $($(#[$doc:meta])* $field:ident: $type:ty,)+ })+) => {$(
        $(#[$meta])*
        #[derive(Clone, Debug, PartialEq, Hash, Deserialize)]
        pub struct $name {
            $($(#[$doc])* pub $field: $type,)+
        }

        impl Serialize for $name {
            fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                ($(&self.$field,)+).serialize(serializer)
            }
        }
    )+};
}

/// Declares enums that JSON holds as `{"t": variant, "c": fields}`.
macro_rules! nodes {
    ($($(#[$meta:meta])* $name:ident { $($(#[$doc:meta])* $variant:ident $(($($(#[$field:meta])* $type:ty),+))?,)+ })+) => {$(
        $(#[$meta])*
        #[derive(Clone, Debug, PartialEq, Hash, Serialize, Deserialize)]
        #[serde(tag = "t", content = "c")]
        pub enum $name {
            $($(#[$doc])* $variant $(($($(#[$field])* $type),+))?,)+
        }

        impl $name {
            /// The variant's name, which is its `t` in JSON.
            pub fn name(&self) -> &'static str {
                match self {
                    $(Self::$variant { .. } => stringify!($variant),)+
                }
            }
        }
    )+

        /// Whether `name` is that of a variant without fields, in any of the enums.
        pub(crate) fn is_nullary(name: &str) -> bool {
            match name {
                $($(stringify!($variant) => stringify!($($($type)+)?).is_empty(),)+)+
                _ => name == "ColWidthDefault",
            }
        }
    };
}

/// A document.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Pandoc {
    /// Its front matter.
    pub meta: Meta,
    /// Its body.
    pub blocks: Vec<Block>,
}

/// Keys and their values.
pub type Meta = BTreeMap<String, MetaValue>;

nodes! {
    /// A value in front matter.
    MetaValue {
        /// A mapping.
        MetaMap(Meta),
        /// A sequence.
        MetaList(Vec<MetaValue>),
        /// `true` or `false`
        MetaBool(bool),
        /// Plain text. YAML's null is the empty one.
        MetaString(String),
        /// A number, or a string read as Markdown.
        MetaInlines(Vec<Inline>),
        /// A string that ends with a line break, read as Markdown.
        MetaBlocks(Vec<Block>),
    }

    /// A block.
    Block {
        /// A paragraph of a tight list, a cell or a caption.
        Plain(#[serde(deserialize_with = "fitted::sequence")] Vec<Inline>),
        /// Any other paragraph.
        Para(#[serde(deserialize_with = "fitted::sequence")] Vec<Inline>),
        /// Lines that keep their breaks.
        LineBlock(Vec<Vec<Inline>>),
        /// Code without its last line ending. The first class is its language.
        CodeBlock(Attr, String),
        /// A format, and text in it.
        RawBlock(String, String),
        /// A quote.
        BlockQuote(Vec<Block>),
        /// Numbered items.
        OrderedList(ListAttributes, #[serde(deserialize_with = "fitted::items")] Vec<Vec<Block>>),
        /// Items. A task starts with `☐` or `☒`.
        BulletList(#[serde(deserialize_with = "fitted::items")] Vec<Vec<Block>>),
        /// Terms, each with its definitions.
        DefinitionList(Vec<(Vec<Inline>, Vec<Vec<Block>>)>),
        /// A heading, with its level.
        Header(i64, Attr, Vec<Inline>),
        /// A thematic break.
        HorizontalRule,
        /// A table.
        Table(Box<Table>),
        /// An image with a caption.
        Figure(Attr, Caption, Vec<Block>),
        /// A div, or an alert.
        Div(Attr, Vec<Block>),
    }

    /// An inline.
    Inline {
        /// Text.
        Str(String),
        /// `*a*`
        Emph(Vec<Inline>),
        /// `[a]{.underline}`
        Underline(Vec<Inline>),
        /// `**a**`
        Strong(Vec<Inline>),
        /// `~~a~~`
        Strikeout(Vec<Inline>),
        /// `^a^`
        Superscript(Vec<Inline>),
        /// `~a~`
        Subscript(Vec<Inline>),
        /// `[a]{.smallcaps}`
        SmallCaps(Vec<Inline>),
        /// Text in curly quotes, which no dialect has.
        Quoted(QuoteType, Vec<Inline>),
        /// Citations, and their source as text.
        Cite(Vec<Citation>, Vec<Inline>),
        /// `` `a` ``
        Code(Box<Attr>, String),
        /// A space.
        Space,
        /// A line ending that only parts two words.
        SoftBreak,
        /// A hard line break.
        LineBreak,
        /// TeX.
        Math(MathType, String),
        /// A format, and text in it.
        RawInline(String, String),
        /// A link.
        Link(Box<Link>),
        /// An image.
        Image(Box<Link>),
        /// A footnote.
        Note(Vec<Block>),
        /// `[a]{.class}`, or a shortcode.
        Span(Box<Attr>, Vec<Inline>),
    }

    /// How a column or a cell is aligned.
    #[derive(Copy, Default)]
    Alignment {
        /// `:--`
        AlignLeft,
        /// `--:`
        AlignRight,
        /// `:-:`
        AlignCenter,
        /// `---`
        #[default]
        AlignDefault,
    }

    /// How items are numbered. Markdown has only decimals.
    #[derive(Copy)]
    ListNumberStyle {
        /// Left to the writer.
        DefaultStyle,
        /// `(@)`
        Example,
        /// `1`
        Decimal,
        /// `i`
        LowerRoman,
        /// `I`
        UpperRoman,
        /// `a`
        LowerAlpha,
        /// `A`
        UpperAlpha,
    }

    /// What follows an item's number.
    #[derive(Copy)]
    ListNumberDelim {
        /// Left to the writer.
        DefaultDelim,
        /// `1.`
        Period,
        /// `1)`
        OneParen,
        /// `(1)`
        TwoParens,
    }

    /// Which quotation marks.
    #[derive(Copy)]
    QuoteType {
        /// `‘a’`
        SingleQuote,
        /// `“a”`
        DoubleQuote,
    }

    /// How a formula is set.
    #[derive(Copy)]
    MathType {
        /// `$$x$$`
        DisplayMath,
        /// `$x$`
        InlineMath,
    }

    /// How a citation names its author.
    #[derive(Copy)]
    CitationMode {
        /// `@a`
        AuthorInText,
        /// `[-@a]`
        SuppressAuthor,
        /// `[@a]`
        NormalCitation,
    }
}

records! {
    /// `{#id .class key=value}`
    #[derive(Default)]
    Attr {
        /// Empty if there is none.
        id: String,
        /// In order.
        classes: Vec<String>,
        /// Keys and values, in order.
        pairs: Vec<(String, String)>,
    }

    /// A link or an image.
    #[derive(Default)]
    Link {
        /// Its attributes.
        attr: Attr,
        /// Its text, or an image's description.
        content: Vec<Inline>,
        /// Where it leads.
        target: Target,
    }

    /// Where a link leads.
    #[derive(Default, Eq)]
    Target {
        /// Not percent-encoded.
        url: String,
        /// Empty if there is none.
        title: String,
    }

    /// How a list is numbered.
    #[derive(Copy)]
    ListAttributes {
        /// The first item's number.
        start: i64,
        /// The kind of numbers.
        style: ListNumberStyle,
        /// What follows each.
        delimiter: ListNumberDelim,
    }

    /// That of a table or a figure.
    #[derive(Default)]
    Caption {
        /// For a list of figures. No dialect has it.
        short: Option<Vec<Inline>>,
        /// What is shown.
        blocks: Vec<Block>,
    }

    /// A table.
    #[derive(Default)]
    Table {
        /// Its attributes.
        attr: Attr,
        /// Its caption.
        caption: Caption,
        /// One for each column.
        columns: Vec<ColSpec>,
        /// Its header rows.
        head: Rows,
        /// Markdown has one.
        bodies: Vec<TableBody>,
        /// Its footer rows.
        foot: Rows,
    }

    /// A column.
    #[derive(Copy, Default)]
    ColSpec {
        /// That of its cells.
        alignment: Alignment,
        /// Its width.
        width: ColWidth,
    }

    /// A table's head or foot.
    #[derive(Default)]
    Rows {
        /// Its attributes.
        attr: Attr,
        /// Its rows.
        rows: Vec<Row>,
    }

    /// The rows between a table's head and its foot.
    #[derive(Default)]
    TableBody {
        /// Its attributes.
        attr: Attr,
        /// How many columns are headers of their rows.
        header_columns: usize,
        /// Its own header rows.
        head: Vec<Row>,
        /// Its rows.
        rows: Vec<Row>,
    }

    /// A row.
    #[derive(Default)]
    Row {
        /// Its attributes.
        attr: Attr,
        /// The cells that start in it.
        cells: Vec<Cell>,
    }

    /// A cell.
    Cell {
        /// Its attributes.
        attr: Attr,
        /// The default is that of its column.
        alignment: Alignment,
        /// How many rows it covers.
        row_span: usize,
        /// How many columns it covers.
        col_span: usize,
        /// Its content.
        blocks: Vec<Block>,
    }
}

/// The width of a column.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(tag = "t", content = "c")]
pub enum ColWidth {
    /// A share of the text's width.
    ColWidth(f64),
    /// What its content needs.
    #[default]
    ColWidthDefault,
}

/// One source in a [`Inline::Cite`].
#[derive(Clone, Debug, PartialEq, Hash, Serialize, Deserialize)]
pub struct Citation {
    /// Its key.
    #[serde(rename = "citationId")]
    pub id: String,
    /// The text before the key.
    #[serde(rename = "citationPrefix")]
    pub prefix: Vec<Inline>,
    /// The text after it.
    #[serde(rename = "citationSuffix")]
    pub suffix: Vec<Inline>,
    /// How it names its author.
    #[serde(rename = "citationMode")]
    pub mode: CitationMode,
    /// Its place among the citations and notes. A write ignores it.
    #[serde(rename = "citationNoteNum")]
    pub note_number: i64,
    /// For citation processors. A write ignores it.
    #[serde(rename = "citationHash")]
    pub hash: i64,
}

impl Hash for ColWidth {
    fn hash<H: Hasher>(&self, state: &mut H) {
        if let Self::ColWidth(width) = self {
            // Adding zero makes the two zeros, which are equal, one.
            (width + 0.0).to_bits().hash(state);
        }
    }
}

impl Inline {
    /// The words of `text`, with a `Space` for each space and a `SoftBreak` for each `\n`.
    pub fn words(text: &str) -> Vec<Self> {
        let mut inlines = Vec::new();
        for piece in text.split_inclusive([' ', '\n']) {
            let word = piece.trim_end_matches([' ', '\n']);
            inlines.extend((!word.is_empty()).then(|| Self::Str(word.to_owned())));
            match &piece[word.len()..] {
                " " => inlines.push(Self::Space),
                "\n" => inlines.push(Self::SoftBreak),
                _ => {}
            }
        }
        inlines
    }
}

impl Attr {
    pub(crate) fn is_empty(&self) -> bool {
        *self == Self::default()
    }

    pub(crate) fn of_class(class: &str) -> Self {
        Self { classes: vec![class.to_owned()], ..Self::default() }
    }

    /// Takes out the first value of `key`.
    pub(crate) fn take(&mut self, key: &str) -> Option<String> {
        let index = self.pairs.iter().position(|pair| pair.0 == key)?;
        Some(self.pairs.remove(index).1)
    }
}

impl Cell {
    /// A cell with no attributes, in one row and one column.
    pub fn new(blocks: Vec<Block>) -> Self {
        Self {
            attr: Attr::default(),
            alignment: Alignment::default(),
            row_span: 1,
            col_span: 1,
            blocks,
        }
    }
}

impl Table {
    /// All of them, from the head to the foot.
    pub fn rows(&self) -> impl Iterator<Item = &Row> {
        let bodies = self.bodies.iter().flat_map(|body| body.head.iter().chain(&body.rows));
        self.head.rows.iter().chain(bodies).chain(&self.foot.rows)
    }

    /// The same, to change.
    pub(crate) fn rows_mut(&mut self) -> impl Iterator<Item = &mut Row> {
        let bodies = self.bodies.iter_mut().flat_map(|it| it.head.iter_mut().chain(&mut it.rows));
        self.head.rows.iter_mut().chain(bodies).chain(&mut self.foot.rows)
    }
}
