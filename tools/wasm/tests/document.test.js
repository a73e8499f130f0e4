import assert from "node:assert/strict";
import { test } from "node:test";

import { Document, Preview } from "regreen";

import { LANGUAGES } from "./languages.js";

const FRAGMENTS = [
  ...["a", " ", "\n", "\r\n", "\n\n", "é", "語", "😀", "\ufeff", "\0"],
  ...["- ", "> ", "*", "`", "[", "]", "[a]: /u", "[^n]", "|", "{", '"', ":", ",", "1", "let ", "("],
  ...["if a:", "\n    ", 'f"', "fn a", ")", "}", ";"],
];

function random(seed) {
  const below = (bound) => (seed = (seed * 48271) % 2147483647) % bound;
  const text = (most) =>
    Array.from({ length: below(most) }, () => FRAGMENTS[below(FRAGMENTS.length)]).join("");
  const range = (within, most) => {
    const whole = (at) => (within.slice(0, at).isWellFormed() ? at : at - 1);
    const start = whole(below(within.length + 1));
    return { start, end: whole(Math.min(within.length, start + below(most))) };
  };
  return { text, range };
}

const tokens = (element) => element.children?.flatMap(tokens) ?? [element];

function clipped(element, { start, end }) {
  if (element.children === undefined) return element;
  const children = element.children.filter((it) => it.start < end && start < it.end);
  return { ...element, children: children.map((it) => clipped(it, { start, end })) };
}

for (const language of LANGUAGES) {
  test(`edits of ${language} give the tree of a fresh parse, in UTF-16 offsets`, () => {
    const pick = random(1 + LANGUAGES.indexOf(language));
    let text = pick.text(400);
    const doc = new Document(language, text);
    for (let step = 0; step < 200; step++) {
      const edit = { ...pick.range(text, 6), text: pick.text(6) };
      text = text.slice(0, edit.start) + edit.text + text.slice(edit.end);
      [() => doc.edit(edit), () => doc.editAll([edit]), () => doc.setText(text)][step % 3]();

      const [fresh, tree] = [new Document(language, text), doc.tree()];
      assert.deepEqual([doc.text(), doc.length], [text, text.length]);
      assert.deepEqual(tree, fresh.tree());
      assert.deepEqual(doc.diagnostics(), fresh.diagnostics());
      assert.deepEqual(doc.highlights(), fresh.highlights());
      fresh.free();
      const leaves = tokens(tree);
      assert.equal(leaves.map((it) => it.text).join(""), text);
      assert.ok(leaves.every((it) => text.slice(it.start, it.end) === it.text));

      const window = pick.range(text, 80);
      assert.equal(doc.text(window), text.slice(window.start, window.end));
      if (window.start < window.end) {
        const solid = (it) => tokens(it).filter((token) => token.text);
        assert.deepEqual(solid(doc.tree(window)), solid(clipped(tree, window)));
      }
    }
  });
}

test("Python and Rust are read by their own grammars", () => {
  const texts = ["def tea(): return '🍵'\n", "fn tea() -> char { '🍵' }\n"];
  const areValid = (language) =>
    texts.map((it) => !new Document(language, it).diagnostics().length);
  assert.deepEqual(areValid("python"), [true, false]);
  assert.deepEqual(areValid("rust"), [false, true]);
});

test("an edit says what changed, and what was parsed again", () => {
  const doc = new Document("json", '{"😀": [1, 2], "port": 80}');
  assert.deepEqual([doc.changedRanges(), doc.reparsedRanges()], [[], []]);
  doc.edit({ start: 25, end: 25, text: "80" });
  assert.deepEqual(doc.changedRanges().map(doc.text, doc), ["8080"]);
  assert.deepEqual(doc.reparsedRanges().map(doc.text, doc), ["{", ', "port": 8080}']);
});

test("a batch is against the text before it, in any order", () => {
  const doc = new Document("gfm", "😀 one two");
  doc.editAll([
    { start: 7, end: 10, text: "2" },
    { start: 0, end: 2, text: "é" },
  ]);
  assert.equal(doc.text(), "é one 2");
});

test("diagnostics count UTF-16, and have a limit", () => {
  const doc = new Document("json", `["😀", ${"x, ".repeat(60)}1]`);
  const [first] = doc.diagnostics();
  assert.deepEqual([first.start, first.end], [7, 8]);
  assert.match(first.message, /bare word/);
  const counts = [undefined, 3, Infinity].map((limit) => doc.diagnostics(limit).length);
  assert.deepEqual(counts, [50, 3, 60]);
});

test("an empty range of the tree has the token at its offset", () => {
  const doc = new Document("json", "[10, 20]");
  const at = (start) => tokens(doc.tree({ start, end: start })).map((it) => it.text);
  assert.deepEqual([0, 1, 2, 3, 8].map(at), [["["], ["10"], ["10"], [","], ["]"]]);
  assert.deepEqual(new Document("gfm", "").tree().children, []);
});

test("patches keep a copy of the preview equal to a fresh one", () => {
  const pick = random(7);
  const doc = new Document("gfm", pick.text(300));
  const preview = new Preview(doc);
  const blocks = preview.blocks();
  for (let step = 0; step < 300; step++) {
    doc.edit({ ...pick.range(doc.text(), 6), text: pick.text(6) });
    if (step % 4 === 0) continue;
    for (const patch of preview.update())
      blocks.splice(patch.start, patch.removed, ...patch.blocks);
    assert.deepEqual(blocks, new Preview(new Document("gfm", doc.text())).blocks());
    assert.equal(blocks.map((block) => block.html).join(""), preview.html());
  }
});

test("a patch has only the block that changed, which knows its source", () => {
  const doc = new Document("gfm", "😀\n\n- a\n- b\n");
  const preview = new Preview(doc);
  assert.deepEqual(
    preview.blocks().map((it) => it.nesting),
    [0, 1, 1, 0, -1, 1, 0, -1, -1],
  );
  doc.edit({ start: 11, end: 11, text: " *c*" });
  const blocks = [{ html: "b <em>c</em>", nesting: 0 }];
  assert.deepEqual(preview.update(), [{ start: 6, removed: 1, blocks }]);
  assert.equal(doc.text(preview.source(6)).trim(), "b *c*");
  assert.deepEqual(preview.update(), []);
});

test("a preview is safe unless asked", () => {
  const doc = new Document("gfm", "<b onclick=x>[a](javascript:x)");
  assert.doesNotMatch(new Preview(doc).html(), /onclick|javascript/);
  assert.match(new Preview(doc, { unsafe: true }).html(), /onclick.*javascript/);
});

test("a new AST is written back as the smallest edits", () => {
  const doc = new Document("gfm", "😀\n\n* [ ] __tea__\n");
  const ast = doc.ast();
  assert.deepEqual(doc.write(ast), []);
  const [box, , strong] = ast.blocks[1].c[0][0].c;
  box.c = "☒";
  strong.c[0].c = "teas";
  const edits = [
    { start: 7, end: 8, text: "x" },
    { start: 15, end: 15, text: "s" },
  ];
  assert.deepEqual([doc.write(ast), doc.write(JSON.stringify(ast))], [edits, edits]);
  doc.editAll(edits);
  assert.deepEqual([doc.text(), doc.ast()], ["😀\n\n* [x] __teas__\n", ast]);
});
