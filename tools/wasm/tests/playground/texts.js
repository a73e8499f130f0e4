// Nothing but Discard destroys the user's text.

import assert from "node:assert/strict";
import { test } from "node:test";

import { choose, expectText, openFile, parser, press, source, texts, url } from "./driver.js";

const drafts = (page) => texts(page, "#drafts option");

async function reload(page) {
  await page.reload();
  await page.getByRole("treeitem").first().waitFor();
}

test("another language, a sample and a reload leave the text", async (t) => {
  const page = await parser(t);
  const sample = await source(page);
  await page.getByLabel("Source").fill("[1]");
  await choose(page, "language", "json");
  assert.deepEqual([await source(page), await texts(page, ".tree b")], ["[1]", ["Root", "Array"]]);

  await choose(page, "text", "100 kB sample");
  await page.getByLabel("Source").press("7");
  await choose(page, "text", "Your text");
  await page.getByLabel("Source").press("Control+z");
  assert.equal(await source(page), sample);
  await press(page, "Control+y");

  await reload(page);
  assert.deepEqual(await drafts(page), ["Your text", "Your text (2)"]);
  assert.equal(await source(page), "[1]");
  assert.equal(await page.getByLabel("Language").inputValue(), "json");

  page.once("dialog", (dialog) => dialog.accept());
  await page.getByRole("button", { name: "Discard" }).click();
  await reload(page);
  await choose(page, "text", "Your text (2)");
  assert.deepEqual(await drafts(page), ["Your text (2)"]);
  assert.match(await source(page), /^7\[/);
});

test("a link of the preview opens in another tab, and a dropped file beside the text", async (t) => {
  const text = `[out](${url}) [in](#replicas) [file](b.md)`;
  const page = await parser(t, "a.md", text);
  const [tab] = await Promise.all([
    page.context().waitForEvent("page"),
    page.getByRole("link", { name: "out" }).click(),
  ]);
  await tab.close();
  await page.getByRole("link", { name: "in", exact: true }).click();
  assert.deepEqual([page.url(), await source(page)], [url, text]);
  assert.equal(await page.getByRole("link", { name: "file" }).count(), 0);
  assert.equal(await page.getByTitle("b.md: the playground cannot").textContent(), "file");

  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File(["fn f() {}"], "b.rs"));
    transfer.items.add(new File([new Uint8Array([255])], "c.rs"));
    return transfer;
  });
  await page.getByLabel("Source").dispatchEvent("drop", { dataTransfer });
  await expectText(page, "#notice", "Cannot open c.rs: it is not UTF-8");
  assert.equal(await source(page), "fn f() {}");
  await choose(page, "text", "a.md");
  assert.equal(await source(page), text);
});

test("two tabs that change one text keep both versions", async (t) => {
  const page = await parser(t, "a.py", "a");
  await reload(page);
  const tab = await page.context().newPage();
  await tab.goto(url);
  await choose(tab, "text", "a.py");
  for (const [it, key] of [
    [tab, "b"],
    [page, "c"],
  ]) {
    await it.getByLabel("Source").press(key);
    await reload(it);
  }
  assert.equal(await source(page), "ca");
  await choose(page, "text", "a.py");
  assert.equal(await source(page), "ba");
});

test("the browser asks before it leaves a text that is too large to keep", async (t) => {
  const page = await parser(t);
  await openFile(page, "a.md", `${"tea ".repeat(250)}\n\n`.repeat(6000));
  await page.getByLabel("Source").click({ position: { x: 9, y: 9 } });
  const asked = page.waitForEvent("dialog");
  const leaving = page.evaluate(() => location.reload());
  const dialog = await asked;
  assert.equal(dialog.type(), "beforeunload");
  await dialog.dismiss();
  await leaving;
  assert.deepEqual(await drafts(page), ["a.md"]);
});
