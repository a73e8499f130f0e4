// The editor, its highlights, and the figures.

import assert from "node:assert/strict";
import { test } from "node:test";

import { LANGUAGES } from "../languages.js";
import { choose, expectText, inSight, marked, openFile, parser, press } from "./driver.js";
import { source, texts, typeAfter } from "./driver.js";

test("it opens on Python, with line numbers and highlights that follow typing", async (t) => {
  const page = await parser(t);
  assert.equal(await page.getByLabel("Language").inputValue(), "python");
  const numbers = await inSight(page, ".cm-scroller", ".cm-lineNumbers .cm-gutterElement");
  assert.deepEqual(numbers.slice(0, 3), ["1", "2", "3"]);
  assert.deepEqual(await texts(page, ".hl-function.hl-declaration"), ["steep"]);
  await typeAfter(page, "grams: int", " # 🍵 each");
  assert.equal(await page.locator(".hl-comment").first().textContent(), "# 🍵 each");
});

test("each language has a sample with highlights and without errors", async (t) => {
  const page = await parser(t);
  for (const language of LANGUAGES) {
    await choose(page, "language", { value: language });
    assert.ok((await page.getByRole("treeitem").count()) > 20);
    assert.ok((await page.locator("[class^=hl-]").count()) > 5);
    assert.ok(await page.locator(".diagnostics").isHidden());
    if (await page.locator("#preview").isVisible()) continue;
    await expectText(page, ".template output", "2 replacements");
  }
});

test("typing reparses and renders one block of a large document", async (t) => {
  const page = await parser(t);
  await choose(page, "language", "gfm");
  await choose(page, "text", "100 kB sample");
  await typeAfter(page, "Warm the pot", " *now*");

  assert.match(await page.locator("#last-edit").textContent(), /^[\d.]+ [µm]s$/);
  assert.match(await page.locator("#reparsed").textContent(), /^\d\d of 100,\d{3} characters$/);
  const reparsed = await texts(page, ".tree .reparsed");
  assert.ok(reparsed.includes('Text "now"') && reparsed.length < 20, reparsed.join("\n"));
  assert.ok((await texts(page, ".tree .reused")).includes('Text "three"'));
  assert.deepEqual(await texts(page, ".preview .rendered"), ["Warm the pot now"]);
});

test("the full parse is of the current text, and is made in a worker", async (t) => {
  const page = await parser(t, "a.json", "[]");
  await expectText(page, "#full-parse small", "for 2 characters");
  // One parse of so little is below the resolution of the clock.
  assert.notEqual(parseFloat(await page.locator("#full-parse").textContent()), 0);
  await page.evaluate(() => {
    const { postMessage } = Worker.prototype;
    Worker.prototype.postMessage = function (request) {
      if (request.name === "time") window.timed = request.input.text;
      postMessage.call(this, request);
    };
    const figure = document.querySelector("#full-parse");
    window.shown = [];
    const observer = new MutationObserver(() => window.shown.push(figure.textContent));
    observer.observe(figure, { childList: true });
  });
  const text = `[${"1, ".repeat(1000)}1]`;
  await page.getByLabel("Source").fill(text);
  await expectText(page, "#full-parse small", "for 3,003 characters");
  assert.deepEqual(await page.evaluate(() => [window.timed, window.shown[0]]), [text, "…"]);
  await page.keyboard.type(" ");
  await expectText(page, "#full-parse small", "for 3,004 characters");
});

test("CRLF, emoji, composition and undo keep the tree in step", async (t) => {
  const page = await parser(t, "a.py", "a = '😀'\r\nb = 1\r\n");
  await typeAfter(page, "b = 1", " + ");
  const input = await page.context().newCDPSession(page);
  for (const text of ["ち", "ちゃ"]) {
    const end = text.length;
    await input.send("Input.imeSetComposition", { text, selectionStart: end, selectionEnd: end });
  }
  await input.send("Input.insertText", { text: "茶" });
  await expectText(page, "[aria-selected=true] small", '"茶"');
  assert.equal(await source(page), "a = '😀'\nb = 1 + 茶\n");
  await press(page, ...Array(6).fill("Control+z"));
  await press(page, "Control+Home", "End", "ArrowLeft", "Backspace");
  assert.equal(await source(page), "a = ''\nb = 1\n");
  assert.equal(await marked(page), `String "''"`);
});

test("what is typed stays text", async (t) => {
  const markup = "<img src=x> [a](javascript:x)";
  const page = await parser(t, "<img src=x>.md", markup);
  assert.match(await page.locator(".tree").textContent(), /<img src=x>/);
  assert.equal(await page.locator("img[src=x], a[href^=javascript]").count(), 0);
  await openFile(page, "a.py", `half("${markup}")`);
  await expectText(page, ".template .ins", `"${markup}" / 2`);
  assert.equal(await page.locator("img[src=x]").count(), 0);
});
