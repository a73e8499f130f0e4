// A preview's flat list of blocks, and windows on it that are well-formed HTML.

import { type Block, type Document, Preview, type Range } from "regreen";

import { firstWhere } from "./offsets.js";

export interface Entry {
  index: number;
  block: Block;
  /** For a container that starts above the window: how many of its children are left out there. */
  skipped: number;
}

const MARKUP = /<[^>]*>|&\w+;/g;

export class Outline {
  private readonly preview: Preview;
  private blocks: Block[];

  constructor(doc: Document) {
    this.preview = new Preview(doc);
    this.blocks = this.preview.blocks();
  }

  /** Gives the new blocks. */
  catchUp(): Set<Block> {
    const patches = this.preview.update();
    for (const { start, removed, blocks } of patches) {
      this.blocks = this.blocks.slice(0, start).concat(blocks, this.blocks.slice(start + removed));
    }
    return new Set(patches.flatMap((patch) => patch.blocks));
  }

  source(index: number): Range {
    return this.preview.source(index);
  }

  /** The first block from `offset` on. Footnotes come last and out of order, so they are left out. */
  indexAt(offset: number): number {
    return firstWhere(this.bodyLength(), (index) => {
      const { start, end } = this.source(index);
      return (this.blocks[index]?.nesting === 1 ? start : end) >= offset;
    });
  }

  /** The block that holds the element with this identifier, or else a heading of these words, or -1. */
  indexOfId(id: string): number {
    const index = this.blocks.findIndex(({ html }) => html.includes(` id="${id}"`));
    if (index >= 0) return index;
    return this.blocks.findIndex(
      ({ html }) => /^\s*<h[1-6]/.test(html) && letters(html.replace(MARKUP, "")) === letters(id),
    );
  }

  /** The blocks from `first` to `end`, between the two ends of each container that they cut. */
  window(first: number, end: number): Entry[] {
    const entries: Entry[] = [];
    this.blocks.slice(0, first).forEach((block, index) => {
      if (block.nesting === 1) entries.push({ index, block, skipped: 0 });
      if (block.nesting === -1) entries.pop();
      const parent = entries.at(-1);
      if (block.nesting !== 1 && parent !== undefined) parent.skipped++;
    });
    // `hidden` counts the open containers that start below the window.
    let [depth, hidden] = [entries.length, 0];
    for (let index = first; index < end || depth > 0; index++) {
      const block = this.blocks[index];
      if (block === undefined) break;
      if (index < end || (hidden === 0 && block.nesting === -1)) {
        entries.push({ index, block, skipped: 0 });
        depth += block.nesting;
      } else {
        hidden += block.nesting;
      }
    }
    return entries;
  }

  free(): void {
    this.preview.free();
  }

  /** How many blocks come before the footnotes. */
  bodyLength(): number {
    if (!this.blocks.at(-1)?.html.includes("</section>")) return this.blocks.length;
    const notes = this.blocks.findLastIndex(({ html }) => html.includes(" data-footnotes>"));
    return notes < 0 ? this.blocks.length : notes;
  }
}

/** GitHub and Pandoc name a heading by its words, and differ in the punctuation that they keep. */
function letters(text: string): string {
  return text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");
}
