// The third pane for Markdown. It draws a few screens of blocks, since a browser takes far longer to
// lay out a long page than to patch it, and moves on to others as it scrolls.

import type { Document } from "regreen";

import { firstWhere } from "./offsets.js";
import { Outline } from "./outline.js";
import { type Leaf, Page } from "./page.js";

/** The window moves by this many blocks. It has two such steps above the pane's top, and four below. */
const STEP = 75;
/** In pixels: how near the pane's edge the cursor's place may come. */
const MARGIN = 30;

export class PreviewPane {
  private readonly page: Page;
  private outline: Outline | null = null;
  /** The index of the block that the window is drawn around. */
  private centre = 0;

  constructor(
    private readonly pane: HTMLElement,
    onPick: (offset: number) => void,
  ) {
    this.page = new Page(pane, (id) => {
      const index = this.outline?.indexOfId(id) ?? -1;
      if (index < 0) return;
      this.draw(index);
      this.page.scrollTo(id, index);
    });
    pane.addEventListener("scroll", () => {
      const top = this.topLeaf();
      if (top !== undefined && Math.abs(top.index - this.centre) > STEP) this.draw(top.index);
    });
    pane.addEventListener("click", ({ target, clientY }) => {
      if ((target as Element).closest("a[href]") !== null || !getSelection()?.isCollapsed) return;
      const leaf = this.leafAt(clientY);
      if (leaf !== undefined && this.outline !== null)
        onPick(this.outline.source(leaf.index).start);
    });
  }

  open(doc: Document | null): void {
    this.outline?.free();
    this.outline = doc && new Outline(doc);
    this.centre = 0;
    this.page.draw([], new Set());
  }

  /** Puts what the source has at `offset` at the top. */
  turnTo(offset: number): void {
    const y = this.locate(offset);
    if (y !== undefined) this.pane.scrollTop = offset === 0 ? 0 : this.pane.scrollTop + y;
  }

  /** Catches up with the document, and scrolls only if what it has at `offset` is out of sight. */
  reveal(offset: number): void {
    const [y, { clientHeight }] = [this.locate(offset), this.pane];
    if (y === undefined || (y >= 0 && y < clientHeight - MARGIN)) return;
    this.pane.scrollTop += y - clientHeight / 3;
  }

  /** Draws the block at `offset`, and says how far below the pane's top that place is. */
  private locate(offset: number): number | undefined {
    const { outline } = this;
    if (outline === null) return undefined;
    const fresh = outline.catchUp();
    const index = outline.indexAt(offset);
    const isDrawn = this.centre - STEP <= index && index <= this.centre + 2 * STEP;
    this.draw(isDrawn ? this.centre : index, fresh);

    const body = outline.bodyLength();
    const leaves = this.page.leaves.filter((leaf) => leaf.index < body);
    const leaf = leaves.find((it) => it.index >= index) ?? leaves.at(-1);
    if (leaf === undefined) return undefined;
    // In a long paragraph or block of code, the same share of its height as of its source.
    const [{ start, end }, { top, height }] = [outline.source(leaf.index), leaf.bounds()];
    const share = Math.max(0, Math.min(1, (offset - start) / Math.max(1, end - start)));
    return top + share * Math.max(0, height - MARGIN) - this.pane.getBoundingClientRect().top;
  }

  /** The block at the pane's top stays in place, if it is still drawn. */
  private draw(centre: number, fresh = this.outline?.catchUp()): void {
    if (this.outline === null || fresh === undefined) return;
    const top = this.topLeaf();
    const before = top?.bounds().top ?? 0;
    this.centre = centre;
    const [first, end] = [Math.max(0, centre - 2 * STEP), centre + 4 * STEP];
    this.page.draw(this.outline.window(first, end), fresh);
    // A scroll bar would tell the place in the window, and not in the document.
    this.pane.classList.toggle("partial", first > 0 || end < this.outline.bodyLength());
    const after = this.page.leaves.find(({ block }) => block === top?.block)?.bounds().top;
    if (after !== undefined && after !== before) this.pane.scrollTop += after - before;
  }

  private topLeaf(): Leaf | undefined {
    return this.leafAt(this.pane.getBoundingClientRect().top);
  }

  private leafAt(y: number): Leaf | undefined {
    const { leaves } = this.page;
    return leaves[firstWhere(leaves.length, (index) => (leaves[index]?.bounds().bottom ?? 0) > y)];
  }
}
