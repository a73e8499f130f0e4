// Paints Regreen's highlights and the page's marks on the text that is in sight. One line can be a
// whole file, so CodeMirror's viewport alone would be too much.

import { type Extension, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, ViewPlugin } from "@codemirror/view";
import type { ViewUpdate } from "@codemirror/view";
import type { Document, Range } from "regreen";

import { onScroll, sightOf } from "./editor.js";
import { boundary, covers } from "./offsets.js";

/** How far the paint goes past what is in sight, so that not every step of scrolling needs more. */
const MARGIN = 1000;

type Marks = Record<string, DecorationSet>;

const setMarks = StateEffect.define<Marks>();
const setArea = StateEffect.define<Range>();

const marks = StateField.define<Marks>({
  create: () => ({}),
  update(old, { changes, effects, docChanged }) {
    const moved = Object.entries(old).map(([name, set]) => [name, set.map(changes)] as const);
    const added = effects.filter((it) => it.is(setMarks));
    return added.reduce(
      (all, { value }) => ({ ...all, ...value }),
      docChanged ? Object.fromEntries(moved) : old,
    );
  },
});

const area = StateField.define<Range>({
  create: () => ({ start: 0, end: MARGIN }),
  update: (old, { effects }) => effects.find((it) => it.is(setArea))?.value ?? old,
});

/** `current` gives the document of the editor's text. */
export function painter(current: () => Document): Extension {
  const highlights = layer(area, (range) =>
    current()
      .highlights(range)
      .map(({ start, end, type, modifiers }) => {
        return { start, end, name: [type, ...modifiers].map((it) => `hl-${it}`).join(" ") };
      }),
  );
  const marked = layer(marks, ({ start, end }, view) => {
    const all: Paint[] = [];
    for (const [name, set] of Object.entries(view.state.field(marks))) {
      set.between(start, end, (from, to) => void all.push({ start: from, end: to, name }));
    }
    return all;
  });
  const onLayout = EditorView.updateListener.of((update) => {
    if (update.geometryChanged || update.viewportChanged) queueMicrotask(() => cover(update.view));
  });
  return [marks, area, highlights, marked, onLayout, onScroll(cover)];
}

/** Gives each list of ranges the class that it stands under, in place of that class's earlier ones. */
export function mark(view: EditorView, classes: Record<string, Range[]>): void {
  const sets = Object.entries(classes).map(([name, ranges]) => {
    return [name, decorate(ranges.map(({ start, end }) => ({ start, end, name })))] as const;
  });
  view.dispatch({ effects: setMarks.of(Object.fromEntries(sets)) });
}

function cover(view: EditorView): void {
  const sight = sightOf(view);
  if (covers(view.state.field(area), sight)) return;
  view.dispatch({ effects: setArea.of({ start: sight.start - MARGIN, end: sight.end + MARGIN }) });
}

interface Paint extends Range {
  name: string;
}

/** Decorations that are made anew when the text, the area or `input` changes. */
function layer(
  input: StateField<unknown>,
  paint: (range: Range, view: EditorView) => Paint[],
): Extension {
  const draw = (view: EditorView): DecorationSet => {
    const { start, end } = view.state.field(area);
    const text = view.state.doc;
    return decorate(paint({ start: boundary(text, start), end: boundary(text, end) }, view));
  };
  const create = (view: EditorView): { set: DecorationSet; update(it: ViewUpdate): void } => ({
    set: draw(view),
    update({ docChanged, startState, state }): void {
      const differs = (field: StateField<unknown>): boolean =>
        startState.field(field) !== state.field(field);
      if (docChanged || differs(area) || differs(input)) this.set = draw(view);
    },
  });
  return ViewPlugin.define(create, { decorations: (plugin) => plugin.set });
}

function decorate(paints: Paint[]): DecorationSet {
  const ranges = paints
    .filter(({ start, end }) => start < end)
    .map(({ start, end, name }) => Decoration.mark({ class: name }).range(start, end));
  return Decoration.set(ranges, true);
}
