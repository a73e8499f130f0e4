// Draws edits as a diff: the lines before and after, with what changes in them stressed.

import type { Text } from "@codemirror/state";
import type { Edit, Range } from "regreen";

import { button, make } from "./dom.js";
import { boundary } from "./offsets.js";
import { excerpt, place } from "./wording.js";

/** Of a longer line, only `CONTEXT` characters are shown on either side of an edit. */
const LONGEST_LINE = 200;
const CONTEXT = 30;
const LONGEST_EDIT = 2000;

interface Hunk extends Range {
  edits: Edit[];
}

/** `edits` are sorted. */
export function drawDiff(text: Text, edits: Edit[], onPick: (range: Range) => void): HTMLElement[] {
  return hunksOf(text, edits).map((hunk) => {
    const [first = hunk] = hunk.edits;
    const heading = make("small", "", place(text, first.start));
    const removed = side(text, hunk, "del", ({ start, end }) => text.sliceString(start, end));
    const added = side(text, hunk, "ins", (edit) => edit.text);
    const lines = [...removed, ...added];
    dedent(lines);
    return make(
      "li",
      "",
      button(() => onPick(first), heading, ...lines),
    );
  });
}

/** Takes off the indentation that all lines share, which can be half as wide as the pane. */
function dedent(lines: HTMLElement[]): void {
  const starts = lines.flatMap((line) => line.firstChild ?? []);
  const widths = starts.map((it) => it.textContent?.search(/[^ \t]|$/) ?? 0);
  const shared = widths.reduce((a, b) => Math.min(a, b), Infinity);
  for (const start of starts) start.textContent = start.textContent?.slice(shared) ?? "";
}

function hunksOf(text: Text, edits: Edit[]): Hunk[] {
  const hunks: Hunk[] = [];
  for (const edit of edits) {
    const { start } = contextOf(text, edit.start);
    const { end } = contextOf(text, edit.end);
    const last = hunks.at(-1);
    if (last === undefined || last.end < start) {
      hunks.push({ start, end, edits: [edit] });
    } else {
      last.end = end;
      last.edits.push(edit);
    }
  }
  return hunks;
}

function contextOf(text: Text, offset: number): Range {
  const { from, to, length } = text.lineAt(offset);
  if (length <= LONGEST_LINE) return { start: from, end: to };
  const [start, end] = [Math.max(from, offset - CONTEXT), Math.min(to, offset + CONTEXT)];
  return { start: boundary(text, start), end: boundary(text, end) };
}

/** The lines of a hunk with `changed` in place of each edit. */
function side(
  text: Text,
  hunk: Hunk,
  tag: "del" | "ins",
  changed: (edit: Edit) => string,
): HTMLElement[] {
  const lines = [make("span", tag)];
  const add = (piece: string, isChanged: boolean): void => {
    piece.split("\n").forEach((part, index) => {
      if (index > 0) lines.push(make("span", tag));
      if (part !== "") lines.at(-1)?.append(isChanged ? make(tag, "", part) : part);
    });
  };
  if (text.lineAt(hunk.start).from < hunk.start) add("…", false);
  let offset = hunk.start;
  for (const edit of hunk.edits) {
    add(text.sliceString(offset, edit.start), false);
    add(excerpt(changed(edit), LONGEST_EDIT), true);
    offset = edit.end;
  }
  add(text.sliceString(offset, hunk.end) + (hunk.end < text.lineAt(hunk.end).to ? "…" : ""), false);
  return lines;
}
