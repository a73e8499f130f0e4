// The third pane for code: a pattern with its matches, and a template with its diff.

import type { Edit, Range, Replaced } from "regreen";

import { Background } from "./background.js";
import { drawDiff } from "./diff.js";
import { button, find, make } from "./dom.js";
import type { Found } from "./jobs.js";
import type { Source } from "./rows.js";
import { queryFor } from "./samples.js";
import { recall, remember } from "./storage.js";
import { count, excerpt, place } from "./wording.js";

/** The most entries in a list. The editor marks all matches, and Apply makes all edits. */
const MOST_LISTED = 100;
const EXCERPT = 80;

export interface SearchLinks {
  mark(matches: Range[]): void;
  pick(range: Range): void;
  apply(edits: Edit[]): void;
}

/** A field and what comes of it. */
interface Half {
  field: HTMLTextAreaElement;
  summary: HTMLElement;
  list: HTMLElement;
}

export class Search {
  private readonly background = new Background(100);
  private readonly pattern: Half;
  private readonly template: Half;
  private readonly apply: HTMLButtonElement;
  private edits: Edit[] = [];

  constructor(
    root: HTMLElement,
    private readonly source: () => Source,
    private readonly links: SearchLinks,
  ) {
    const half = (name: string): Half => ({
      field: find(root, `[name=${name}]`),
      summary: find(root, `.${name} output`),
      list: find(root, `.${name} ul`),
    });
    [this.pattern, this.template] = [half("pattern"), half("template")];
    this.apply = find(root, "[name=apply]");
    this.apply.addEventListener("click", () => links.apply(this.edits));
    root.addEventListener("input", () => {
      remember(this.key(), [this.pattern.field.value, this.template.field.value]);
      this.update();
    });
  }

  /** Each language keeps its own pattern and template. */
  open(): void {
    const query = recall<[string, string]>(this.key()) ?? queryFor(this.source().doc.language);
    [this.pattern.field.value, this.template.field.value] = query;
    for (const half of [this.pattern, this.template]) fill(half, "Searching…");
    this.update();
  }

  close(): void {
    this.background.cancel();
  }

  /** Until the answers come, the lists are of an older text or pattern, and cannot be used. */
  update(): void {
    this.background.cancel();
    this.apply.disabled = this.pattern.list.inert = this.template.list.inert = true;
    const [source, pattern] = [this.source(), this.pattern.field.value];
    if (pattern.trim() === "") return this.showNone("Type code, with $X for any node");
    this.background.run("find", source, [pattern], (found) => {
      if ("failure" in found) return this.showNone(found.failure, true);
      this.showMatches(found.result);
      this.background.run("replace", source, [pattern, this.template.field.value], (answer) => {
        if ("failure" in answer) fill(this.template, answer.failure, [], true);
        else this.showReplaced(answer.result);
      });
    });
  }

  private key(): string {
    return `query ${this.source().doc.language}`;
  }

  private showNone(reason: string, isFault: boolean = false): void {
    fill(this.pattern, reason, [], isFault);
    fill(this.template, "");
    this.links.mark([]);
  }

  private showMatches(matches: Found[]): void {
    const items = matches.slice(0, MOST_LISTED).map((match) => {
      const captures = match.captures.map(([name, range]) => {
        return make("span", "capture", make("var", "", `$${name}`), " ", this.quote(range));
      });
      return this.item(match, this.quote(match), ...captures);
    });
    const cut = items.length < matches.length ? `; the first ${MOST_LISTED} are listed` : "";
    fill(this.pattern, count(matches.length, "match", "matches") + cut, items);
    this.links.mark(matches);
  }

  private showReplaced({ edits, replaced, left }: Replaced): void {
    this.edits = edits;
    this.apply.disabled = edits.length === 0;
    const { text } = this.source();
    const items = [
      ...left.slice(0, MOST_LISTED).map((it) => this.item(it, make("span", "faulty", it.reason))),
      ...drawDiff(text, edits.slice(0, MOST_LISTED), (range) => this.links.pick(range)),
    ];
    const summary = [count(replaced, this.template.field.value === "" ? "removal" : "replacement")];
    if (left.length > 0) summary.push(`${count(left.length, "match", "matches")} left unchanged`);
    if (Math.max(edits.length, left.length) > MOST_LISTED)
      summary.push("only the first are listed");
    fill(this.template, summary.join("; "), items);
  }

  private item(range: Range, ...content: (Node | string)[]): HTMLElement {
    const label = make("small", "", place(this.source().text, range.start));
    const link = button(() => this.links.pick(range), label, " ", ...content);
    return make("li", "", link);
  }

  private quote({ start, end }: Range): string {
    const text = this.source().text.sliceString(start, Math.min(end, start + 4 * EXCERPT));
    return excerpt(text.replace(/\s+/g, " "), EXCERPT);
  }
}

function fill(half: Half, summary: string, items: HTMLElement[] = [], isFault = false): void {
  half.summary.textContent = summary;
  half.summary.classList.toggle("faulty", isFault);
  half.field.ariaInvalid = String(isFault);
  half.list.replaceChildren(...items);
  half.list.inert = false;
}
