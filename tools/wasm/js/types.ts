/** Rust is read in its latest edition. */
export type Language =
  "commonmark" | "gfm" | "quarto" | "json" | "jsonc" | "lambda" | "python" | "rust";

/** Offsets count UTF-16 code units, as a string's indices do. */
export interface Range {
  start: number;
  end: number;
}

/** Puts `text` in place of a range. */
export interface Edit extends Range {
  text: string;
}

/** A syntax error. Its range is empty where something is missing. */
export interface Diagnostic extends Range {
  message: string;
}

/** A stretch of text in one style. It may have several lines. */
export interface Highlight extends Range {
  /** A standard token type of the Language Server Protocol, such as `function` or `string`. */
  type: string;
  /** Its standard modifiers, such as `declaration`. */
  modifiers: string[];
}

export interface Node extends Range {
  kind: string;
  children: (Node | Token)[];
}

/** A leaf. The texts of all of a tree's tokens are the document's text. */
export interface Token extends Range {
  kind: string;
  text: string;
}
