// What `find` and `replace` answer.

import type { Edit, Range } from "./types.js";

/** What a hole stands for in one match. It is empty for a `$$$` that matched nothing. */
export interface Capture extends Range {
  text: string;
}

/** A place where a pattern matches, from its first token to its last. */
export interface Match extends Range {
  text: string;
  /** By the holes' names, without `$`. */
  captures: Record<string, Capture>;
}

/** A match that could not be replaced, and that the edits leave as it was. */
export interface Left extends Range {
  reason: string;
}

/** Every range is of the text before the edits. */
export interface Replaced {
  edits: Edit[];
  /** How many matches the edits replace, or remove with the code around them. */
  replaced: number;
  left: Left[];
}

/** A fault in a pattern, a template or a condition. */
export class PatternError extends Error {
  override readonly name = "PatternError";
  /** The pattern, template, regular expression or name that is at fault. */
  readonly text: string;
  /** The place in that text. It is empty where something is missing. */
  readonly range: Range;

  constructor(message: string, text: string, range: Range) {
    super(message);
    this.text = text;
    this.range = range;
  }
}

/** @internal */
export interface Fault {
  message: string;
  text: string;
  range: Range;
}

/** @internal */
export interface RawMatch {
  range: Range;
  captures: [string, Range][];
}

/** @internal */
export function unlessFault<T extends object>(answer: T | Fault): T {
  if ("message" in answer) throw new PatternError(answer.message, answer.text, answer.range);
  return answer;
}

/** @internal */
export function withTexts(matches: RawMatch[], text: string): Match[] {
  const cut = ({ start, end }: Range): Capture => ({ start, end, text: text.slice(start, end) });
  return matches.map(({ range, captures }) => ({
    ...cut(range),
    captures: Object.fromEntries(captures.map(([name, range]) => [name, cut(range)])),
  }));
}
