// Draws a tree, a row for each node and token.

import type { Node, Range, Token } from "regreen";

import { make, reveal } from "./dom.js";

/** Drawing more would take longer than a frame. */
const MOST_ROWS = 1500;
const EXCERPT = 40;

/** `reparsed` is `null` before the first edit. The row at `cursor` comes into view. */
export function drawTree(
  root: HTMLElement,
  tree: Node,
  reparsed: Range[] | null,
  cursor: number,
): void {
  const all: [Node | Token, number][] = [];
  const pending: [Node | Token, number][] = [[tree, 0]];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    const [element, depth] = next;
    all.push(next);
    if (!("children" in element)) continue;
    for (const child of element.children.toReversed()) pending.push([child, depth + 1]);
  }
  const current = Math.max(
    0,
    all.findLastIndex(([element]) => element.start < cursor),
  );
  const first = Math.max(0, current - MOST_ROWS / 2);
  const rows = all.slice(first, first + MOST_ROWS).map(([it, depth]) => row(it, depth, reparsed));
  root.replaceChildren(...rows);
  reveal(root, rows[current - first]);
}

function row(element: Node | Token, depth: number, reparsed: Range[] | null): HTMLElement {
  const { kind, start, end } = element;
  const overlaps = (range: Range): boolean => range.start < end && start < range.end;
  const state = reparsed === null ? "" : reparsed.some(overlaps) ? "reparsed" : "reused";
  const detail = "text" in element ? excerpt(element.text) : `${start}..${end}`;
  const name = make("text" in element ? "span" : "b", "", kind);
  const line = make("div", state, name, " ", make("small", "", detail));
  line.style.setProperty("--depth", String(depth));
  return line;
}

function excerpt(text: string): string {
  const shown = [...text.slice(0, 2 * EXCERPT)].slice(0, EXCERPT).join("");
  return JSON.stringify(shown) + (shown.length < text.length ? "…" : "");
}
