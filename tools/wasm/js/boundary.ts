// What crosses into the module. Its glue would wrap a wrong number round, trap at a wrong type, and
// put U+FFFD for half a character.

import type { Edit, Range } from "./types.js";

export function asIndex(value: unknown, name: string): number {
  if (typeof value === "number" && Number.isInteger(value) && value >= 0 && value < 2 ** 32) {
    return value;
  }
  throw new TypeError(`${name} must be a whole number from 0, and is ${describe(value)}`);
}

export function asText(value: unknown, name: string): string {
  if (typeof value !== "string") {
    throw new TypeError(`${name} must be a string, and is ${describe(value)}`);
  }
  if (!value.isWellFormed()) {
    throw new TypeError(`${name} has half a surrogate pair at ${value.search(/\p{Surrogate}/u)}`);
  }
  return value;
}

export function asRange(value: unknown, rule: string): Range {
  if (typeof value !== "object" || value === null) {
    throw new TypeError(`${rule}, and is ${describe(value)}`);
  }
  const { start, end } = value as Partial<Range>;
  return { start: asIndex(start, "start"), end: asIndex(end, "end") };
}

export function asEdit(value: unknown): Edit {
  const { start, end } = asRange(value, "an edit must be { start, end, text }");
  return { start, end, text: asText((value as Partial<Edit>).text, "text") };
}

/** Only of a plain object: a `Map` or a `RegExp` has no entries, and would pass for an empty one. */
export function asEntries(value: unknown, rule: string): [string, unknown][] {
  const type = Object.prototype.toString.call(value).slice("[object ".length, -1);
  if (type === "Object") return Object.entries(value as object);
  const isOtherObject = typeof value === "object" && value !== null;
  throw new TypeError(`${rule}, and is ${isOtherObject ? `of the type ${type}` : describe(value)}`);
}

function describe(value: unknown): string {
  if (typeof value === "number" || value === undefined || value === null) return String(value);
  return `of the type ${typeof value}`;
}

/** Rust aborts where it can get no more memory, which no check beforehand can rule out. */
export function call<T>(work: () => T): T {
  try {
    return work();
  } catch (cause) {
    if (!(cause instanceof WebAssembly.RuntimeError)) throw cause;
    throw new Error("Regreen is out of memory, or has a bug; open the document again", { cause });
  }
}

/** An object in the module's memory, until it is freed. */
export class Handle<Raw extends { free(): void }> {
  private raw: Raw | null;

  constructor(
    private readonly name: string,
    open: () => Raw,
  ) {
    this.raw = call(open);
  }

  use<T>(work: (raw: Raw) => T): T {
    const raw = this.raw;
    if (raw === null) throw new Error(`the ${this.name} has been freed`);
    return call(() => work(raw));
  }

  /** For a method that answers in JSON. */
  read<T>(work: (raw: Raw) => string): T {
    return JSON.parse(this.use(work)) as T;
  }

  free(): void {
    const raw = this.raw;
    this.raw = null;
    raw?.free();
  }
}
