// Scrolls through a tree of any size. It holds the rows of a few screens, and draws those of one.

import type { ChangeDesc } from "@codemirror/state";

import { find } from "./dom.js";
import { type Row, type Source, type Stretch, stretchAround } from "./rows.js";

/** In pixels. */
const ROW_HEIGHT = 20;
/** How many rows are held beyond the screen. More are read when half of them are left. */
const SPARE_ROWS = 80;

/** The row at the top of the pane, and by how many pixels it is cut off. */
interface Top {
  start: number;
  depth: number;
  cut: number;
}

export class RowList {
  private readonly sheet: HTMLElement;
  private stretch: Stretch = { range: { start: 0, end: 0 }, rows: [] };
  hasBlanks = false;

  constructor(
    private readonly pane: HTMLElement,
    private readonly source: () => Source,
    private readonly render: (row: Row) => HTMLElement,
  ) {
    this.sheet = find(pane, "div");
    pane.style.setProperty("--row", `${ROW_HEIGHT}px`);
    pane.addEventListener("scroll", () => this.refill());
    new ResizeObserver(() => this.refill()).observe(pane);
  }

  get rows(): Row[] {
    return this.stretch.rows;
  }

  /** How many rows the pane has room for. */
  get room(): number {
    return Math.ceil(this.pane.clientHeight / ROW_HEIGHT);
  }

  /** Whether it has a screen of rows above this one, or all that there are. */
  holds(row: Row): boolean {
    const { range, rows } = this.stretch;
    const before = rows.filter(({ start }) => range.start <= start && start < row.start);
    return range.start === 0 || before.length > this.room;
  }

  /** Reads the rows around `offset`. Those that were in view stay in place, even after `changes`. */
  load(offset: number, changes?: ChangeDesc): void {
    const top = this.top();
    const source = this.source();
    this.stretch = stretchAround(source, offset, this.room + SPARE_ROWS, this.hasBlanks);
    const { start, end } = this.stretch.range;
    // A scroll bar would tell the place in the stretch, and not in the tree.
    this.pane.classList.toggle("partial", start > 0 || end < source.text.length);
    this.sheet.style.height = `${this.rows.length * ROW_HEIGHT}px`;
    if (top === undefined) return;
    const at = changes?.mapPos(top.start) ?? top.start;
    const index = this.rows.findIndex(
      (row) => row.start > at || (row.start === at && row.depth >= top.depth),
    );
    const scrollTop = Math.max(0, index) * ROW_HEIGHT + top.cut;
    // Setting it at all would stop a smooth scroll.
    if (scrollTop !== this.pane.scrollTop) this.pane.scrollTop = scrollTop;
  }

  /** Puts the row at `offset` at the top. */
  turnTo(offset: number): void {
    this.load(offset);
    const index = this.rows.findIndex(
      (row) => row.start >= offset || (row.text !== null && row.end > offset),
    );
    this.pane.scrollTop = (index < 0 ? this.rows.length : index) * ROW_HEIGHT;
    this.draw();
  }

  /** Scrolls a little to a row that is cut off, and puts one that is out of sight well inside. */
  reveal(index: number): void {
    const { scrollTop, clientHeight } = this.pane;
    const y = index * ROW_HEIGHT;
    const nearest = Math.min(y, Math.max(scrollTop, y + ROW_HEIGHT - clientHeight));
    const isNear = Math.abs(nearest - scrollTop) < ROW_HEIGHT;
    this.pane.scrollTop = isNear ? nearest : y - clientHeight / 3;
    this.draw();
  }

  draw(): void {
    const first = Math.max(0, this.topIndex() - 2);
    const rows = this.rows.slice(first, first + this.room + 5);
    this.sheet.style.paddingTop = `${first * ROW_HEIGHT}px`;
    this.sheet.style.setProperty("--deepest", String(Math.max(1, ...rows.map((it) => it.depth))));
    this.sheet.replaceChildren(...rows.map(this.render));
  }

  private topIndex(): number {
    return Math.floor(this.pane.scrollTop / ROW_HEIGHT);
  }

  private top(): Top | undefined {
    const row = this.rows[this.topIndex()];
    return row && { start: row.start, depth: row.depth, cut: this.pane.scrollTop % ROW_HEIGHT };
  }

  private refill(): void {
    // A hidden pane reads as scrolled to its top.
    if (this.room === 0) return;
    const { range, rows } = this.stretch;
    // The rows before this one are the far ancestors, with gaps between them.
    const first = rows.findIndex((row) => row.start >= range.start);
    const top = this.topIndex();
    const lacksBefore = range.start > 0 && top < first + SPARE_ROWS / 2;
    const lacksAfter =
      range.end < this.source().text.length && top + this.room > rows.length - SPARE_ROWS / 2;
    if (top < first) this.pane.scrollTop = first * ROW_HEIGHT;
    if (lacksBefore || lacksAfter) this.load(this.top()?.start ?? 0);
    this.draw();
  }
}
