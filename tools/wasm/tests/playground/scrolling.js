// The panes draw only what is in sight, and follow the editor.

import assert from "node:assert/strict";
import { test } from "node:test";

import { choose, frames, inSight, marked, parser, press, scrollBy, typeAfter } from "./driver.js";

const lines = (count, line) => Array.from({ length: count }, (_, n) => line(n + 1)).join("\n");
const numbers = (texts) => texts.flatMap((it) => it.match(/(?<=item )\d+/g) ?? []).map(Number);
const items = async (...where) => numbers(await inSight(...where));

async function checkFollowing(page, block) {
  for (const pixels of [30_000, 100, 60, -9000]) {
    await scrollBy(page, ".cm-scroller", pixels);
    const [line] = await items(page, ".cm-scroller", ".cm-line");
    const [row] = await items(page, ".tree", "[role=treeitem]");
    const [shown] = await items(page, ".preview", block);
    assert.ok(line > 500, `${line}`);
    assert.ok(Math.abs(row - line) <= 1 && Math.abs(shown - line) <= 1, `${[line, row, shown]}`);
    assert.ok((await page.locator(`.preview ${block}`).count()) <= 450);
  }
}

test("the tree and the preview follow the editor inside a long list", async (t) => {
  const page = await parser(
    t,
    "a.md",
    lines(3000, (n) => `${n}. item ${n}`),
  );
  await checkFollowing(page, "li");
  const [start, first] = await page
    .locator(".preview ol")
    .evaluate((list) => [list.start, list.firstElementChild.textContent]);
  assert.equal(first, `item ${start}`);

  const rows = await items(page, ".tree", "[role=treeitem]");
  for (const name of ["Two replicas", "Incremental parsing"]) {
    await page.getByRole("link", { name }).click();
    await frames(page);
  }
  assert.deepEqual(await items(page, ".tree", "[role=treeitem]"), rows);

  const [top] = await items(page, "#parser .cm-scroller", ".cm-line");
  await choose(page, "language", "commonmark");
  await frames(page);
  for (const where of [
    ["#parser .cm-scroller", ".cm-line"],
    [".tree", "[role=treeitem]"],
    ["#preview article", "li"],
  ]) {
    const [first] = await items(page, ...where);
    assert.ok(Math.abs(first - top) <= 1, `${where} is at ${first}, not ${top}`);
  }

  await page.getByRole("textbox", { name: "Source" }).press("Control+End");
  await frames(page);
  assert.ok((await items(page, "#preview article", "li")).includes(3000));
  assert.equal(await marked(page), 'Text "item 3000"');
});

test("they follow inside a long table", async (t) => {
  const page = await parser(t, "a.md", `| a |\n|---|\n${lines(3000, (n) => `| item ${n} |`)}`);
  await checkFollowing(page, "tr");
});

test("the tree and the preview scroll by themselves, without a gap", async (t) => {
  const page = await parser(
    t,
    "a.md",
    lines(1000, (n) => `- item ${n}`),
  );
  for (const [pane, selector] of [
    [".tree", "[role=treeitem]"],
    [".preview", "li"],
  ]) {
    let seen = await items(page, pane, selector);
    for (const pixels of [...Array(7).fill(450), ...Array(7).fill(-450)]) {
      await scrollBy(page, pane, pixels);
      const now = await items(page, pane, selector);
      assert.equal(Math.sign(now[0] - seen[0]), Math.sign(pixels));
      assert.ok(seen.includes(pixels > 0 ? now[0] : now.at(-1)), `${seen} and then ${now}`);
      seen = now;
    }
    assert.equal(seen[0], 1);
  }
});

test("a keystroke in one line of 500 kB reads and draws only what is in sight", async (t) => {
  const text = JSON.stringify(Array.from({ length: 21_000 }, (_, id) => ({ id, é: "😀" })));
  const page = await parser(t, "a.json", text);
  await scrollBy(page, ".cm-scroller", 50_000);
  const [id] = await inSight(page, ".cm-scroller", ".hl-number");
  const rows = await inSight(page, ".tree", "[role=treeitem]");
  assert.ok(id > 5000 && rows.includes(`Number "${id}"`), `${id} in ${rows}`);
  await page.mouse.click(200, 400);
  await frames(page);
  await page.evaluate(() => {
    // All that the page reads of a document comes as JSON.
    const { parse } = JSON;
    window.read = 0;
    JSON.parse = (json) => ((window.read += json.length), parse(json));
  });
  await press(page, " ");
  await frames(page);
  const read = await page.evaluate(() => window.read);
  assert.ok(read > 0 && read < 200_000, `${read}`);
  assert.ok((await page.getByRole("treeitem").count()) < 50);
  assert.ok((await page.locator(".cm-content *").count()) < 2000);
  assert.ok((await inSight(page, ".cm-scroller", ".hl-number")).length > 50);
  assert.equal((await inSight(page, ".tree", "[aria-selected=true]")).length, 1);
});

test("a click on a match in one long line brings it into sight", async (t) => {
  // Broken between words, each row would hold just one of these.
  const filler = Array(100).fill({ areaId: 205705999, blockIds: [] });
  const text = JSON.stringify(Array.from({ length: 100 }, (_, grams) => ({ grams, filler })));
  const page = await parser(t, "a.json", text);
  for (const grams of [90, 27, 64, 1, 38, 75]) {
    await page.locator(".pattern li button").nth(grams).click();
    await frames(page);
    assert.deepEqual(await inSight(page, ".cm-scroller", ".match"), [`"grams":${grams}`]);
  }
});

test("a table of contents reaches headings by their words", async (t) => {
  const more = "More\n\n".repeat(500);
  const text = `[go](#café--tea-v12)\n\n# Tea\n\n${more}## Café & *tea*, v1.2\n\n${more}`;
  const page = await parser(t, "a.md", text);
  await page.getByRole("link", { name: "go" }).click();
  assert.equal((await inSight(page, ".preview", "h2, p"))[0], "Café & tea, v1.2");
});

test("a footnote's link reaches a note far below, and its link leads back", async (t) => {
  const page = await parser(t, "a.md", `Tea[^a]\n\n[^a]: Green\n\n${"More\n\n".repeat(1000)}`);
  await page.locator(".preview sup a").click();
  assert.match((await inSight(page, ".preview", "li"))[0], /Green/);
  await page.locator(".preview li a").click();
  assert.equal((await inSight(page, ".preview", "p"))[0], "Tea1");
  await typeAfter(page, "Tea", "!");
  assert.equal((await inSight(page, ".preview", "p"))[0], "Tea1!");
});
