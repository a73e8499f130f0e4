// One side of the second view: a list, its source, and an Automerge document of that source.

import * as Automerge from "@automerge/automerge/slim";
import { Annotation, type ChangeSpec, EditorState, Transaction } from "@codemirror/state";
import { EditorView, type ViewUpdate } from "@codemirror/view";
import { Document, type Edit } from "regreen";

import { type Shared, surplusMarks } from "./boxes.js";
import { find, make } from "./dom.js";
import { basics, changesOf, createEditor, editsOf } from "./editor.js";
import { Outline } from "./outline.js";
import { Page } from "./page.js";
import { mark, painter } from "./painter.js";
import { tick } from "./tasks.js";
import { count, excerpt } from "./wording.js";

type Origin = "ticked" | "received" | "settled";

/** Where a change of the editor comes from, if it was not typed. */
const origin = Annotation.define<Origin>();
const LOG_LENGTH = 50;
const EXCERPT = 60;

/** Every change goes through the editor, which passes it on to the parser and to Automerge. */
export class Replica {
  private readonly doc: Document;
  private readonly editor: EditorView;
  private readonly outline: Outline;
  private readonly page: Page;
  private readonly list: HTMLElement;
  private peer = Automerge.initSyncState();

  constructor(
    private readonly root: HTMLElement,
    name: string,
    public shared: Shared,
    private readonly onEdit: () => void,
  ) {
    root.ariaLabel = find(root, "h2").textContent = name;
    this.doc = new Document("gfm", shared.text);
    this.list = find(root, ".preview");
    this.outline = new Outline(this.doc);
    this.page = new Page(this.list, (id) => this.page.scrollTo(id));
    const extensions = [
      basics(`${name}'s source`),
      painter(() => this.doc),
      EditorView.updateListener.of((update) => update.docChanged && this.follow(update)),
    ];
    this.editor = createEditor(find(root, ".editor"), (change) => this.parse(change));
    this.editor.setState(EditorState.create({ doc: shared.text, extensions }));
    this.drawList();
    this.list.addEventListener("change", (event) => this.tick(event.target as HTMLInputElement));
  }

  nextMessage(): Uint8Array | null {
    const [peer, message] = Automerge.generateSyncMessage(this.shared, this.peer);
    this.peer = peer;
    return message;
  }

  receive(message: Uint8Array): void {
    const changes: ChangeSpec[] = [];
    [this.shared, this.peer] = Automerge.receiveSyncMessage(this.shared, this.peer, message, {
      patchCallback: (patches) => changes.push(...patches.map(changeOf)),
    });
    if (changes.length === 0) return;
    this.change("received", changes);
    this.change("settled", [changesOf(surplusMarks(this.shared))]);
  }

  /**
   * Makes changes one after the other. Undo is only for typing: undoing a tick whose mark the other
   * side has replaced would put a second mark in the box.
   */
  private change(source: Origin, changes: ChangeSpec[]): void {
    this.editor.dispatch(
      { annotations: [origin.of(source), Transaction.addToHistory.of(false)] },
      ...changes.map((it) => ({ changes: it, sequential: true })),
    );
  }

  private tick(box: HTMLInputElement): void {
    const index = this.items().findLastIndex((item) => item.contains(box));
    try {
      const ast = this.doc.ast();
      tick(ast, index, box.checked);
      this.change("ticked", [changesOf(this.doc.write(ast))]);
      this.items()[index]?.querySelector("input")?.focus();
    } catch (error) {
      box.checked = !box.checked;
      this.log(String(error));
    }
  }

  private parse(change: Transaction): void {
    const [source, edits] = [change.annotation(origin) ?? "typed", editsOf(change.changes)];
    for (const edit of edits) this.log(`${source}: ${describe(edit, this.doc)}`);
    this.doc.editAll(edits);
  }

  private follow(update: ViewUpdate): void {
    this.drawList();
    mark(this.editor, { added: editsOf(update.changes.invert(update.startState.doc)) });
    const source = update.transactions[0]?.annotation(origin);
    if (source === "received") return;
    this.shared = Automerge.change(this.shared, (shared) => {
      for (const { start, end, text } of editsOf(update.changes).toReversed()) {
        Automerge.splice(shared, ["text"], start, end - start, text);
      }
    });
    // While it receives, the replicas are talking already.
    if (source !== "settled") this.onEdit();
  }

  private items(): HTMLElement[] {
    return [...this.list.querySelectorAll("li")];
  }

  private drawList(): void {
    const fresh = this.outline.catchUp();
    this.page.draw(this.outline.window(0, Infinity), fresh);
    for (const box of this.list.querySelectorAll("input")) {
      // The AST has a footnote where it is mentioned, so its items are not in the page's order.
      box.disabled = box.closest(".footnotes") !== null;
      box.ariaLabel = box.parentElement?.textContent.trim().split("\n")[0] ?? null;
    }
  }

  private log(line: string): void {
    const log = find(this.root, ".log");
    log.prepend(make("li", "", line));
    log.children[LOG_LENGTH]?.remove();
  }
}

function changeOf(patch: Automerge.Patch): ChangeSpec {
  const from = patch.path[1] as number;
  if (patch.action === "splice") return { from, insert: patch.value };
  return patch.action === "del" ? { from, to: from + (patch.length ?? 1) } : [];
}

function describe(edit: Edit, doc: Document): string {
  const old = doc.text(edit);
  const bytes = Math.max(...[old, edit.text].map((text) => new TextEncoder().encode(text).length));
  const [from, to] = [old, edit.text].map((text) => JSON.stringify(excerpt(text, EXCERPT)));
  return `${count(bytes, "byte")} at index ${edit.start}, ${from} → ${to}`;
}
