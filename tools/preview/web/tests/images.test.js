import assert from "node:assert/strict";
import { once } from "node:events";
import * as fs from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { test } from "node:test";

import { open, svg, texts } from "./session.js";

/** Waits until the images have these widths. One that is not shown has 0. */
const widths = (page, expected) =>
  page.waitForFunction(
    (all) => `${[...document.images].map((it) => it.naturalWidth)}` === all,
    `${expected}`,
  );

/** Another site, on loopback. It has `/badge.svg` alone. */
async function site(test) {
  const requests = [];
  const server = createServer((request, response) => {
    requests.push([request.url, request.headers.referer]);
    response.writeHead(request.url === "/badge.svg" ? 200 : 404, {
      "content-type": "image/svg+xml",
    });
    response.end(request.url === "/badge.svg" ? svg(88) : "");
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  test.after(() => server.close());
  return { host: `127.0.0.1:${server.address().port}`, requests };
}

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

test("an image that is all of a list's item outlasts later saves", async (t) => {
  const { page, save, shows } = await open(t, "- ![a](a.svg)\n\none\n", {
    files: { "a.svg": svg(10) },
  });
  for (const word of ["two", "three"]) {
    save(`- ![b](a.svg)\n\n${word}\n`);
    await shows(word);
  }
  await widths(page, [10]);
});

test("a remote image is a small label, and loads after one click", async (t) => {
  const { host, requests } = await site(t);
  const text = `# Tea [![Build](http://${host}/badge.svg)](other.md) <img src="//${host}/none.svg">\n`;
  const { page, save, shows } = await open(t, text, { name: "README.md" });
  assert.deepEqual(await texts(page, "button"), ["Build", host]);
  const size = (selector) =>
    page.$eval(selector, (it) => parseFloat(getComputedStyle(it).fontSize));
  assert.ok((await size("button")) < (await size("body")));
  assert.deepEqual(requests, []);

  await page.getByRole("button", { name: "Build" }).click();
  await widths(page, [88, 0]);
  await shows(`it could not be loaded from ${host}`);
  assert.equal(await page.title(), "README.md");
  assert.deepEqual(requests.sort(), [
    ["/badge.svg", undefined],
    ["/none.svg", undefined],
  ]);

  save(`![](http://${host}/badge.svg) ![](http://${host}/badge.svg)\n`);
  await widths(page, [88, 88]);
});

test("with the flag remote images load at once", async (t) => {
  const { host } = await site(t);
  const { page } = await open(t, `![](http://${host}/badge.svg)`, { flags: ["--remote-images"] });
  await widths(page, [88]);
});

test("an image elsewhere in the repository shows, and a refused one says why", async (t) => {
  const names = ["logo.svg", "top.svg", "docs/logo.svg", ".secret/a.svg", "build/a.svg", "a.txt"];
  const files = Object.fromEntries(names.map((name, n) => [`repo/${name}`, svg(n + 1)]));
  const addresses = [
    "../logo.svg",
    "/top.svg",
    "logo.svg",
    "../.secret/a.svg",
    "../build/a.svg",
    "../a.txt",
    "../../out.svg",
    "none.svg",
    "file:///a.svg",
  ];
  const { page, folder, url, shows } = await open(
    t,
    addresses.map((it) => `![x](${it})`).join(" "),
    {
      name: "repo/docs/a.md",
      files: { ...files, "repo/.git/HEAD": "", "repo/.gitignore": "build", "out.svg": svg(9) },
    },
  );
  await page.locator("image-slot > span").nth(5).waitFor();
  await widths(page, [1, 2, 3, 0, 0, 0, 0, 0, 0]);
  assert.deepEqual(await texts(page, "image-slot > span"), [
    "x: it is hidden, or in a hidden folder",
    "x: the repository ignores it",
    "x: it is not Markdown, an image, sound or video",
    "x: it is outside the repository",
    "x: there is no such file",
    "x: its address is empty, or of a kind that is not allowed",
  ]);

  fs.writeFileSync(join(folder, "repo/docs/none.svg"), svg(7));
  fs.writeFileSync(join(folder, "repo/logo.svg"), svg(100));
  await widths(page, [100, 2, 3, 0, 0, 0, 0, 7, 0]);
  assert.equal(await page.locator("image-slot > span").count(), 5);

  await page.goto(new URL(url).origin);
  await shows("it needs the token");
  await widths(page, [0, 0, 3, 0, 0, 0, 0, 7, 0]);
});

test("a picture follows the colour scheme, and an image keeps the height that it asks for", async (t) => {
  const text = `<picture><source media="(prefers-color-scheme: dark)" srcset="dark.svg 2x">
<img src="light.svg" height="20"></picture>\n\n![](dark.svg#gh-dark-mode-only)`;
  const files = { "light.svg": svg(10), "dark.svg": svg(30) };
  const { page } = await open(t, text, { files, colorScheme: "light" });
  await widths(page, [10, 30]);
  assert.equal(await page.$eval("img", (it) => it.height), 20);
  assert.equal(await page.locator("img").last().isVisible(), false);
  await page.emulateMedia({ colorScheme: "dark" });
  await widths(page, [30, 30]);
  assert.equal(await page.locator("img").last().isVisible(), true);
});
