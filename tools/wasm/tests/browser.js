// Opens a page in Chromium.

import assert from "node:assert/strict";
import { after } from "node:test";

import { chromium } from "playwright-core";

const browser = await chromium.launch({
  executablePath: process.env.REGREEN_CHROMIUM ?? "/usr/bin/chromium",
});
after(() => browser.close());

/** The test fails if the page throws, or logs an error. */
export async function open(test, url) {
  const context = await browser.newContext({ viewport: { width: 1300, height: 800 } });
  const page = await context.newPage();
  const errors = [];
  page.on("pageerror", (error) => errors.push(error));
  page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
  test.after(async () => {
    await context.close();
    assert.deepEqual(errors, []);
  });
  await page.goto(url);
  return page;
}
