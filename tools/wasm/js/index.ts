export type { Conditions } from "./conditions.js";
export { Document } from "./document.js";
export type * as Pandoc from "./pandoc.js";
export { PatternError, type Capture, type Left, type Match, type Replaced } from "./pattern.js";
export { Preview, type Block, type Patch } from "./preview.js";
export type { Diagnostic, Edit, Highlight, Language, Node, Range, Token } from "./types.js";
