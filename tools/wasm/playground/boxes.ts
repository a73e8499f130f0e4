// Settles the boxes that both replicas have ticked or cleared at once, by the rule of `regreen-sync`.
//
// Each side replaced the one mark between the brackets, and Automerge keeps both new ones, as in
// `[xx]`. The first stays. All replicas see the marks in the same order, so they never delete all.

import * as Automerge from "@automerge/automerge/slim";
import { Document, type Edit, type Node, type Token } from "regreen";

export type Shared = Automerge.Doc<{ text: string }>;

/** The deletions that leave one mark in each such box. */
export function surplusMarks(shared: Shared): Edit[] {
  return [...shared.text.matchAll(/(?<=\[)[ xX]{2,}(?=\])/g)].flatMap(({ 0: marks, index }) => {
    const deletion = { start: index + 1, end: index + marks.length, text: "" };
    const offsets = [...marks].map((_, at) => index + at);
    return areConcurrent(shared, offsets) && leavesBox(shared.text, deletion) ? [deletion] : [];
  });
}

/** Someone who types `[xx]` has seen the first `x`, and means it. */
function areConcurrent(shared: Shared, offsets: number[]): boolean {
  const all = Automerge.getChangesMetaSince(shared, []);
  const hashes = offsets.map((offset) => {
    // A cursor is the identifier of the operation that inserted the character.
    const [counter, actor] = Automerge.getCursor(shared, ["text"], offset).split("@");
    return all.find((it) => it.actor === actor && Number(counter) <= it.maxOp)?.hash;
  });
  return hashes.every((hash) => {
    if (hash === undefined) return false;
    const unseen = Automerge.getChangesMetaSince(shared, [hash]);
    return unseen.filter((it) => hashes.includes(it.hash)).length === hashes.length - 1;
  });
}

function leavesBox(text: string, deletion: Edit): boolean {
  const doc = new Document("gfm", text);
  doc.edit(deletion);
  let element: Node | Token | undefined = doc.tree({ start: deletion.start, end: deletion.start });
  doc.free();
  while (element !== undefined && "children" in element) element = element.children[0];
  return element?.kind === "TaskMarker";
}
