// Pandoc's JSON, API version 1.23.

export interface Ast {
  "pandoc-api-version": number[];
  meta: Record<string, MetaValue>;
  blocks: Block[];
}

export type MetaValue =
  | { t: "MetaMap"; c: Record<string, MetaValue> }
  | { t: "MetaList"; c: MetaValue[] }
  | { t: "MetaBool"; c: boolean }
  | { t: "MetaString"; c: string }
  | { t: "MetaInlines"; c: Inline[] }
  | { t: "MetaBlocks"; c: Block[] };

export type Block =
  | { t: "Plain" | "Para"; c: Inline[] }
  | { t: "LineBlock"; c: Inline[][] }
  | { t: "CodeBlock"; c: [Attr, text: string] }
  | { t: "RawBlock"; c: [format: string, text: string] }
  | { t: "BlockQuote"; c: Block[] }
  | { t: "OrderedList"; c: [ListAttributes, items: Block[][]] }
  | { t: "BulletList"; c: Block[][] }
  | { t: "DefinitionList"; c: [term: Inline[], definitions: Block[][]][] }
  | { t: "Header"; c: [level: number, Attr, Inline[]] }
  | { t: "HorizontalRule" }
  | {
      t: "Table";
      c: [Attr, Caption, ColSpec[], head: [Attr, Row[]], TableBody[], foot: [Attr, Row[]]];
    }
  | { t: "Figure"; c: [Attr, Caption, Block[]] }
  | { t: "Div"; c: [Attr, Block[]] };

export type Inline =
  | { t: "Str"; c: string }
  | { t: "Space" | "SoftBreak" | "LineBreak" }
  | { t: "Emph" | "Underline" | "Strong" | "Strikeout"; c: Inline[] }
  | { t: "Superscript" | "Subscript" | "SmallCaps"; c: Inline[] }
  | { t: "Quoted"; c: [{ t: "SingleQuote" | "DoubleQuote" }, Inline[]] }
  | { t: "Cite"; c: [Citation[], Inline[]] }
  | { t: "Code"; c: [Attr, text: string] }
  | { t: "Math"; c: [{ t: "DisplayMath" | "InlineMath" }, text: string] }
  | { t: "RawInline"; c: [format: string, text: string] }
  | { t: "Link" | "Image"; c: [Attr, Inline[], [url: string, title: string]] }
  | { t: "Note"; c: Block[] }
  | { t: "Span"; c: [Attr, Inline[]] };

export type Attr = [id: string, classes: string[], pairs: [key: string, value: string][]];

export type ListAttributes = [
  start: number,
  { t: "DefaultStyle" | "Example" | "Decimal" | `${"Lower" | "Upper"}${"Roman" | "Alpha"}` },
  { t: "DefaultDelim" | "Period" | "OneParen" | "TwoParens" },
];

export interface Citation {
  citationId: string;
  citationPrefix: Inline[];
  citationSuffix: Inline[];
  citationMode: { t: "AuthorInText" | "SuppressAuthor" | "NormalCitation" };
  citationNoteNum: number;
  citationHash: number;
}

export type Caption = [short: Inline[] | null, Block[]];
export type Alignment = { t: "AlignLeft" | "AlignRight" | "AlignCenter" | "AlignDefault" };
export type ColSpec = [Alignment, { t: "ColWidth"; c: number } | { t: "ColWidthDefault" }];
export type TableBody = [Attr, headerColumns: number, head: Row[], Row[]];
export type Row = [Attr, Cell[]];
export type Cell = [Attr, Alignment, rowSpan: number, colSpan: number, Block[]];
