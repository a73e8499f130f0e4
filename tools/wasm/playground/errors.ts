// The list of syntax errors, a page at a time, with the one at the cursor marked.

import type { Diagnostic, Range } from "regreen";

import { Background } from "./background.js";
import { button, find, make } from "./dom.js";
import { covers } from "./offsets.js";
import type { Source } from "./rows.js";
import { count, number, place } from "./wording.js";

const PAGE = 50;
/** So many are read at each keystroke. More than that come from the worker. */
const MOST_AT_ONCE = 500;

export interface ErrorLinks {
  underline(ranges: Range[]): void;
  pick(error: Range): void;
  focusEditor(): void;
}

export class ErrorList {
  private readonly background = new Background(150);
  private readonly list: HTMLElement;
  private errors: Diagnostic[] = [];
  private cursor: Range = { start: 0, end: 0 };
  /** The index of the page's first error, and that of the marked one or -1. */
  private first = 0;
  private current = -1;

  constructor(
    private readonly root: HTMLElement,
    private readonly source: () => Source,
    private readonly links: ErrorLinks,
  ) {
    this.list = find(root, "ul");
    find(root, "[name=previous]").addEventListener("click", () => this.step(-1));
    find(root, "[name=next]").addEventListener("click", () => this.step(1));
    find(root, "[name=more]").addEventListener("click", () => {
      this.pick(this.first + PAGE < this.errors.length ? this.first + PAGE : 0);
    });
  }

  /** Reads the errors of a new or changed text. */
  update(): void {
    this.background.cancel();
    const errors = this.source().doc.diagnostics(MOST_AT_ONCE + 1);
    if (errors.length <= MOST_AT_ONCE) return this.show(errors);
    // Until all have come, the list is of an older text.
    this.errors = [];
    this.root.hidden = false;
    this.list.inert = true;
    this.say(`Over ${MOST_AT_ONCE} errors; counting…`);
    this.background.run("errors", this.source(), [], (answer) => {
      if ("result" in answer) this.show(answer.result);
      else this.say(`Over ${MOST_AT_ONCE} errors; ${answer.failure}`);
    });
  }

  /** Marks the error at `cursor`, and turns to its page. */
  mark(cursor: Range): void {
    this.cursor = cursor;
    if (this.list.inert) return;
    const current = this.errors.findLastIndex((error) => covers(error, cursor));
    if (current !== this.current) this.draw(current);
  }

  private show(errors: Diagnostic[]): void {
    this.errors = errors;
    this.list.inert = false;
    this.root.hidden = errors.length === 0;
    if (this.first >= errors.length) this.first = 0;
    this.draw(errors.findLastIndex((error) => covers(error, this.cursor)));
    // For what is missing, the character before it.
    this.links.underline(
      errors.map(({ start, end }) => ({ start: Math.max(0, Math.min(start, end - 1)), end })),
    );
  }

  /** Goes on from the marked error or else from the cursor, and round the text's ends. */
  private step(direction: 1 | -1): void {
    const { errors, cursor, current } = this;
    const before = errors.findLastIndex(({ start }) => start < cursor.start);
    const index = current >= 0 ? current + direction : before + Math.max(0, direction);
    this.pick((index + errors.length) % errors.length);
  }

  private pick(index: number): void {
    const error = this.errors[index];
    if (error === undefined) return;
    this.links.pick(error);
    // Several errors can have one place.
    this.draw(index);
  }

  private draw(current: number): void {
    this.current = current;
    if (current >= 0) this.first = current - (current % PAGE);
    const { errors, first } = this;
    const items = errors.slice(first, first + PAGE).map(({ start, message }, offset) => {
      const label = make("small", "", place(this.source().text, start));
      const open = (): void => {
        this.pick(first + offset);
        this.links.focusEditor();
      };
      const link = button(open, label, " ", message);
      link.ariaCurrent = first + offset === current ? "true" : null;
      // One stop for the Tab key; Previous and Next reach the others.
      link.tabIndex = offset === Math.max(0, current - first) ? 0 : -1;
      return make("li", "", link);
    });
    this.list.replaceChildren(...items);
    const marked = items[current - first];
    const { scrollTop, clientHeight } = this.list;
    if (marked !== undefined) {
      const lowest = marked.offsetTop + marked.offsetHeight - clientHeight;
      this.list.scrollTop = Math.min(marked.offsetTop, Math.max(scrollTop, lowest));
    }
    const isCut = errors.length > PAGE;
    const page = isCut ? `${number(first + 1)}–${number(first + items.length)} of ` : "";
    this.say(page + count(errors.length, "error"));
    find(this.root, "[name=more]").hidden = !isCut;
  }

  private say(summary: string): void {
    find(this.root, "output").textContent = summary;
  }
}
