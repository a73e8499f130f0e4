import { asEntries, asText } from "./boundary.js";

/**
 * What a match must meet: all of these, and all in a list. Holes are named without `$`, and kinds as
 * the tree has them. A name that a condition's pattern shares with the main one matches equal code.
 */
export interface Conditions {
  /** The text of each hole holds a match of its expression, in the syntax of Rust's `regex`. */
  regex?: Record<string, string>;
  /** Each hole has its kind, or one of its list. */
  kind?: Record<string, string | readonly string[]>;
  /** The pattern is read as a node of this kind, where its text could be several things. */
  as?: string;
  /** The match lies in a match of this pattern, or in a node of the kind with this name. */
  inside?: string | readonly string[];
  /** It lies in none. */
  notInside?: string | readonly string[];
  /** A match of this pattern lies in the match. */
  has?: string | readonly string[];
  /** None does. */
  notHas?: string | readonly string[];
  /** This pattern does not match at the same place. */
  not?: string | readonly string[];
}

/** Checks a condition's value, and gives one item for each of the module's conditions. */
type Reader = (value: unknown, name: string) => unknown[];

const texts: Reader = (value, name) => [value].flat().map((it) => asText(it, name));

const byHole =
  (read: (value: unknown, name: string) => unknown): Reader =>
  (value, name) =>
    asEntries(value, `${name} must be an object with a key for each hole`).map(([hole, it]) => [
      asText(hole, `a key of ${name}`),
      read(it, `${name}.${hole}`),
    ]);

const READERS: Record<keyof Conditions, Reader> = {
  regex: byHole(asText),
  kind: byHole(texts),
  as: (value, name) => [asText(value, name)],
  inside: texts,
  notInside: texts,
  has: texts,
  notHas: texts,
  not: texts,
};

/**
 * An unknown name throws, since to ignore it would replace more than was meant.
 * @internal
 */
export function conditionsAsJson(conditions: unknown): string {
  const all = asEntries(conditions, "conditions must be an object").flatMap(([name, value]) => {
    if (!Object.hasOwn(READERS, name)) {
      throw new TypeError(`unknown condition "${name}"; use ${Object.keys(READERS).join(", ")}`);
    }
    if (value === undefined) return [];
    return READERS[name as keyof Conditions](value, name).map((it) => ({ [name]: it }));
  });
  return JSON.stringify(all);
}
