import assert from "node:assert/strict";
import { test } from "node:test";

import { Document, PatternError } from "regreen";

import { initSync } from "../generated/regreen.js";

const texts = (matches) => matches.map((it) => it.text);

test("matches and captures count UTF-16 units", () => {
  const doc = new Document("python", 'a = "😀"; f("é😀", g(), 1)  # f(c)\nf(b)\n');
  assert.deepEqual(doc.find("f($X, $$$REST)"), [
    {
      start: 10,
      end: 26,
      text: 'f("é😀", g(), 1)',
      captures: {
        X: { start: 12, end: 17, text: '"é😀"' },
        REST: { start: 19, end: 25, text: "g(), 1" },
      },
    },
    {
      start: 35,
      end: 39,
      text: "f(b)",
      captures: { X: { start: 37, end: 38, text: "b" }, REST: { start: 38, end: 38, text: "" } },
    },
  ]);
  assert.deepEqual(doc.find("h($X)"), []);
});

test("nested and distant matches are found after an edit", () => {
  const doc = new Document("python", `\ufeff# ${"😀".repeat(999)}\nf(f("${"語".repeat(999)}"))\n`);
  doc.edit({ start: doc.length, end: doc.length, text: "f(c)" });
  const long = `"${"語".repeat(999)}"`;
  const captures = doc.find("f($X)").map((it) => it.captures.X);
  assert.deepEqual(texts(captures), [`f(${long})`, long, "c"]);
});

test("a replacement is edits that are not made yet", () => {
  const cases = [
    ["python", "double($X)", "$X * 2", '"😀"; double(a + b)', '"😀"; (a + b) * 2'],
    ["python", "print($$$)", "", "if '😀':\r\n  print(1)\r\n", "if '😀':\r\n  pass\r\n"],
    [
      "rust",
      "neg($X)",
      "-$X",
      "fn f() { vec!['😀', neg(a + b)] }",
      "fn f() { vec!['😀', -(a + b)] }",
    ],
    ["json", '"a": $V', '"🍵": [$V]', '{"😀": {"a": 1}}', '{"😀": {"🍵": [1]}}'],
    ["jsonc", "[$A]", "$A", "/* 😀 */ [/* one */ 1]", "/* 😀 */ /* one */ 1"],
    ["lambda", "double $X", "$X + $X", "λx. f (double x)", "λx. f (x + x)"],
  ];
  for (const [language, pattern, template, before, after] of cases) {
    const doc = new Document(language, before);
    const { edits, replaced, left } = doc.replace(pattern, template);
    assert.deepEqual([doc.text(), replaced, left], [before, 1, []]);
    doc.editAll(edits);
    assert.equal(doc.text(), after);
  }
});

test("a match that cannot be replaced is left with its reason", () => {
  const doc = new Document("python", "print('😀')\nb = print(2)\n");
  const reason = "it is no statement and no item of a list, so it cannot be removed";
  assert.deepEqual(doc.replace("print($$$)", ""), {
    edits: [{ start: 0, end: 12, text: "" }],
    replaced: 1,
    left: [{ start: 16, end: 24, reason }],
  });
  assert.deepEqual(doc.replace("f($X)", "$X"), { edits: [], replaced: 0, left: [] });
});

test("conditions narrow both find and replace", () => {
  const doc = new Document("python", "f(a)\nfor b in c:\n  f(1)\n  f(g(d))\ndef h(): f(k=é)\n");
  const cases = [
    [{ regex: { X: "^\\d" } }, ["f(1)"]],
    [{ kind: { X: "Keyword" } }, ["f(k=é)"]],
    [{ kind: { X: ["Name", "Call"] } }, ["f(a)", "f(g(d))"]],
    [{ inside: "for $_ in $_: $$$" }, ["f(1)", "f(g(d))"]],
    [{ notInside: "For" }, ["f(a)"]],
    [{ has: "g($_)" }, ["f(g(d))"]],
    [{ notHas: "g($_)", inside: "For" }, ["f(1)"]],
    [{ not: ["f(a)", "f(1)"], has: undefined }, ["f(g(d))"]],
  ];
  for (const [conditions, expected] of cases) {
    assert.deepEqual(texts(doc.find("f($X)", conditions)), expected);
    assert.equal(doc.replace("f($X)", "e($X)", conditions).replaced, expected.length);
  }
  assert.deepEqual(texts(doc.find("k=$V", { as: "Keyword" })), ["k=é"]);
});

test("a faulty pattern, template or condition says where", () => {
  const doc = new Document("python", "f(a)");
  const faults = [
    [() => doc.find('"😀" + f($A'), /pattern at 1:8: this `\(` is never/, '"😀" + f($A', 8, 9],
    [() => doc.replace("f($A)", '"😀" + $B'), /template at 1:7: .* no hole `B`/, '"😀" + $B', 7, 9],
    [() => doc.find("f($A)", { regex: { A: "😀(" } }), /unclosed group/, "😀(", 0, 3],
    [() => doc.find("f($A)", { kind: { A: "name" } }), /`name` is no kind/, "name", 0, 4],
    [() => doc.find("f($A)", { inside: "def (" }), /condition at 1:4/, "def (", 3, 3],
  ];
  for (const [call, message, text, start, end] of faults) {
    assert.throws(call, PatternError);
    assert.throws(call, { name: "PatternError", message, text, range: { start, end } });
  }
});

test("finding and replacing leave nothing in the module's memory", () => {
  const { memory } = initSync();
  const padding = `  # ${"a".repeat(20_000)}`;
  const doc = new Document("python", `f(a + b)${padding}\n`);
  const sizeAfter = (rounds) => {
    for (let round = 0; round < rounds; round++) {
      assert.equal(doc.find(`f($X)${padding}`, { regex: { X: "a" } }).length, 1);
      assert.equal(doc.replace("f($X)", `-$X${padding}`).replaced, 1);
      assert.throws(() => doc.replace(`f($X)${padding}`, `$Y${padding}`), PatternError);
      assert.throws(() => doc.replace(`f($X)${padding}`, null), TypeError);
    }
    return memory.buffer.byteLength;
  };
  assert.equal(sizeAfter(20), sizeAfter(300));
});

test("no nesting overflows the stack in a search", () => {
  const nests = [
    ["python", "f($X)", "g($X)", "", "f(", ")"],
    ["python", "$X + a", "$X - a", "", "", " + a"],
    ["rust", "f($X)", "g($X)", "const A: B = ", "vec![f(", ")]"],
    ["json", "[$X]", "[$X, 0]", "", "[", "]"],
    ["lambda", "f $X", "g $X", "", "f (", ")"],
  ];
  for (const [language, pattern, template, start, opener, closer] of nests) {
    for (const depth of [40, 120, 500, 5000]) {
      const code = `${opener.repeat(depth)}1${closer.repeat(depth)}`;
      const doc = new Document(language, start + code);
      // It has the deepest capture. Replacing each level would take quadratic time.
      const outermost = { notInside: pattern.replace("$X", () => "$_") };
      const { replaced, left } = doc.replace(pattern, template, outermost);
      assert.equal(replaced + left.length, doc.find(pattern, outermost).length);
      try {
        assert.equal(doc.find(code).length, 1);
      } catch (error) {
        assert.ok(error instanceof PatternError, `${language}, ${depth} of ${opener}: ${error}`);
      }
      doc.free();
    }
  }
});
