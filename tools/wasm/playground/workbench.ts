// The first view's panes. It keeps the document in step with the editor, and links the panes.

import { indentWithTab, isolateHistory } from "@codemirror/commands";
import { indentUnit } from "@codemirror/language";
import { Annotation, EditorState, Text, type Transaction } from "@codemirror/state";
import { EditorView, type ViewUpdate, highlightActiveLineGutter, keymap } from "@codemirror/view";
import { Document, type Edit, type Language, type Range } from "regreen";

import { find } from "./dom.js";
import { basics, changesOf, createEditor, editsOf, onScroll, sightOf } from "./editor.js";
import { ErrorList } from "./errors.js";
import { Figures } from "./figures.js";
import { covers } from "./offsets.js";
import { mark, painter } from "./painter.js";
import { PreviewPane } from "./preview-pane.js";
import type { Source } from "./rows.js";
import { Search } from "./search.js";
import { Tree } from "./tree.js";

const MARKDOWN: Language[] = ["commonmark", "gfm", "quarto"];

/** On a selection that was made in another pane, which has shown it already. */
const pickedIn = Annotation.define<"tree" | "list" | "preview">();

export class Workbench {
  private source: Source = { doc: new Document("json", ""), text: Text.empty, reparsed: null };
  private readonly editor: EditorView;
  private readonly figures: Figures;
  private readonly tree: Tree;
  private readonly errors: ErrorList;
  private readonly search: Search;
  private readonly preview: PreviewPane;
  private isMarkdown = false;
  /** The frame that ends the time in which the editor scrolls only to show the cursor. */
  private cursorFrame: number | null = null;

  constructor(
    private readonly root: HTMLElement,
    private readonly onState: (state: EditorState, isEdited: boolean) => void,
  ) {
    const source = (): Source => this.source;
    this.editor = createEditor(find(root, ".editor"), (change) => this.parse(change));
    this.figures = new Figures(root);
    this.tree = new Tree(
      find(root, "#tree"),
      source,
      (range) => this.select(range, "tree"),
      () => this.editor.focus(),
    );
    this.errors = new ErrorList(find(root, ".diagnostics"), source, {
      underline: (ranges): void => mark(this.editor, { error: ranges }),
      pick: (error): void => {
        this.select(error, "tree");
        this.tree.markError(error);
      },
      focusEditor: (): void => this.editor.focus(),
    });
    this.search = new Search(find(root, "#search"), source, {
      mark: (matches): void => mark(this.editor, { match: matches }),
      pick: (range): void => this.select(range, "list"),
      apply: (edits): void => this.apply(edits),
    });
    this.preview = new PreviewPane(find(root, ".preview"), (start) => {
      this.select({ start, end: start }, "preview");
    });
  }

  stateOf(text: string): EditorState {
    const extensions = [
      basics("Source"),
      keymap.of([indentWithTab]),
      indentUnit.of("    "),
      highlightActiveLineGutter(),
      painter(() => this.source.doc),
      EditorView.updateListener.of((update) => this.follow(update)),
      onScroll(() => this.followScroll()),
    ];
    return EditorState.create({ doc: text, extensions });
  }

  /** The text that is open already keeps its place. Another one shows its cursor. */
  open(state: EditorState, language: Language): void {
    const place = state.doc === this.source.text ? this.editor.scrollSnapshot() : undefined;
    const old = this.source.doc;
    const doc = new Document(language, state.doc.toString().toWellFormed());
    this.source = { doc, text: state.doc, reparsed: null };
    this.isMarkdown = MARKDOWN.includes(language);
    this.root.classList.toggle("markdown", this.isMarkdown);
    this.editor.setState(state);
    this.preview.open(this.isMarkdown ? doc : null);
    old.free();
    mark(this.editor, { reparsed: [], match: [], error: [] });
    this.figures.open(this.source);
    this.errors.update();
    if (this.isMarkdown) this.search.close();
    else this.search.open();
    this.tree.turnTo(0);
    const effects = place ?? EditorView.scrollIntoView(state.selection.main);
    this.editor.dispatch({ selection: state.selection, effects });
    if (place !== undefined) this.followScroll();
  }

  private parse({ changes, newDoc }: Transaction): void {
    const { doc } = this.source;
    const edits = editsOf(changes);
    const start = performance.now();
    doc.editAll(edits);
    const time = performance.now() - start;
    this.source = { doc, text: newDoc, reparsed: doc.reparsedRanges() };
    const size = edits.reduce((sum, edit) => sum + edit.end - edit.start + edit.text.length, 0);
    this.figures.edited(this.source, size, time);
  }

  private follow({ state, changes, docChanged, selectionSet, transactions }: ViewUpdate): void {
    if (!docChanged && !selectionSet) return;
    this.onState(state, docChanged);
    const { from, to, head } = state.selection.main;
    const [selection, pane] = [{ start: from, end: to }, transactions[0]?.annotation(pickedIn)];
    if (docChanged) {
      mark(this.editor, { reparsed: this.source.reparsed ?? [] });
      this.errors.update();
      if (!this.isMarkdown) this.search.update();
    }
    this.errors.mark(selection);
    if (pane !== "tree") this.tree.mark(selection, docChanged ? changes : undefined);
    if (pane !== "preview") this.preview.reveal(head);
    // The editor scrolls in the next frame, and the browser tells of that in the one after.
    if (this.cursorFrame !== null) cancelAnimationFrame(this.cursorFrame);
    this.cursorFrame = requestAnimationFrame(() => {
      this.cursorFrame = requestAnimationFrame(() => (this.cursorFrame = null));
    });
  }

  private followScroll(): void {
    const sight = sightOf(this.editor);
    const { head } = this.editor.state.selection.main;
    if (this.cursorFrame !== null && covers(sight, { start: head, end: head })) return;
    this.tree.turnTo(sight.start);
    this.preview.turnTo(sight.start);
  }

  /** The cursor goes to the range's start, which is where the other panes show it. */
  private select({ start, end }: Range, pane: "tree" | "list" | "preview"): void {
    const isInSight = covers(sightOf(this.editor), { start, end: start });
    this.editor.dispatch({
      selection: { anchor: end, head: start },
      effects: EditorView.scrollIntoView(start, { y: isInSight ? "nearest" : "center" }),
      annotations: pickedIn.of(pane),
    });
  }

  private apply(edits: Edit[]): void {
    this.editor.dispatch({ changes: changesOf(edits), annotations: isolateHistory.of("full") });
    this.editor.focus();
  }
}
