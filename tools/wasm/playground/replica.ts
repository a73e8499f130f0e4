// One side of the second view: a list, its source, and an Automerge document of that source.

import * as Automerge from "@automerge/automerge/slim";
import { Annotation, type ChangeSpec, Transaction } from "@codemirror/state";
import type { EditorView, ViewUpdate } from "@codemirror/view";
import { Document, type Edit } from "regreen";

import { find, make } from "./dom.js";
import { changesOf, createEditor, editsOf, mark } from "./editor.js";
import { Page } from "./page.js";
import { tick } from "./tasks.js";

export type Shared = Automerge.Doc<{ text: string }>;

/** Where a change of the editor comes from, if it was not typed. */
const origin = Annotation.define<"ticked" | "received">();
const LOG_LENGTH = 50;

/** Every change goes through the editor, which passes it on to the parser and to Automerge. */
export class Replica {
  private readonly doc: Document;
  private readonly editor: EditorView;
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
    this.page = new Page(this.list, this.doc);
    this.editor = createEditor(find(root, ".editor"), shared.text, `${name}'s source`, (update) => {
      if (update.docChanged) this.follow(update);
    });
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
    const annotations = [origin.of("received"), Transaction.addToHistory.of(false)];
    this.editor.dispatch(
      { annotations },
      ...changes.map((it) => ({ changes: it, sequential: true })),
    );
  }

  private tick(box: HTMLInputElement): void {
    const index = this.items().findLastIndex((item) => item.contains(box));
    try {
      const ast = this.doc.ast();
      tick(ast, index, box.checked);
      const changes = changesOf(this.doc.write(ast));
      this.editor.dispatch({ changes, annotations: origin.of("ticked") });
      this.items()[index]?.querySelector("input")?.focus();
    } catch (error) {
      box.checked = !box.checked;
      this.log(String(error));
    }
  }

  private follow(update: ViewUpdate): void {
    const source = update.transactions[0]?.annotation(origin) ?? "typed";
    const edits = editsOf(update.changes);
    for (const edit of edits) this.log(`${source}: ${describe(edit, this.doc)}`);
    this.doc.editAll(edits);
    this.drawList();

    mark(this.editor, { added: editsOf(update.changes.invert(update.startState.doc)) });
    if (source === "received") return;
    this.shared = Automerge.change(this.shared, (shared) => {
      for (const { start, end, text } of edits.toReversed()) {
        Automerge.splice(shared, ["text"], start, end - start, text);
      }
    });
    this.onEdit();
  }

  private items(): HTMLElement[] {
    return [...this.list.querySelectorAll("li")];
  }

  private drawList(): void {
    this.page.draw({ start: 0, end: this.doc.length });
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
  const size = `${bytes} ${bytes === 1 ? "byte" : "bytes"}`;
  return `${size} at index ${edit.start}, ${JSON.stringify(old)} → ${JSON.stringify(edit.text)}`;
}
