// Keeps an element's HTML in step with a preview.

import { type Block, type Document, Preview, type Range } from "regreen";

import { make } from "./dom.js";

/** A leaf or a container at the top level. */
interface Part {
  blocks: Block[];
  element: HTMLElement;
}

export class Page {
  private readonly preview: Preview;
  private blocks: Block[];
  /** Those in the element, by their first blocks. */
  private parts = new Map<Block | undefined, Part>();

  constructor(
    private readonly root: HTMLElement,
    doc: Document,
  ) {
    this.preview = new Preview(doc);
    this.blocks = this.preview.blocks();
    root.replaceChildren();
  }

  /**
   * Shows the parts that overlap `range` of the source, since a browser takes far longer to lay out a
   * long page than to patch it. Gives the element of the part at `offset`.
   */
  draw(range: Range, offset: number = range.start): HTMLElement | undefined {
    const fresh = this.catchUp();
    const old = this.parts;
    this.parts = new Map();
    let current: HTMLElement | undefined;
    for (const [start, end] of this.spansIn(range)) {
      const blocks = this.blocks.slice(start, end);
      let part = old.get(blocks[0]);
      if (part !== undefined && blocks.every((block, index) => block === part?.blocks[index])) {
        old.delete(blocks[0]);
      } else {
        part = { blocks, element: render(blocks, fresh) };
      }
      this.parts.set(blocks[0], part);
      if (this.preview.source(start).start <= offset) current = part.element;
    }
    for (const { element } of old.values()) element.remove();
    let next = this.root.firstChild;
    for (const { element } of this.parts.values()) {
      if (element === next) next = next.nextSibling;
      else this.root.insertBefore(element, next);
    }
    return current;
  }

  free(): void {
    this.preview.free();
  }

  /** Gives the new blocks. */
  private catchUp(): Set<Block> {
    const patches = this.preview.update();
    for (const { start, removed, blocks } of patches) {
      this.blocks = this.blocks.slice(0, start).concat(blocks, this.blocks.slice(start + removed));
    }
    return new Set(patches.flatMap((patch) => patch.blocks));
  }

  /** The first and the end index of each part that overlaps `range`. */
  private spansIn(range: Range): [number, number][] {
    const spans: [number, number][] = [];
    let [start, depth] = [0, 0];
    this.blocks.forEach((block, index) => {
      depth += block.nesting;
      if (depth === 0) spans.push([start, (start = index + 1)]);
    });
    const firstWhere = (isPast: (source: Range) => boolean): number => {
      let [low, high] = [0, spans.length];
      while (low < high) {
        const middle = (low + high) >> 1;
        if (isPast(this.preview.source(spans[middle]?.[0] ?? 0))) high = middle;
        else low = middle + 1;
      }
      return low;
    };
    return spans.slice(
      firstWhere((source) => source.end >= range.start),
      firstWhere((source) => source.start > range.end),
    );
  }
}

/** What holds a fresh block flashes: the innermost item of a list, or else the whole part. */
function render(blocks: Block[], fresh: Set<Block>): HTMLElement {
  const element = make("div", "");
  const html = (block: Block): string =>
    block.html + (fresh.has(block) ? "<template></template>" : "");
  // Safe HTML, with no raw tags and no script URLs.
  element.innerHTML = blocks.map(html).join("");
  for (const marker of element.querySelectorAll("template")) {
    (marker.closest("li") ?? element).classList.add("rendered");
    marker.remove();
  }
  return element;
}
