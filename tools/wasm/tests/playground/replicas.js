// The second view.

import assert from "node:assert/strict";
import { test } from "node:test";

import { open } from "../browser.js";
import { press, source, typeAfter, url } from "./driver.js";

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
  assert.equal(page.url(), `${url}#replicas`);
  assert.ok(await laptop.isVisible());
});

test("a box that both sides change stays one box, the same on each", async (t) => {
  const { page, laptop, phone, box, offline } = await replicas(t);
  const before = await source(laptop);
  await offline.check();
  for (const pane of [laptop, phone]) {
    await box(pane, "Water").check();
    await box(pane, "Book").uncheck();
    await box(pane, "Tickets").check();
  }
  await box(phone, "Tickets").uncheck();
  await box(laptop, "Buy").check();
  await phone.getByLabel("source").focus();
  await press(page, "Control+Home", "ArrowDown", "ArrowDown", ...Array(3).fill("ArrowRight"));
  await press(page, "Delete", "X");
  await offline.uncheck();
  await page.getByText("In sync").waitFor();

  // Automerge's order puts the marks of the side with more changes first.
  const merged = before
    .replace("[ ] Water", "[x] Water")
    .replace("[x] Book", "[ ] Book")
    .replace("[ ] Buy", "[X] Buy");
  assert.deepEqual([await source(laptop), await source(phone)], [merged, merged]);
  assert.equal(await page.locator("#replicas .preview input").count(), 12);
  await laptop.getByLabel("source").press("Control+z");
  assert.equal(await source(laptop), merged);
});

test("marks that one side types stay, and both sides outlast a reload", async (t) => {
  const { page, laptop, phone, offline } = await replicas(t);
  await typeAfter(laptop, "Water", "\n- [] a");
  await press(page, "ArrowLeft", "ArrowLeft", "ArrowLeft", "x", "x");
  assert.match(await source(phone), /- \[xx\] a/);
  await offline.check();
  await typeAfter(phone, "Pack", " light");
  const before = [await source(laptop), await source(phone)];
  await page.reload();
  await page.getByText("Apart", { exact: true }).waitFor();
  assert.deepEqual([await source(laptop), await source(phone)], before);
});
