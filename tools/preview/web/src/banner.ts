// The message at the top of the window.

import { required } from "./address.js";

const REFUSAL_MS = 6000;

const banner = required("output");

/** What is wrong for as long as it lasts. */
let problem = banner.textContent;
let refusal: { text: string; timer: number } | null = null;

export function showProblem(text: string): void {
  problem = text;
  show();
}

/** Says for a while why a click was not saved. `null` takes that back. */
export function showRefusal(text: string | null): void {
  clearTimeout(refusal?.timer);
  refusal = text === null ? null : { text, timer: setTimeout(() => showRefusal(null), REFUSAL_MS) };
  show();
}

function show(): void {
  const text = refusal?.text ?? problem;
  if (banner.textContent !== text) banner.textContent = text;
}
