import { RawDocument } from "../generated/regreen.js";
import { Handle, asEdit, asIndex, asRange, asText } from "./boundary.js";
import { type Conditions, conditionsAsJson } from "./conditions.js";
import type { Ast } from "./pandoc.js";
import { unlessFault, withTexts } from "./pattern.js";
import type { Fault, Match, RawMatch, Replaced } from "./pattern.js";
import type { Diagnostic, Edit, Highlight, Language, Node, Range } from "./types.js";

/** @internal */
export let handleOf: (document: Document) => Handle<RawDocument>;

/**
 * A text with its tree, which every edit brings up to date.
 *
 * ```ts
 * const doc = new Document("json", '{"port": 80}');
 * doc.edit({ start: 11, end: 11, text: "80" });
 * doc.changedRanges(); // [{ start: 9, end: 13 }]
 * ```
 *
 * A method that throws leaves the document as it was.
 */
export class Document {
  readonly language: Language;
  readonly #handle: Handle<RawDocument>;

  static {
    handleOf = (document): Handle<RawDocument> => document.#handle;
  }

  /** Parses `text`. Syntax errors become {@link diagnostics}, and throw nothing. */
  constructor(language: Language, text: string) {
    const open = (): RawDocument =>
      new RawDocument(asText(language, "the language"), asText(text, "the text"));
    this.#handle = new Handle("document", open);
    this.language = language;
  }

  /** The length of the text. */
  get length(): number {
    return this.#handle.use((raw) => raw.length());
  }

  /** A copy of the text, or of a range of it. */
  text(range?: Range): string {
    return this.#handle.use((raw) => raw.slice(...this.#bounds(range)));
  }

  /** Makes one edit. */
  edit(edit: Edit): void {
    const { start, end, text } = asEdit(edit);
    this.#handle.use((raw) => raw.edit(start, end, text));
  }

  /**
   * Makes a batch of edits with one parse. Every range is of the text before the batch. They may come
   * in any order, and must not overlap.
   */
  editAll(edits: Iterable<Edit>): void {
    const json = JSON.stringify([...edits].map(asEdit));
    this.#handle.use((raw) => raw.edit_all(json));
  }

  /** Replaces the text, finding the edits by comparison. What is unchanged is still reused. */
  setText(text: string): void {
    this.#handle.use((raw) => raw.set_text(asText(text, "the text")));
  }

  /**
   * A copy of the tree. With a range, such as an editor's viewport, it has only the nodes and tokens
   * that overlap it, and costs no more than those. An empty range has the token at its offset.
   */
  tree(range?: Range): Node {
    return this.#handle.read((raw) => raw.tree(...this.#bounds(range)));
  }

  /**
   * The styled stretches of the text, in order and without overlap. With a range, such as an
   * editor's viewport, they are cut off at its ends. The first call reads the whole tree, and later
   * ones only the range and what edits have changed.
   */
  highlights(range?: Range): Highlight[] {
    return this.#handle.read((raw) => raw.highlights(...this.#bounds(range)));
  }

  /** The first syntax errors, in the order of the text. */
  diagnostics(limit: number = 50): Diagnostic[] {
    const most = limit === Infinity ? 2 ** 32 - 1 : asIndex(limit, "the limit");
    return this.#handle.read((raw) => raw.diagnostics(most));
  }

  /**
   * Where the last edit or batch changed the tree. Outside these ranges each token and the kinds of
   * its ancestors are as they were. A removal leaves an empty range.
   */
  changedRanges(): Range[] {
    return this.#handle.read((raw) => raw.changed_ranges());
  }

  /** What the parser read again for the last edit or batch. All else is under reused nodes. */
  reparsedRanges(): Range[] {
    return this.#handle.read((raw) => raw.reparsed_ranges());
  }

  /** Markdown as Pandoc's JSON has it. */
  ast(): Ast {
    return this.#handle.read((raw) => raw.ast());
  }

  /**
   * The smallest edits that make Markdown read as `ast`, which may also be JSON text. They are
   * verified but not made: pass them to {@link editAll}, or to your editor.
   */
  write(ast: Ast | string): Edit[] {
    const json = asText(typeof ast === "object" ? JSON.stringify(ast) : ast, "the AST's JSON");
    return this.#handle.read((raw) => raw.write(json));
  }

  /**
   * The matches of a pattern, which is code with holes: `$X` is one node, and `$$$X` any run of items
   * or statements. Nested ones count too. They are sorted by their starts, and the longer first.
   *
   * ```ts
   * doc.find("max($A, $B)", { regex: { A: "^\\d+$" }, notInside: "ClassDef" });
   * ```
   *
   * A faulty pattern or condition throws a `PatternError`. Markdown has no patterns.
   */
  find(pattern: string, conditions: Conditions = {}): Match[] {
    const answer = this.#handle.read<RawMatch[] | Fault>((raw) =>
      raw.find(asText(pattern, "the pattern"), conditionsAsJson(conditions)),
    );
    const matches = unlessFault(answer);
    return matches.length === 0 ? [] : withTexts(matches, this.text());
  }

  /**
   * The edits that put `template` in place of each match, with the captures in its holes. An empty
   * one removes the match. As with {@link write}, they are verified but not made. A match that cannot
   * be verified is `left`, and the others go through.
   *
   * ```ts
   * const { edits, left } = doc.replace("double($X)", "$X * 2");
   * doc.editAll(edits); // double(a + b) is now (a + b) * 2
   * ```
   */
  replace(pattern: string, template: string, conditions: Conditions = {}): Replaced {
    const answer = this.#handle.read<Replaced | Fault>((raw) =>
      raw.replace(
        asText(pattern, "the pattern"),
        asText(template, "the template"),
        conditionsAsJson(conditions),
      ),
    );
    return unlessFault(answer);
  }

  /** Frees its memory now. The garbage collector does so too, but cannot tell how much there is. */
  free(): void {
    this.#handle.free();
  }

  #bounds(range: Range | undefined): [number, number] {
    if (range === undefined) return [0, this.length];
    const { start, end } = asRange(range, "a range must be { start, end }");
    return [start, end];
  }
}
