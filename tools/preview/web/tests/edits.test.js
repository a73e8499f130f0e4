import assert from "node:assert/strict";
import * as fs from "node:fs";
import { join } from "node:path";
import { test } from "node:test";

import { observe, open, svg } from "./session.js";

const paragraphs = (count) =>
  Array.from({ length: count }, (_, n) => `Paragraph ${n}.\n\n`).join("");

test("an edit on disk changes only its own element", async (t) => {
  let text =
    "# Title\n\none\n\n- a\n- two\n  - b\n\nh | i\n-|-\nthree | c\nd | e\n\n> f\n>\n> four[^n]\n\n[^n]: note\n";
  const { page, path, save, shows } = await open(t, text);
  const changes = await observe(page);

  fs.writeFileSync(path, (text = text.replace("one", "*1st*")));
  await shows("1st");
  assert.deepEqual(await changes(), ["- <p>one</p>", "+ <p><em>1st</em></p>"]);

  save((text = text.replace("two", "2nd")));
  await shows("2nd");
  assert.deepEqual(await changes(), ["- two", "+ 2nd"]);

  save(text.replace("three", "3rd"));
  await shows("3rd");
  const row = (word) => `<tr>\n<td>${word}</td>\n<td>c</td>\n</tr>`;
  assert.deepEqual(await changes(), [`- ${row("three")}`, `+ ${row("3rd")}`]);
});

test("after any saves the page is what loading it gives", async (t) => {
  const lines = [
    ...[
      "",
      "",
      "",
      "text",
      "- a",
      "- [ ] b",
      "  - [x] c",
      "1. d",
      "> e",
      "> [!TIP]",
      "# f",
      "```",
      "::: g",
      ":::",
    ],
    ...[
      "h | i\n-|-",
      "j | k",
      "[^n] ^[l]",
      "[^n]: m",
      "    - o",
      "[p] ![q](i.svg)",
      "\n[p]: /r",
      "$\\color{red}s$",
      "<t>",
    ],
  ];
  let seed = 1;
  const below = (bound) => (seed = (seed * 48271) % 2147483647) % bound;
  const text = Array.from({ length: 30 }, () => lines[below(lines.length)]);
  const { page, context, url, save, shows } = await open(t, text.join("\n"), {
    files: { "i.svg": svg(9) },
  });
  const fresh = await context.newPage();
  const content = (it) =>
    it.evaluate(() => {
      const tree = (node) =>
        node.tagName
          ? [
              node.tagName,
              [...node.attributes].map((a) => `${a.name}=${a.value}`).sort(),
              ...children(node),
            ]
          : node.data;
      const children = (node) => [...node.childNodes].map(tree).filter((child) => child !== "\n");
      return children(document.querySelector("main"));
    });
  for (let step = 0; step < 40; step++) {
    for (let count = 1 + below(3); count > 0; count--) {
      text.splice(
        below(text.length),
        below(3),
        lines[below(lines.length)],
        ...lines.slice(below(lines.length)).slice(0, below(2)),
      );
    }
    save(`Step ${step}.\n\n${text.join("\n")}`);
    await shows(`Step ${step}.`);
    await fresh.goto(url);
    assert.deepEqual(await content(page), await content(fresh), text.join("\n"));
  }
});

test("the reader's place stays when text above it changes", async (t) => {
  const { page, save, shows } = await open(t, paragraphs(200));
  const top = () =>
    page.getByText("Paragraph 102.").evaluate((it) => it.getBoundingClientRect().top);
  await page.getByText("Paragraph 100.").evaluate((it) => it.scrollIntoView());
  const before = await top();
  save("# New\n\n".repeat(9) + paragraphs(200).replace("100.", "edited"));
  await shows("edited");
  assert.ok(Math.abs((await top()) - before) < 1);

  save("::: wrapped\n" + paragraphs(200));
  await shows("Paragraph 100.");
  assert.ok(Math.abs((await top()) - before) < 1);
});

test("images load again only when their files change", async (t) => {
  const files = { "a.svg": svg(10), "b.svg": svg(20) };
  const { page, folder, requests, save, shows } = await open(
    t,
    "one ![](a.svg)\n\n- ![](b.svg)\n- c\n",
    { files },
  );
  await page.evaluate(() =>
    [...document.images].forEach(
      (image) => ((image.loads = 0), (image.onload = () => image.loads++)),
    ),
  );
  const images = () =>
    page.evaluate(() => [...document.images].map((it) => [it.naturalWidth, it.loads, it.alt]));

  save("two ![new](a.svg)\n\n1. ![](b.svg)\n\n1. c\n");
  await shows("two");
  assert.deepEqual(await images(), [
    [10, 0, "new"],
    [20, 0, ""],
  ]);
  assert.equal(requests.filter((url) => url.includes(".svg")).length, 2);

  fs.writeFileSync(join(folder, "b.svg"), svg(300));
  await page.waitForFunction(() => document.images[1].loads > 0);
  assert.deepEqual(await images(), [
    [10, 0, "new"],
    [300, 1, ""],
  ]);
});

test("a deleted or unreadable file shows a message and recovers", async (t) => {
  const { page, path, save, shows } = await open(t, "one\n");
  fs.rmSync(path);
  await shows("notes.qmd is gone");
  save(Buffer.from([0xff]));
  await shows("not valid UTF-8");
  assert.equal(await page.innerText("main"), "one");
  save("two\n");
  await shows("two");
  assert.equal(await page.isVisible("output"), false);
});

test("the page catches up with a server that is started again", async (t) => {
  const { page, url, save, shows, start, stop } = await open(t, "- one\n");
  await stop();
  await shows("The preview has stopped");
  save("> two\n");
  await start("--port", new URL(url).port);
  await shows("two");
  assert.equal(await page.innerText("body"), "two");
});

test("the reader's place comes back after the file was briefly shorter", async (t) => {
  const { page, save, shows } = await open(t, paragraphs(200));
  await page.evaluate(() => scrollTo(0, 4000));
  for (const short of [paragraphs(9), "", paragraphs(200).replace("Paragraph 80.", "<!--")]) {
    save(short);
    await page.getByText("Paragraph 199.").waitFor({ state: "detached" });
    save(paragraphs(200));
    await shows("Paragraph 199.");
    assert.ok(Math.abs((await page.evaluate(() => scrollY)) - 4000) < 1);
  }
});

test("code that is edited stays scrolled sideways", async (t) => {
  const { page, save, shows } = await open(t, `    ${"wide ".repeat(99)}one\n`);
  await page.$eval("pre", (it) => (it.scrollLeft = 500));
  save(`    ${"wide ".repeat(99)}two\n`);
  await shows("two");
  assert.equal(await page.$eval("pre", (it) => it.scrollLeft), 500);
});

test("a new use of a changed image shows it as it is now", async (t) => {
  const { page, folder, save } = await open(t, "![](a.svg)\n", { files: { "a.svg": svg(10) } });
  fs.writeFileSync(join(folder, "a.svg"), svg(200));
  await page.waitForFunction(() => document.images[0].naturalWidth === 200);
  save("![](a.svg)\n\n![](./a.svg) ![](a.svg)\n");
  await page.waitForFunction(
    () => document.images.length === 3 && [...document.images].every((it) => it.complete),
  );
  assert.deepEqual(
    await page.$$eval("img", (all) => all.map((it) => it.naturalWidth)),
    [200, 200, 200],
  );
});
