import assert from "node:assert/strict";
import { test } from "node:test";

import { open, svg } from "./session.js";

const style = (page, selector, property, pseudo) =>
  page.$eval(selector, (it, [name, part]) => getComputedStyle(it, part)[name], [property, pseudo]);

test("headings have anchors that stay unique", async (t) => {
  const { page, url, save, shows } = await open(
    t,
    "# Tea & *cake*\n\n<h2 id=own>Éa</h2>\n\n# Tea & cake\n",
    { name: "a.md" },
  );
  const anchors = () =>
    page.$$eval(".anchor", (all) =>
      all.map((it) => `${it.parentNode.id} ${it.getAttribute("href")}`),
    );
  assert.deepEqual(await anchors(), [
    "tea--cake #tea--cake",
    "own #own",
    "tea--cake-1 #tea--cake-1",
  ]);
  save(`${"new\n\n".repeat(99)}# Tea & cake\n`);
  await shows("new");
  assert.deepEqual(await anchors(), ["tea--cake #tea--cake"]);

  await page.goto("about:blank");
  await page.goto(`${url}#tea--cake`);
  await page.waitForFunction(() => scrollY > 0);
});

test("code, math and callouts are styled in both schemes", async (t) => {
  const text = "```json\n[1]\n```\n\n$\\color{red}\\frac12$\n\n::: callout-tip\na\n:::\n";
  const { page } = await open(t, text, { colorScheme: "light" });
  assert.notEqual(await style(page, ".hl-constant", "color"), await style(page, "code", "color"));
  assert.equal(await style(page, "mfrac", "color"), "rgb(255, 0, 0)");
  assert.equal(await style(page, ".callout-tip", "content", "::before"), '"Tip"');
  const brightness = async () =>
    Number((await style(page, "html", "backgroundColor")).match(/\d+/)[0]);
  assert.ok((await brightness()) > 200);
  await page.emulateMedia({ colorScheme: "dark" });
  assert.ok((await brightness()) < 50);
});

test("the document runs nothing and loads nothing from elsewhere", async (t) => {
  const text = `<script>window.ran = 1</script>

<img src=x onerror="window.ran = 1"> [link](javascript:window.ran=1) [span]{onclick="window.ran = 1"}

![](script.svg) <!--(--> \`<!--)-->\`
`;
  const files = {
    "script.svg": '<svg xmlns="http://www.w3.org/2000/svg"><script>window.ran = 1</script></svg>',
  };
  const { page, url } = await open(t, text, { files });
  await page.getByText("span").click();
  assert.equal(await page.getAttribute("main a", "href"), "");
  assert.equal(await page.evaluate(() => window.ran), undefined);

  // The policy holds even if the script errs. The same server under its other name is another origin.
  const refused = page.waitForEvent("requestfailed", (it) => it.url().includes("localhost"));
  await page.evaluate(
    (port) => (new Image().src = `http://localhost:${port}/script.svg`),
    new URL(url).port,
  );
  assert.equal((await refused).failure().errorText, "csp");

  await page.goto(new URL("/script.svg", url).href);
  assert.equal(await page.evaluate(() => window.ran), undefined);
});

test("the deepest document can be shown and changed", async (t) => {
  const { page, save, shows } = await open(t, `${"- ".repeat(520)}one\n\nlast\n`);
  save(`${"- ".repeat(520)}two\n\nfinal\n`);
  await shows("final");
  assert.match(await page.textContent("main"), /^[\s-]*two\s*final\s*$/);
});

test("a heading's identifier avoids others, and leaves out footnotes", async (t) => {
  const { page } = await open(
    t,
    "# Intro[^1]\n\n# Setup\n\n# Other {#setup}\n\n# fn-1\n\n[^1]: a\n",
  );
  assert.deepEqual(await page.$$eval("h1", (all) => all.map((it) => it.id)), [
    "intro",
    "setup-1",
    "setup",
    "fn-1-1",
  ]);
});

test("an image's width may have a unit", async (t) => {
  const { page } = await open(t, "![](a.svg){width=2in} ![](a.svg){width=30}", {
    files: { "a.svg": svg(10) },
  });
  assert.deepEqual(await page.$$eval("img", (all) => all.map((it) => it.width)), [192, 30]);
});
