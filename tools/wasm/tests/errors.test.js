import assert from "node:assert/strict";
import { test } from "node:test";

import { Document, Preview } from "regreen";

const TEXT = "😀 *tea*\n";
const edit = (start, end, text = "") => ({ start, end, text });
const withInline = (doc, inline) => ({ ...doc.ast(), blocks: [{ t: "Para", c: [inline] }] });
const nested = (depth) => (depth === 0 ? { t: "Space" } : { t: "Emph", c: [nested(depth - 1)] });

const refusals = [
  [() => new Document("cobol", ""), /unknown language "cobol"; use lambda/],
  [() => new Document("gfm"), /the text must be a string, and is undefined/],
  [() => new Document("gfm", Buffer.from("a")), /must be a string, and is of the type object/],
  [() => new Document("gfm", "é".repeat(2 ** 25 + 1)), /holds 64 MiB/],
  [(doc) => doc.edit(edit(0, 0, "a".repeat(2 ** 26))), /holds 64 MiB/],
  [(doc) => doc.edit(edit(1, 2)), /offset 1 is inside a surrogate pair/],
  [(doc) => doc.edit(edit(0, 10)), /offset 10 is past the end of the text \(9 units\)/],
  [(doc) => doc.edit(edit(3, 2)), /the start, 3, is after the end, 2/],
  [(doc) => doc.edit(edit(-1, 2)), /start must be a whole number from 0, and is -1/],
  [(doc) => doc.edit(edit(0, 2 ** 32)), /end must be a whole number/],
  [(doc) => doc.edit(edit(NaN, 0.5)), /and is NaN/],
  [(doc) => doc.edit(edit(0, 0, "😀\ud83d")), /text has half a surrogate pair at 2/],
  [(doc) => doc.edit(edit(0, 0, 7)), /text must be a string, and is 7/],
  [(doc) => doc.edit(0, 0, "a"), /an edit must be { start, end, text }/],
  [(doc) => doc.editAll([edit(0, 0, "a"), edit(2, 5), edit(4, 6)]), /2\.\.5 and 4\.\.6 overlap/],
  [(doc) => doc.editAll(edit(0, 0)), /iterable/],
  [(doc) => doc.setText(null), /and is null/],
  [(doc) => doc.tree(edit(0, 99)), /past the end/],
  [(doc) => doc.text({ from: 0, to: 1 }), /start must be a whole number/],
  [(doc) => doc.text(null), /a range must be { start, end }, and is null/],
  [(doc) => doc.diagnostics("all"), /the limit must be a whole number/],
  [(doc) => doc.write({}), /not Pandoc JSON/],
  [(doc) => doc.write(), /must be a string/],
  [(doc) => doc.write(withInline(doc, { t: "Str", c: "\ud83d" })), /not Pandoc JSON/],
  [(doc) => doc.write(withInline(doc, { t: "Cite", c: [[], []] })), /cannot write .*Cite/],
  [(doc) => doc.write(withInline(doc, nested(500))), /more than 128 levels/],
  [(doc) => new Preview(doc).source(1), /there is no block 1; the preview has 1/],
  [() => new Preview({}), /needs a Document/],
  [() => new Preview(new Document("json", "1")), /only Markdown/],
  [() => new Document("lambda", "").ast(), /only Markdown/],
  [(doc) => doc.find("$X"), /Markdown has no patterns/],
  [(doc) => doc.replace("a", "b"), /Markdown has no patterns/],
  [(doc) => doc.find(/a/), /the pattern must be a string/],
  [(doc) => doc.replace("a"), /the template must be a string, and is undefined/],
  [(doc) => doc.find("a", null), /conditions must be an object, and is null/],
  [(doc) => doc.find("a", { not_inside: "b" }), /unknown condition "not_inside"; use regex, /],
  [(doc) => doc.find("a", { regex: /b/ }), /a key for each hole, and is of the type RegExp/],
  [(doc) => doc.find("a", { regex: { X: /b/ } }), /regex.X must be a string/],
  [(doc) => doc.find("a", { has: ["b", 1] }), /has must be a string, and is 1/],
  [() => new Document("quarto", "---\na: [\n---\n").ast(), /not valid YAML/],
];

test("bad input is an exception that says why, and changes nothing", () => {
  const doc = new Document("gfm", TEXT);
  for (const [call, message] of refusals) {
    assert.throws(() => call(doc), { message }, String(call));
    assert.equal(doc.text(), TEXT);
  }
});

test("what has been freed says so", () => {
  const doc = new Document("gfm", TEXT);
  const preview = new Preview(doc);
  doc.free();
  doc.free();
  assert.throws(() => doc.text(), /the document has been freed/);
  assert.throws(() => preview.update(), /the document has been freed/);
  assert.equal(preview.html(), "<p>😀 <em>tea</em></p>\n");
  preview.free();
  assert.throws(() => preview.html(), /the preview has been freed/);
});

test("no nesting overflows the stack", () => {
  const openers = {
    json: ["[", '{"a":'],
    lambda: ["(", "\\x. ", "if a then "],
    python: [
      "(",
      "[",
      "{",
      "f(",
      "-",
      "not ",
      "a + ",
      "a ** ",
      "a.",
      "lambda: ",
      "a if b else ",
      'f"{',
    ],
    rust: [
      "{",
      "(",
      "mod a {",
      "fn a() {",
      "fn a() { if a {",
      "fn a() { a(|| ",
      "a!{",
      "fn a(b: B<",
    ],
    quarto: ["> ", "- ", "> 1. ", "::: a\n", "![", "^[", "*a **b "],
  };
  const closers = { "![": "](u)", "^[": "]", "*a **b ": "c** d* " };
  for (const [language, all] of Object.entries(openers)) {
    for (const [opener, depth] of all.flatMap((it) =>
      [40, 60, 120, 500, 5000].map((n) => [it, n]),
    )) {
      const text = `${opener.repeat(depth)}a${(closers[opener] ?? "").repeat(depth)}`;
      const doc = new Document(language, text);
      doc.edit(edit(opener.length * depth, opener.length * depth, "b"));
      assert.equal(doc.tree().end, text.length + 1);
      assert.notEqual(doc.changedRanges().length, 0);
      if (language === "quarto") {
        assert.notEqual(new Preview(doc).html(), "");
        try {
          const ast = doc.ast();
          doc.edit(edit(opener.length * depth, opener.length * depth, "c"));
          assert.equal(doc.write(ast).length, 1);
        } catch (error) {
          assert.match(error.message, /more than 128 levels/);
        }
      }
      doc.free();
    }
  }
});
