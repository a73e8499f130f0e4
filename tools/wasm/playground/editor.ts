// CodeMirror, whose changes and ranges are Regreen's edits and ranges: both count UTF-16.

import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import type { ChangeSet, ChangeSpec, Extension, Transaction } from "@codemirror/state";
import { Decoration, EditorView, drawSelection, keymap, lineNumbers } from "@codemirror/view";
import type { Edit, Range } from "regreen";

/** CodeMirror draws only a part of a longer line. */
const LONGEST_WHOLE_LINE = 4000;

/**
 * It takes the rows of the other parts to be full. If they broke between words, the text would jump
 * whenever another part is drawn, so they break anywhere.
 */
const longLines = EditorView.decorations.of(({ viewportLineBlocks }) => {
  const lines = viewportLineBlocks.filter(({ length }) => length > LONGEST_WHOLE_LINE);
  return Decoration.set(lines.map(({ from }) => Decoration.line({ class: "long" }).range(from)));
});

/** What all the page's editors have. */
export function basics(label: string): Extension {
  return [
    history(),
    keymap.of([...defaultKeymap, ...historyKeymap]),
    lineNumbers(),
    drawSelection(),
    EditorView.lineWrapping,
    longLines,
    EditorView.contentAttributes.of({ "aria-label": label }),
    EditorView.clipboardInputFilter.of((pasted) => pasted.toWellFormed()),
  ];
}

/** `parse` gets each change before the editor draws it, so that highlights are of the new text. */
export function createEditor(parent: Element, parse: (change: Transaction) => void): EditorView {
  return new EditorView({
    parent,
    dispatchTransactions(transactions, view): void {
      transactions.filter((it) => it.docChanged).forEach(parse);
      view.update(transactions);
    },
  });
}

export function editsOf(changes: ChangeSet): Edit[] {
  const edits: Edit[] = [];
  changes.iterChanges((start, end, _from, _to, added) => {
    edits.push({ start, end, text: added.toString().toWellFormed() });
  });
  return edits;
}

export function changesOf(edits: Edit[]): ChangeSpec {
  return edits.map(({ start, end, text }) => ({ from: start, to: end, insert: text }));
}

/**
 * The text on the screen. CodeMirror's viewport is of whole lines and has a wide margin. This reads
 * the layout, so it cannot be called during an update.
 */
export function sightOf(view: EditorView): Range {
  const { top, bottom } = view.scrollDOM.getBoundingClientRect();
  const { left, right } = view.contentDOM.getBoundingClientRect();
  const start = view.posAtCoords({ x: left + 1, y: top + 1 }, false);
  return { start, end: Math.max(start, view.posAtCoords({ x: right - 1, y: bottom - 1 }, false)) };
}

/** Calls `listener` when the editor has scrolled, and has drawn what came into view. */
export function onScroll(listener: (view: EditorView) => void): Extension {
  return EditorView.domEventObservers({
    scroll(event, view): void {
      if (event.target === view.scrollDOM) queueMicrotask(() => listener(view));
    },
  });
}
