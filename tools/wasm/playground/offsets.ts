// Offsets and ranges of the editor's text.

import type { Text } from "@codemirror/state";
import type { Range } from "regreen";

/** The nearest offset that a `Document` takes: in the text, and not inside a surrogate pair. */
export function boundary(text: Text, offset: number): number {
  const inside = Math.max(0, Math.min(offset, text.length));
  return /[\udc00-\udfff]/.test(text.sliceString(inside, inside + 1)) ? inside - 1 : inside;
}

export function overlaps(a: Range, b: Range): boolean {
  return a.start < b.end && b.start < a.end;
}

export function covers(outer: Range, inner: Range): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

/** The first index below `length` that `isPast` holds for, or `length`. It holds for all later ones. */
export function firstWhere(length: number, isPast: (index: number) => boolean): number {
  let [low, high] = [0, length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (isPast(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}
