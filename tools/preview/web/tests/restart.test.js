import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";

import { open } from "./session.js";

test("after the same command the page goes on, and a new tab gives it the token", async (t) => {
  const { page, context, url, read, save, shows, start, stop } = await open(t, "- one\n");
  await stop();
  await shows("The preview has stopped. Start it again");
  save("- [ ] two\n");
  const again = await start();
  assert.equal(new URL(again).origin, new URL(url).origin);
  await shows("two");
  await shows("open the address that it printed");

  const reloaded = page.waitForEvent("load");
  await (await context.newPage()).goto(again);
  await reloaded;
  await page.getByRole("checkbox").click();
  await page.waitForSelector("[checked]");
  assert.deepEqual([read(), await page.isVisible("output")], ["- [x] two\n", false]);
});

test("the page never shows another file, even one of its name", async (t) => {
  const files = { "other/notes.qmd": "- [ ] other\n" };
  const { page, url, folder, path, save, shows, start, stop } = await open(t, "- [ ] own\n", {
    files,
  });
  const port = ["--port", new URL(url).port];
  await stop();
  await start(join(folder, "other/notes.qmd"), ...port);
  await shows("its address now previews another file");
  assert.equal((await page.innerText("main")).trim(), "own");

  await stop();
  save("back\n");
  await start(path, ...port);
  await page.locator("main", { hasText: "back" }).waitFor();
});

test("the pages in the history ask the other tabs for the token after a restart", async (t) => {
  const files = { "b.md": "[second](c.md)", "c.md": "third" };
  const { page, context, shows, start, stop } = await open(t, "[first](b.md)\n", { files });
  for (const words of ["first", "second"]) {
    await Promise.all([page.waitForEvent("load"), page.getByText(words).click()]);
  }
  await stop();
  const [again, reloaded] = [await start(), page.waitForEvent("load")];
  await (await context.newPage()).goto(again);
  await reloaded;
  for (const words of ["second", "first"]) {
    await page.evaluate(() => history.back());
    await page
      .locator(`a[href$="${new URL(again).searchParams.get("token")}"]`, { hasText: words })
      .waitFor();
  }
  await page.getByText("first").click();
  await shows("second");
});
