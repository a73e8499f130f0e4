// The bar's figures: what edits cost, beside a full parse of the same text.

import { Background } from "./background.js";
import { find, make } from "./dom.js";
import type { Source } from "./rows.js";
import { count, duration, number } from "./wording.js";

/** While typing has changed less than this share of the text, the last full parse stays, dimmed. */
const SMALL_SHARE = 0.1;

export class Figures {
  private readonly background = new Background(400);
  /** In milliseconds, and sorted. */
  private times: number[] = [];
  /** How many characters may change before the last full parse says nothing of the text. */
  private leeway = 0;

  constructor(private readonly root: HTMLElement) {}

  open(source: Source): void {
    this.times = [];
    this.leeway = 0;
    for (const id of ["last-edit", "median-edit", "reparsed"]) this.report(id, "–");
    this.measure(source);
  }

  /** An edit has removed and added `size` characters in all, and took `time`. */
  edited(source: Source, size: number, time: number): void {
    this.times.splice(this.times.findLastIndex((it) => it < time) + 1, 0, time);
    this.report("last-edit", duration(time));
    this.report("median-edit", duration(this.times[this.times.length >> 1] ?? time));
    const length = (source.reparsed ?? []).reduce((sum, { start, end }) => sum + end - start, 0);
    this.report("reparsed", number(length), `of ${count(source.text.length, "character")}`);
    this.leeway -= size;
    this.measure(source);
  }

  private measure(source: Source): void {
    const figure = find(this.root, "#full-parse");
    if (this.leeway <= 0) this.report("full-parse", "…");
    figure.ariaBusy = "true";
    this.background.run("time", source, [], (answer) => {
      figure.ariaBusy = "false";
      if ("failure" in answer) return this.report("full-parse", "–", answer.failure);
      const { length } = source.text;
      this.leeway = length * SMALL_SHARE;
      this.report("full-parse", duration(answer.result), `for ${count(length, "character")}`);
    });
  }

  private report(id: string, figure: string, unit?: string): void {
    const rest = unit === undefined ? [] : [" ", make("small", "", unit)];
    find(this.root, `#${id}`).replaceChildren(figure, ...rest);
  }
}
