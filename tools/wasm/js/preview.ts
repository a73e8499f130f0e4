import { RawPreview } from "../generated/regreen.js";
import { Handle, asIndex } from "./boundary.js";
import { Document, handleOf } from "./document.js";
import type { Range } from "./types.js";

/** A leaf of the page, or the opening or the closing tags of a container. */
export interface Block {
  html: string;
  /** 1 if it opens a container, -1 if it closes one, and 0 for a leaf. */
  nesting: 1 | 0 | -1;
}

/** The arguments of a `splice` of the blocks. Apply an update's patches in order. */
export interface Patch {
  start: number;
  removed: number;
  blocks: Block[];
}

/**
 * The HTML of a Markdown document as a flat list of blocks, kept up at the cost of what changed.
 *
 * ```ts
 * const preview = new Preview(doc);
 * let blocks = preview.blocks();
 * doc.edit({ start: 0, end: 0, text: "# " });
 * for (const { start, removed, blocks: added } of preview.update()) {
 *   blocks = blocks.slice(0, start).concat(added, blocks.slice(start + removed));
 * }
 * ```
 */
export class Preview {
  readonly #document: Document;
  readonly #handle: Handle<RawPreview>;

  /** Raw HTML and script URLs pass only with `unsafe`, for text that you trust. */
  constructor(document: Document, options?: { unsafe?: boolean }) {
    if (!(document instanceof Document)) throw new TypeError("a preview needs a Document");
    const open = (): RawPreview =>
      handleOf(document).use((raw) => new RawPreview(raw, options?.unsafe === true));
    this.#handle = new Handle("preview", open);
    this.#document = document;
  }

  /** Catches up with all the edits since the last update, and says what looks different now. */
  update(): Patch[] {
    return this.#handle.read((raw) => handleOf(this.#document).use((it) => raw.update(it)));
  }

  /** All the blocks, as of the last update. */
  blocks(): Block[] {
    return this.#handle.read((raw) => raw.blocks());
  }

  /** Their HTML, joined. */
  html(): string {
    return this.#handle.use((raw) => raw.html());
  }

  /** Where the block with this index was in the text at the last update. */
  source(index: number): Range {
    return this.#handle.read((raw) => raw.source(asIndex(index, "the index")));
  }

  /** Frees its memory now, as {@link Document.free} does. */
  free(): void {
    this.#handle.free();
  }
}
