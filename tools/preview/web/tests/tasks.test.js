import assert from "node:assert/strict";
import { test } from "node:test";

import { open } from "./session.js";

const text =
  "é[^n]\r\n\r\n*   [ ] tight\r\n    - [X] nested\r\n\r\n> 1. [ ] loose\r\n>\r\n> 2. [ ]\r\n\r\n[^n]: - [ ] noted";

const click = async (page, index) => {
  const answer = page.waitForResponse("**/task");
  await page.getByRole("checkbox").nth(index).click();
  return (await answer).status();
};

test("a click changes only its own byte", async (t) => {
  const { page, read } = await open(t, text);
  const boxes = [...text.matchAll(/\[[ X]\]/g)].map((match) => match.index + 1);
  let expected = text;
  for (const [index, at] of boxes.entries()) {
    const checked = text[at] === " ";
    assert.equal(await click(page, index), 204);
    expected = expected.slice(0, at) + (checked ? "x" : " ") + expected.slice(at + 1);
    assert.equal(read(), expected);
    await page.waitForFunction(
      ([n, is]) => document.querySelectorAll("input")[n].defaultChecked === is,
      [index, checked],
    );
  }
  assert.equal(boxes.length, 5);
});

test("quick clicks all count, and the keyboard keeps its place", async (t) => {
  const { page, read } = await open(t, "- [ ] a\n- [ ] b\n- [ ] c\n");
  await page.evaluate(() =>
    [0, 1, 0, 2].forEach((n) => document.querySelectorAll("input")[n].click()),
  );
  await page.waitForSelector("li:nth-child(3) > [checked]");
  assert.equal(read(), "- [ ] a\n- [x] b\n- [x] c\n");

  await page.getByRole("checkbox").first().press("Space");
  await page.waitForSelector("li:first-child > [checked]:focus");
});

test("a click on a page that is behind the file is refused, until a retry succeeds", async (t) => {
  const { page, read, save, shows } = await open(t, "- [ ] a\n");
  // No timer of the page's fires, so only the retry can take the message away.
  await page.evaluate(() => void (window.setTimeout = () => 0));
  await page.route("**/task", (route) => {
    save("- [ ] new\n- [ ] a\n");
    return route.continue();
  });
  assert.equal(await click(page, 0), 409);
  await shows("the click was not saved");
  await shows("new");
  assert.equal(read(), "- [ ] new\n- [ ] a\n");
  assert.equal(await page.locator(":checked").count(), 0);

  await page.unroute("**/task");
  assert.equal(await click(page, 1), 204);
  await page.waitForSelector("output", { state: "hidden" });
});

test("a page without the token cannot write", async (t) => {
  const { page, url, read, shows } = await open(t, "- [ ] a\n");
  await page.goto(new URL(url).origin);
  assert.equal(await click(page, 0), 403);
  await shows("may not change the file");
  assert.deepEqual([read(), await page.isChecked("input")], ["- [ ] a\n", false]);
});

test("a click reaches the file and every tab, however many are open", async (t) => {
  const { page, context, url, read } = await open(t, "- [ ] a\n");
  for (let tab = 0; tab < 7; tab++) await (await context.newPage()).goto(url);
  assert.equal(await click(page, 0), 204);
  assert.equal(read(), "- [x] a\n");
  for (const tab of context.pages()) await tab.waitForSelector("[checked]");
});

test("a box is named by its item's own words", async (t) => {
  const { page } = await open(t, '- [ ] *Buy* "tea"\n  - [x] green\n\n1. [ ] loose\n\n2. [ ]\n');
  const names = await page.$$eval("input", (all) => all.map((it) => it.ariaLabel));
  assert.deepEqual(names, ['Buy "tea"', "green", "loose", "Task"]);
});
