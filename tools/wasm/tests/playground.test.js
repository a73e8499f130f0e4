import assert from "node:assert/strict";
import { join } from "node:path";
import { after, test } from "node:test";

import { createServer } from "vite";

import { open } from "./browser.js";
import { LANGUAGES } from "./languages.js";

const root = join(import.meta.dirname, "../playground");
const server = await createServer({ root, logLevel: "warn", server: { port: 0 } });
const [url] = (await server.listen()).resolvedUrls.local;
after(() => server.close());

const source = async (pane) => (await pane.locator(".cm-line").allTextContents()).join("\n");

async function typeAfter(pane, words, text) {
  await pane.locator(".cm-line", { hasText: words }).first().click();
  await pane.page().keyboard.press("End");
  await pane.page().keyboard.type(text);
}

async function replicas(t) {
  const page = await open(t, `${url}#replicas`);
  await page.getByText("In sync").waitFor();
  const [laptop, phone] = ["Laptop", "Phone"].map((name) => page.getByRole("region", { name }));
  const box = (pane, name) => pane.getByRole("checkbox", { name });
  return { page, laptop, phone, box, offline: page.getByRole("switch", { name: "Offline" }) };
}

test("a tick changes one byte on both sides", async (t) => {
  const { laptop, phone, box } = await replicas(t);
  const before = await source(laptop);
  await box(laptop, "The good camera").check();

  const at = before.indexOf("[ ] The") + 1;
  for (const [pane, how] of [
    [laptop, "ticked"],
    [phone, "received"],
  ]) {
    assert.equal(await source(pane), `${before.slice(0, at)}x${before.slice(at + 1)}`);
    assert.ok(await box(pane, "The good camera").isChecked());
    const log = await pane.locator(".log li").allTextContents();
    assert.deepEqual(log, [`${how}: 1 byte at index ${at}, " " → "x"`]);
  }
  await box(phone, "The good camera").uncheck();
  assert.equal(await source(laptop), before);
});

test("what both sides do offline is merged", async (t) => {
  const { page, laptop, phone, box, offline } = await replicas(t);
  const before = await source(laptop);
  await offline.check();
  await box(laptop, "Water the plants").check();
  await box(phone, "Book the train").uncheck();
  await typeAfter(phone, "green", " 😀 and jam");
  await page.getByText("Apart", { exact: true }).waitFor();
  assert.equal(await source(laptop), before.replace("[ ] Water", "[x] Water"));

  await offline.uncheck();
  await page.getByText("In sync").waitFor();
  const merged = before
    .replace("[ ] Water", "[x] Water")
    .replace("[x] Book", "[ ] Book")
    .replace("🍵", "🍵 😀 and jam");
  assert.deepEqual([await source(laptop), await source(phone)], [merged, merged]);
  assert.ok(await box(laptop, "and jam").isVisible());
});

test("a footnote's link stays in its view", async (t) => {
  const { page, laptop } = await replicas(t);
  await typeAfter(laptop, "Water", "[^1]\n\n[^1]: Twice");
  await laptop.getByRole("link", { name: "1", exact: true }).click();
  await page.waitForURL(/#fn/);
  await page.evaluate(() => new Promise(requestAnimationFrame));
  assert.ok(await laptop.isVisible());
});

test("typing reparses and renders one block of a large document", async (t) => {
  const page = await open(t, url);
  const view = page.locator("#parser");
  await view.getByLabel("Size").selectOption("100 kB");
  await typeAfter(view, "Warm the pot", " *now*");

  assert.match(await view.locator("#last-edit").textContent(), /^[\d.]+ [µm]s$/);
  assert.match(await view.locator("#reparsed").textContent(), /^\d\d of 100,\d{3}$/);
  const reparsed = await view.locator(".tree .reparsed").allTextContents();
  assert.ok(reparsed.includes('Text "now"') && reparsed.length < 20, reparsed.join("\n"));
  assert.ok((await view.locator(".tree .reused").allTextContents()).includes('Text "three"'));
  const rendered = view.locator(".preview .rendered");
  assert.equal(await rendered.innerHTML(), "Warm the pot <em>now</em>");
});

test("each language has a sample without errors, and shows those that are typed", async (t) => {
  const view = (await open(t, url)).locator("#parser");
  for (const language of [...LANGUAGES, "json"]) {
    await view.getByLabel("Language").selectOption({ value: language });
    assert.ok((await view.locator(".tree div").count()) > 20);
    assert.deepEqual(await view.locator(".diagnostics li").allTextContents(), []);
  }
  await typeAfter(view, "null", " @");
  assert.match(await view.locator(".diagnostics li").first().textContent(), /^8:17 /);
});

test("what is typed stays text", async (t) => {
  const view = (await open(t, url)).locator("#parser");
  await typeAfter(view, "Warm the pot", " <img src=x> [a](javascript:x)");
  assert.equal(await view.locator("img[src=x], a[href^=javascript]").count(), 0);
  assert.match(await view.locator(".tree").textContent(), /<img src=x>/);
});
