// CodeMirror, whose changes and ranges are Regreen's edits and ranges: both count UTF-16.

import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import {
  type ChangeSet,
  type ChangeSpec,
  EditorState,
  StateEffect,
  StateField,
} from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, keymap } from "@codemirror/view";
import type { ViewUpdate } from "@codemirror/view";
import type { Edit, Range } from "regreen";

const setMarks = StateEffect.define<DecorationSet>();

const marks = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (old, transaction) =>
    transaction.effects.find((it) => it.is(setMarks))?.value ?? old.map(transaction.changes),
  provide: (field) => EditorView.decorations.from(field),
});

export function createEditor(
  parent: Element,
  text: string,
  label: string,
  onUpdate: (update: ViewUpdate) => void,
): EditorView {
  const extensions = [
    history(),
    keymap.of([...defaultKeymap, ...historyKeymap]),
    marks,
    EditorView.lineWrapping,
    EditorView.contentAttributes.of({ "aria-label": label }),
    EditorView.clipboardInputFilter.of((pasted) => pasted.toWellFormed()),
    EditorView.updateListener.of(onUpdate),
  ];
  return new EditorView({ parent, state: EditorState.create({ doc: text, extensions }) });
}

export function editsOf(changes: ChangeSet): Edit[] {
  const edits: Edit[] = [];
  changes.iterChanges((start, end, _from, _to, added) => {
    edits.push({ start, end, text: added.toString() });
  });
  return edits;
}

export function changesOf(edits: Edit[]): ChangeSpec {
  return edits.map(({ start, end, text }) => ({ from: start, to: end, insert: text }));
}

/** Gives each list of ranges the class that it stands under, in place of the earlier marks. */
export function mark(view: EditorView, classes: Record<string, Range[]>): void {
  const decorations = Object.entries(classes).flatMap(([name, ranges]) =>
    ranges
      .filter(({ start, end }) => start < end)
      .map(({ start, end }) => Decoration.mark({ class: name }).range(start, end)),
  );
  view.dispatch({ effects: setMarks.of(Decoration.set(decorations, true)) });
}
