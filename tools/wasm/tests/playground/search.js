// The pattern, the template and the diff.

import assert from "node:assert/strict";
import { test } from "node:test";

import { choose, expectText, marked, parser, press, source, texts, typeAfter } from "./driver.js";

test("matches and the diff follow the pattern, the template and the text", async (t) => {
  const text = "a = double(b + 1)\nc = 2\n";
  const page = await parser(t, "a.py", text);
  await page.getByLabel("Pattern").fill("double($X)");
  await page.getByLabel("Template").fill("$X * 2");
  await expectText(page, ".template .ins", "a = (b + 1) * 2");
  assert.deepEqual(await texts(page, ".template .del"), ["a = double(b + 1)"]);
  assert.deepEqual(await texts(page, ".capture"), ["$X b + 1"]);
  assert.deepEqual(await texts(page, ".match"), ["double(b + 1)"]);

  await typeAfter(page, "c = 2", " + double(d)");
  await expectText(page, ".template output", "2 replacements");
  await page.locator(".pattern li button").first().click();
  assert.equal(await marked(page), "Call 4..17");
  await page.getByRole("button", { name: "Apply" }).click();
  assert.equal(await source(page), "a = (b + 1) * 2\nc = 2 + d * 2\n");
  await expectText(page, ".pattern output", "0 matches");
  await press(page, "Control+z");
  assert.equal(await source(page), text.replace("2", "2 + double(d)"));
});

test("a diff leaves out shared indentation, and a click on its lines selects the change", async (t) => {
  const page = await parser(t, "a.py", "if a:\n    if b:\n        f(\n            c)\n");
  await page.getByLabel("Pattern").fill("f($X)");
  await page.getByLabel("Template").fill("$X");
  await expectText(page, ".template .ins", "c");
  assert.deepEqual(await texts(page, ".template :is(.del, .ins)"), ["f(", "    c)", "c"]);
  await page.locator(".template .ins").click();
  assert.match(await marked(page), /^Call/);
});

test("a faulty pattern or template says why, and a long list that it is cut", async (t) => {
  const page = await parser(t, "a.rs", `fn f() {\n${"    half(1);\n".repeat(120)}}\n`);
  await expectText(page, ".pattern output", "120 matches; the first 100 are listed");
  await expectText(page, ".template output", "120 replacements; only the first are listed");
  await page.getByLabel("Template").fill("$Y");
  assert.match(await page.locator(".template .faulty").textContent(), /no hole `Y`/);
  assert.ok(await page.getByRole("button", { name: "Apply" }).isDisabled());
  await page.getByLabel("Pattern").fill("half(");
  assert.match(await page.locator(".pattern .faulty").textContent(), /\(/);
  assert.equal(await page.locator(".match").count(), 0);

  await choose(page, "language", "json");
  await choose(page, "language", "rust");
  assert.equal(await page.getByLabel("Pattern").inputValue(), "half(");
});
