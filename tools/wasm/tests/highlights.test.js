import assert from "node:assert/strict";
import { test } from "node:test";

import { Document } from "regreen";

const shown = (doc, range) =>
  doc.highlights(range).map((it) => [doc.text(it), it.type, ...it.modifiers].join(" "));

test("highlights have the protocol's names, in UTF-16 offsets", () => {
  const doc = new Document("python", "'😀'\ndef brew(): tea");
  assert.deepEqual(doc.highlights({ start: 0, end: 4 }), [
    { start: 0, end: 4, type: "string", modifiers: ["documentation"] },
  ]);
  assert.deepEqual(shown(doc, { start: 6, end: doc.length }), [
    "ef keyword",
    "brew function declaration",
    "tea variable",
  ]);
  doc.edit({ start: doc.length, end: doc.length, text: "()" });
  assert.equal(shown(doc).at(-1), "tea function");
});

test("code in a fence is highlighted by its own grammar", () => {
  const doc = new Document("gfm", "> ```rust\n> brew!(1);\n> ```\n");
  assert.deepEqual(shown(doc, { start: 12, end: 21 }), ["brew macro", "! macro", "1 number"]);
});

test("a range that is not in the text throws", () => {
  assert.throws(() => new Document("json", "1").highlights({ start: 0, end: 2 }), /past the end/);
});
