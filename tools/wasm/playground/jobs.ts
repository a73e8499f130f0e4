// The work that reads a whole text, and so would stall typing. It runs in a worker.

import { type Diagnostic, Document, type Language, type Range, type Replaced } from "regreen";

export interface Input {
  language: Language;
  text: string;
}

/** A match without its texts, since those of nested matches add up to many times the document. */
export interface Found extends Range {
  captures: [string, Range][];
}

/** The browser optimizes the module only once it has run for a while. */
const LEAST_MILLISECONDS = 300;
const LEAST_ROUNDS = 6;
/** The clock is too coarse for one parse of a short text, so a round parses about this much. */
const ROUND_LENGTH = 10_000;

export const jobs = {
  /** Parses again and again, and gives the median of the later half in milliseconds. */
  time({ language, text }: Input): number {
    const times: number[] = [];
    const length = Math.ceil(ROUND_LENGTH / (text.length + 1));
    const end = performance.now() + LEAST_MILLISECONDS;
    while (times.length < LEAST_ROUNDS || performance.now() < end) {
      const start = performance.now();
      const docs = Array.from({ length }, () => new Document(language, text));
      times.push((performance.now() - start) / length);
      for (const doc of docs) doc.free();
    }
    const warm = times.slice(times.length >> 1).sort((a, b) => a - b);
    return warm[warm.length >> 1] ?? 0;
  },

  errors(input: Input): Diagnostic[] {
    return parsed(input, (doc) => doc.diagnostics(Infinity));
  },

  find(input: Input, pattern: string): Found[] {
    const rangeOf = ({ start, end }: Range): Range => ({ start, end });
    return parsed(input, (doc) => doc.find(pattern)).map((match) => ({
      ...rangeOf(match),
      captures: Object.entries(match.captures).map(([name, it]) => [name, rangeOf(it)]),
    }));
  },

  replace(input: Input, pattern: string, template: string): Replaced {
    return parsed(input, (doc) => doc.replace(pattern, template));
  },
};

function parsed<T>({ language, text }: Input, read: (doc: Document) => T): T {
  const doc = new Document(language, text);
  try {
    return read(doc);
  } finally {
    doc.free();
  }
}
