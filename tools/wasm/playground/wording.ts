// Numbers, places and bits of text, as the page words them.

import type { Text } from "@codemirror/state";

export function number(value: number): string {
  return value.toLocaleString("en");
}

export function count(value: number, one: string, many: string = `${one}s`): string {
  return `${number(value)} ${value === 1 ? one : many}`;
}

export function duration(milliseconds: number): string {
  if (milliseconds >= 1) return `${milliseconds.toFixed(1)} ms`;
  return `${(milliseconds * 1000).toFixed(milliseconds < 0.01 ? 1 : 0)} µs`;
}

/** The line and the column. */
export function place(text: Text, offset: number): string {
  const line = text.lineAt(offset);
  return `${line.number}:${offset - line.from + 1}`;
}

/** At most `length` characters, and an ellipsis for the rest. */
export function excerpt(text: string, length: number): string {
  const shown = [...text.slice(0, 2 * length)].slice(0, length).join("");
  return shown.length < text.length ? `${shown}…` : shown;
}
