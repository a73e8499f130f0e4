// The tree pane: what was reparsed, the cursor's node and its path, and picking a node.

import type { ChangeDesc } from "@codemirror/state";
import type { Range } from "regreen";

import { button, find, make } from "./dom.js";
import { covers, overlaps } from "./offsets.js";
import { RowList } from "./row-list.js";
import { type Row, type Source, isError, pathTo, rowOf } from "./rows.js";
import { excerpt } from "./wording.js";

const EXCERPT = 60;
const LONGEST_PATH = 12;

export class Tree {
  private readonly pane: HTMLElement;
  private readonly path: HTMLElement;
  private readonly list: RowList;
  private current: Row | undefined;

  constructor(
    section: HTMLElement,
    private readonly source: () => Source,
    private readonly onPick: (range: Range) => void,
    onEnter: () => void,
  ) {
    this.pane = find(section, ".tree");
    this.path = find(section, ".path");
    this.list = new RowList(this.pane, source, (row) => this.render(row));
    this.pane.addEventListener("keydown", (event) => {
      const row = this.rowAfter(event.key);
      if (row !== undefined) this.pick(row);
      else if (event.key === "Enter") onEnter();
      else return;
      event.preventDefault();
    });
    const blanks = find<HTMLInputElement>(section, "[name=blanks]");
    this.list.hasBlanks = blanks.checked;
    blanks.addEventListener("change", () => {
      this.list.hasBlanks = blanks.checked;
      if (this.current !== undefined) this.mark(this.current);
    });
  }

  turnTo(offset: number): void {
    this.list.turnTo(offset);
  }

  /** Marks the node that holds `selection`. `changes` are those since the last call. */
  mark(selection: Range, changes?: ChangeDesc): void {
    this.list.load(selection.start, changes);
    this.show(rowOf(this.list.rows, selection));
  }

  /** Marks what the parser skipped or missed at an error, if the tree has that. */
  markError(error: Range): void {
    this.list.load(error.start);
    const { rows } = this.list;
    this.show(rows.findLast((row) => isError(row) && covers(row, error)) ?? rowOf(rows, error));
  }

  private pick(row: Row): void {
    this.list.load(row.start);
    this.show(row);
    this.onPick(row);
  }

  private show(row: Row | undefined): void {
    if (row === undefined) return;
    this.current = row;
    // A node can start far above the selection.
    if (!this.list.holds(row)) this.list.load(row.start);
    const index = this.currentIndex();
    this.list.reveal(index);
    this.pane.setAttribute("aria-activedescendant", row.key);
    const steps = pathTo(this.list.rows, index).slice(-LONGEST_PATH);
    this.path.replaceChildren(...steps.map((step) => button(() => this.pick(step), step.kind)));
    // The left arrow key goes the same way.
    for (const step of this.path.querySelectorAll("button")) step.tabIndex = -1;
    this.path.scrollLeft = this.path.scrollWidth;
  }

  private currentIndex(): number {
    return this.list.rows.findIndex((row) => row.key === this.current?.key);
  }

  /** The row that a key leads to from the current one. */
  private rowAfter(key: string): Row | undefined {
    const { room } = this.list;
    const steps: Record<string, number> = {
      ArrowUp: -1,
      ArrowDown: 1,
      ArrowRight: this.current?.text === null ? 1 : 0,
      ArrowLeft: 0,
      PageUp: -room,
      PageDown: room,
      Home: -Infinity,
      End: Infinity,
    };
    const step = steps[key];
    if (step === undefined) return undefined;
    this.list.load(step === Infinity ? this.source().text.length : (this.current?.start ?? 0));
    const [{ rows }, index] = [this.list, this.currentIndex()];
    if (key === "ArrowLeft") return pathTo(rows, index).at(-2) ?? rows[0];
    return rows[Math.max(0, Math.min(index + step, rows.length - 1))];
  }

  private render(row: Row): HTMLElement {
    const { reparsed } = this.source();
    const { kind, start, end, text } = row;
    const detail = text === null ? `${start}..${end}` : JSON.stringify(excerpt(text, EXCERPT));
    const name = make(text === null ? "b" : "span", isError(row) ? "faulty" : "", kind);
    const state = reparsed?.some((range) => overlaps(range, row)) ? "reparsed" : "reused";
    const line = make("div", reparsed === null ? "" : state, name, " ", make("small", "", detail));
    line.id = row.key;
    line.role = "treeitem";
    line.ariaLevel = String(row.depth + 1);
    line.ariaSelected = String(row.key === this.current?.key);
    line.style.setProperty("--depth", String(row.depth));
    line.addEventListener("click", () => this.pick(row));
    return line;
  }
}
