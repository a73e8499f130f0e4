// A stretch of a tree as flat rows, one for each node and token.

import type { Text } from "@codemirror/state";
import type { Document, Node, Range, Token } from "regreen";

import { boundary, covers } from "./offsets.js";

export interface Row extends Range {
  /** Names the row among those of one tree, whatever stretch it is in. */
  key: string;
  kind: string;
  depth: number;
  /** A node has none. */
  text: string | null;
}

/** The rows of `range`, after those of the nodes that its start lies in. */
export interface Stretch {
  range: Range;
  rows: Row[];
}

export interface Source {
  doc: Document;
  text: Text;
  /** What the last edit reparsed, or `null` before the first. */
  reparsed: Range[] | null;
}

/** Has at least `reach` rows on either side of `offset`, or goes to that end of the text. */
export function stretchAround(
  { doc, text }: Source,
  offset: number,
  reach: number,
  hasBlanks: boolean,
): Stretch {
  for (let [before, after] = [2 * reach, 2 * reach]; ;) {
    const range = { start: boundary(text, offset - before), end: boundary(text, offset + after) };
    const rows = flatten(doc.tree(range), hasBlanks);
    const starting = (from: number, to: number): number =>
      rows.filter(({ start }) => from <= start && start < to).length;
    const lacksBefore = range.start > 0 && starting(range.start, offset) < reach;
    const lacksAfter = range.end < text.length && starting(offset + 1, range.end) < reach;
    if (!lacksBefore && !lacksAfter) return { range, rows };
    if (lacksBefore) before *= 3;
    if (lacksAfter) after *= 3;
  }
}

function flatten(tree: Node, hasBlanks: boolean): Row[] {
  const rows: Row[] = [];
  const keys = new Set<string>();
  const pending: [Node | Token, number][] = [[tree, 0]];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    const [element, depth] = next;
    const { kind, start, end } = element;
    const text = "text" in element ? element.text : null;
    if (!hasBlanks && start < end && text?.trim() === "") continue;
    // Empty siblings can be alike in all else.
    let key = `${kind}-${start}-${end}-${depth}`;
    while (keys.has(key)) key += "-";
    keys.add(key);
    rows.push({ key, kind, start, end, depth, text });
    if (!("children" in element)) continue;
    for (const child of element.children.toReversed()) pending.push([child, depth + 1]);
  }
  return rows;
}

/** The innermost row that holds `selection`. Between two tokens, a word that ends there wins. */
export function rowOf(rows: Row[], selection: Range): Row | undefined {
  const around = rows.filter((row) => row.start < row.end && covers(row, selection));
  const tokens = around.filter((row) => row.text !== null);
  const word = tokens.find((row) => /[\p{L}\p{N}_]$/u.test(row.text?.slice(-2) ?? ""));
  return word ?? tokens.at(-1) ?? around.at(-1) ?? rows[0];
}

/** The rows from the root down to the one at `index`. */
export function pathTo(rows: Row[], index: number): Row[] {
  const path: Row[] = [];
  for (const row of rows.slice(0, index + 1)) path.splice(row.depth, Infinity, row);
  return path;
}

export function isError(row: Row): boolean {
  return row.kind === "Error" || row.kind === "Missing";
}
