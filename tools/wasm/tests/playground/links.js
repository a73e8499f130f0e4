// The cursor, the tree and the errors lead to each other.

import assert from "node:assert/strict";
import { test } from "node:test";

import { expectText, inSight, marked, parser, press, source, texts, typeAfter } from "./driver.js";

const currentError = (page) => texts(page, ".diagnostics [aria-current]");

test("the cursor marks its node, and a click on a node selects its text", async (t) => {
  const page = await parser(t, "a.py", "tea = brew(leaf, 80)\ncup = 2\n");
  await typeAfter(page, "cup", "");
  assert.equal(await marked(page), 'Integer "2"');
  assert.deepEqual(await texts(page, ".path button"), ["Module", "Assign", "Constant", "Integer"]);
  await press(page, "Shift+Home");
  assert.equal(await marked(page), "Assign 21..28");

  await page.getByRole("treeitem", { name: "Call" }).click();
  assert.equal(await marked(page), "Call 6..20");
  await press(page, "Enter", "1");
  assert.equal(await source(page), "tea = 1\ncup = 2\n");
});

test("the keyboard reaches the tree and moves in it", async (t) => {
  const page = await parser(t, "a.json", "[[1, 2], 3]");
  await page.getByLabel("Source").focus();
  await press(page, "Escape", "Tab", "Tab", "End", "ArrowUp");
  assert.equal(await marked(page), 'Number "3"');
  await page.getByLabel("White space").check();
  assert.ok((await texts(page, "[role=treeitem]")).includes('Whitespace " "'));
  await press(page, "Tab", "Home", "ArrowRight", "ArrowDown", "ArrowDown", "ArrowDown");
  await press(page, "ArrowLeft", "Enter", "0");
  assert.equal(await source(page), "[0, 3]");
});

test("an error leads to its text and its node, and they lead to it", async (t) => {
  const page = await parser(t, "a.json", `[\n@,\n${"1,\n".repeat(300)}{"a" 2}\n]`);
  const errors = page.locator(".diagnostics li button");
  const messages = await errors.allTextContents();
  assert.deepEqual(
    messages.map((it) => it.split(" ")[0]),
    ["2:1", "303:5"],
  );
  await errors.last().click();
  assert.equal(await marked(page), 'Missing ""');
  await page.locator(".cm-line", { hasText: '{"a" 2}' }).waitFor();
  assert.ok((await inSight(page, ".cm-scroller", ".cm-line")).includes('{"a" 2}'));

  await press(page, ":", "Control+Home");
  assert.deepEqual([await errors.count(), await currentError(page)], [1, []]);
  await press(page, "ArrowDown");
  assert.deepEqual(await currentError(page), [messages[0]]);
  await press(page, "ArrowUp");
  await page.getByRole("treeitem", { name: "Error" }).first().click();
  assert.deepEqual(await currentError(page), [messages[0]]);
});

test("a long list of errors says how long it is, and leads to all", async (t) => {
  const page = await parser(t, "a.json", `[\n${"01,\n".repeat(1234)}1]`);
  await expectText(page, ".diagnostics output", "1–50 of 1,234 errors");
  await page.getByRole("button", { name: "More" }).click();
  await expectText(page, ".diagnostics output", "51–100 of 1,234 errors");
  await page.getByLabel("Source").press("Control+Home");
  await page.getByRole("button", { name: "Previous" }).click();
  await expectText(page, ".diagnostics output", "1,201–1,234 of 1,234 errors");
  assert.match((await currentError(page))[0], /^1235:1 /);
  await page.locator(".cm-line", { hasText: "1]" }).waitFor();
  await page.locator(".cm-line:nth-last-child(2) .error").waitFor();
  await page.locator(".diagnostics [aria-current]").click();
  await press(page, "Control+End", "ArrowUp", "Home", "7");
  await expectText(page, ".diagnostics output", "1,201–1,233 of 1,233 errors");
});

test("a click in the preview moves the cursor", async (t) => {
  const page = await parser(t, "a.md", "# Tea\n\n- green\n- black\n");
  await page.locator(".preview li", { hasText: "black" }).click();
  assert.equal(await marked(page), 'Text "black"');
});
