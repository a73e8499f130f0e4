// Serves the playground, and does what a user does in it.

import assert from "node:assert/strict";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after } from "node:test";

import { build, preview } from "vite";

import { open } from "../browser.js";

const root = join(import.meta.dirname, "../../playground");
const outDir = mkdtempSync(join(tmpdir(), "regreen-playground-"));
await build({ root, logLevel: "error", build: { outDir } });
const server = await preview({ root, build: { outDir }, preview: { port: 0 } });
export const [url] = server.resolvedUrls.local;
after(async () => {
  await server.close();
  rmSync(outDir, { recursive: true });
});

/** The first view, with a file of this name and text if there is one. */
export async function parser(t, name, text) {
  const page = await open(t, url);
  await page.getByRole("treeitem").first().waitFor();
  if (name !== undefined) await openFile(page, name, text);
  return page;
}

export async function openFile(page, name, text) {
  const file = { name, mimeType: "text/plain", buffer: Buffer.from(text) };
  await page.locator("[type=file]").setInputFiles(file);
  await page.locator("option:checked", { hasText: name }).waitFor({ state: "attached" });
}

export const choose = (page, name, option) => page.locator(`[name=${name}]`).selectOption(option);
export const texts = (pane, selector) => pane.locator(selector).allTextContents();
export const source = async (pane) => (await texts(pane, ".cm-line")).join("\n");
export const marked = (page) => page.getByRole("treeitem", { selected: true }).textContent();

export async function typeAfter(pane, words, text) {
  const line = pane.locator(".cm-line", { hasText: words }).first();
  const { width, height } = await line.boundingBox();
  await line.click({ position: { x: width - 2, y: height - 2 } });
  await line.page().keyboard.type(text);
}

export async function press(page, ...keys) {
  for (const key of keys) await page.keyboard.press(key);
}

/** Waits until the browser has told the page of all scrolling so far. */
export async function frames(page) {
  await page.evaluate(async () => {
    for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame);
  });
}

export async function scrollBy(page, selector, pixels) {
  await frames(page);
  await page.locator(selector).evaluate((pane, pixels) => (pane.scrollTop += pixels), pixels);
  await frames(page);
}

/** The texts of the elements that show in a pane. */
export function inSight(page, pane, selector) {
  return page.locator(pane).evaluate((pane, selector) => {
    const { top, bottom } = pane.getBoundingClientRect();
    const shows = (box) => box.bottom > top + 1 && box.top < bottom;
    const all = [...pane.querySelectorAll(selector)];
    return all.filter((it) => shows(it.getBoundingClientRect())).map((it) => it.textContent);
  }, selector);
}

/** Waits for an element with just this text. */
export async function expectText(pane, selector, text) {
  const element = pane.locator(selector);
  await element
    .and(pane.getByText(text, { exact: true }))
    .waitFor()
    .catch(async () => assert.fail(`${selector} has ${await element.textContent()}, not ${text}`));
}
