// Runs `regreen preview` on a folder of its own, and opens the page in Chromium.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { createInterface } from "node:readline";
import { after } from "node:test";

import { chromium } from "playwright-core";

const binary =
  process.env.REGREEN_BIN ?? join(import.meta.dirname, "../../../../target/debug/regreen");
const browser = await chromium.launch({
  executablePath: process.env.REGREEN_CHROMIUM ?? "/usr/bin/chromium",
});
after(() => browser.close());

export const svg = (width) =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="40"/>`;

export const paragraphs = (count) =>
  Array.from({ length: count }, (_, n) => `Paragraph ${n}.\n\n`).join("");

export const texts = (page, selector) =>
  page.$$eval(selector, (all) => all.map((it) => it.innerText.replaceAll("\u00A0", " ").trim()));

export async function open(
  test,
  text,
  { name = "notes.qmd", files = {}, flags = [], ...options } = {},
) {
  const folder = fs.mkdtempSync(join(tmpdir(), "regreen-"));
  const path = join(folder, name);
  for (const [file, content] of Object.entries({ ...files, [name]: text })) {
    fs.mkdirSync(dirname(join(folder, file)), { recursive: true });
    fs.writeFileSync(join(folder, file), content);
  }
  let server;
  const start = async (file = path, ...more) => {
    server = spawn(binary, ["preview", file, "--no-open", ...flags, ...more], {
      stdio: ["ignore", "pipe", "inherit"],
    });
    return (await once(createInterface(server.stdout), "line"))[0];
  };
  const url = await start();
  const context = await browser.newContext(options);
  const page = await context.newPage();
  const [errors, requests] = [[], []];
  page.on("pageerror", (error) => errors.push(error));
  page.on("request", (request) => requests.push(request.url()));
  test.after(async () => {
    await context.close();
    server.kill();
    fs.rmSync(folder, { recursive: true });
    assert.deepEqual(errors, []);
  });
  await page.goto(url);

  /** Saves as editors do, by renaming. */
  const save = (content) => {
    fs.writeFileSync(`${path}.new`, content);
    fs.renameSync(`${path}.new`, path);
  };
  const stop = () => (server.kill(), once(server, "exit"));
  const shows = (words) => page.getByText(words).first().waitFor({ state: "attached" });
  return {
    page,
    context,
    url,
    folder,
    path,
    requests,
    save,
    shows,
    start,
    stop,
    read: () => fs.readFileSync(path, "utf8"),
  };
}

/** Gives a function that lists what has been done to the page's elements and text since. */
export async function observe(page) {
  await page.evaluate(() => {
    window.changes = [];
    const name = (node) => (node.outerHTML ?? node.data).trim();
    const note = (record) => {
      if (record.type !== "childList") window.changes.push(`~ ${name(record.target)}`);
      window.changes.push(...[...record.removedNodes].map((node) => `- ${name(node)}`));
      window.changes.push(...[...record.addedNodes].map((node) => `+ ${name(node)}`));
    };
    const all = { subtree: true, childList: true, attributes: true, characterData: true };
    new MutationObserver((records) => records.forEach(note)).observe(document.body, all);
  });
  return () => page.evaluate(() => window.changes.splice(0).filter((change) => change.length > 2));
}
