// The first view: an editor, its tree, the cost of each edit, and the preview.

import type { EditorView, ViewUpdate } from "@codemirror/view";
import { Document, type Language, type Range } from "regreen";

import { find, make, reveal } from "./dom.js";
import { createEditor, editsOf, mark } from "./editor.js";
import { Page } from "./page.js";
import { sample } from "./samples.js";
import { drawTree } from "./tree.js";

const MARKDOWN: Language[] = ["commonmark", "gfm", "quarto"];

export function startParser(root: HTMLElement): void {
  const language = find<HTMLSelectElement>(root, "[name=language]");
  const size = find<HTMLSelectElement>(root, "[name=size]");
  const open = (): Workbench => new Workbench(root, language.value as Language, Number(size.value));
  let workbench = open();
  for (const picker of [language, size]) {
    picker.addEventListener("change", () => {
      workbench.close();
      workbench = open();
    });
  }
}

class Workbench {
  private readonly doc: Document;
  private readonly editor: EditorView;
  private readonly page: Page | null;
  /** In milliseconds, and sorted. */
  private readonly times: number[] = [];
  private reparsed: Range[] | null = null;

  constructor(
    private readonly root: HTMLElement,
    language: Language,
    size: number,
  ) {
    const text = sample(language, size);
    const start = performance.now();
    this.doc = new Document(language, text);
    this.report("full-parse", duration(performance.now() - start));
    for (const id of ["last-edit", "median-edit", "reparsed"]) this.report(id, "–");

    const preview = find(root, ".preview");
    preview.replaceChildren(make("p", "note", "Only Markdown has a preview."));
    this.page = MARKDOWN.includes(language) ? new Page(preview, this.doc) : null;
    this.editor = createEditor(find(root, ".editor"), text, "Source", (it) => this.follow(it));
    this.listErrors();
    this.draw(0);
  }

  close(): void {
    this.editor.destroy();
    this.page?.free();
    this.doc.free();
  }

  private follow(update: ViewUpdate): void {
    if (update.docChanged) this.edit(update);
    const { state, view } = update;
    if (update.docChanged || update.selectionSet) this.draw(state.selection.main.head);
    else if (update.viewportChanged)
      this.draw(view.lineBlockAtHeight(view.scrollDOM.scrollTop).from);
  }

  private edit(update: ViewUpdate): void {
    const edits = editsOf(update.changes);
    const start = performance.now();
    this.doc.editAll(edits);
    const time = performance.now() - start;

    this.times.splice(this.times.findLastIndex((it) => it < time) + 1, 0, time);
    this.reparsed = this.doc.reparsedRanges();
    const length = this.reparsed.reduce((sum, range) => sum + range.end - range.start, 0);
    this.report("last-edit", duration(time));
    this.report("median-edit", duration(this.times[this.times.length >> 1] ?? time));
    this.report(
      "reparsed",
      `${length.toLocaleString("en")} of ${this.doc.length.toLocaleString("en")}`,
    );

    mark(this.editor, { reparsed: this.reparsed, error: this.listErrors() });
  }

  /** Gives the ranges to underline: for what is missing, the character before it. */
  private listErrors(): Range[] {
    const errors = this.doc.diagnostics();
    const items = errors.map(({ start, message }) => {
      const line = this.editor.state.doc.lineAt(start);
      return make("li", "", `${line.number}:${start - line.from + 1} ${message}`);
    });
    find(this.root, ".diagnostics").replaceChildren(...items);
    return errors.map(({ start, end }) => ({ start: Math.max(0, Math.min(start, end - 1)), end }));
  }

  /** The tree and the preview have the part that the editor has drawn, and turn to `offset`. */
  private draw(offset: number): void {
    const range = { start: this.editor.viewport.from, end: this.editor.viewport.to };
    drawTree(find(this.root, ".tree"), this.doc.tree(range), this.reparsed, offset);
    reveal(find(this.root, ".preview"), this.page?.draw(range, offset));
  }

  private report(id: string, figure: string): void {
    find(this.root, `#${id}`).textContent = figure;
  }
}

function duration(milliseconds: number): string {
  return milliseconds < 1
    ? `${Math.round(milliseconds * 1000)} µs`
    : `${milliseconds.toFixed(1)} ms`;
}
