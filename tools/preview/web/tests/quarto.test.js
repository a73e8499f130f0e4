import assert from "node:assert/strict";
import { test } from "node:test";

import { open, svg, texts } from "./session.js";

const files = { "a.svg": svg(10) };

test("headings have Pandoc's identifiers", async (t) => {
  const { page } = await open(
    t,
    "# Links & Images\n\n## 2. `v1.0` $\\tau$\n\n# 42\n\n# Links & images\n",
  );
  assert.deepEqual(await page.$$eval("h1, h2", (all) => all.map((it) => it.id)), [
    "links-images",
    "v1.0-tau",
    "section",
    "links-images-1",
  ]);
});

test("titles and captions are Markdown, and every author is named", async (t) => {
  const text = `---
title: 1. On *tea* and $\\tau$
author:
  - Ada
  - name: Grace
    affiliation: { name: Navy }
  - name: { family: Hamilton, given: Margaret }
---

![Of *tea*, $\\tau$ and [more]](a.svg)

::: {.callout-tip title="Use *tea* and $\\tau$"}
a
:::

[more]: #one
`;
  const { page, save } = await open(t, text, { files });
  assert.deepEqual(await texts(page, ":is(h1, figcaption, .callout-title):has(math) > em"), [
    "tea",
    "tea",
    "tea",
  ]);
  assert.deepEqual(await texts(page, ".author"), ["Ada, Grace, Margaret Hamilton"]);
  save(text.replace("#one", "#two").replace("Of *tea*", "Of **tea**"));
  await page.waitForSelector("figcaption:has(strong) > a[href='#two']");
});

test("hidden content stays hidden, and its macros hold in what follows", async (t) => {
  const text = String.raw`::: hidden
$$\newcommand{\pair}[2][0]{(#1,\,#2)} \DeclareMathOperator{\tr}{tr}$$
:::

\def\two#1{\pair[#1]#1}

[PDF]{.content-visible when-format="pdf"}[HTML]{.content-visible when-format="html"}

$\pair{1} \two{2} \tr 3$
`;
  const { page, save, shows } = await open(t, text);
  const shown = async () => (await page.innerText("main")).replace(/[\s\p{Cf}]/gu, "");
  assert.equal(await shown(), "HTML(0,1)(2,2)tr3");
  save(text.replace("[0]", "[7]") + "\nnew\n");
  await shows("new");
  assert.equal(await shown(), "HTML(7,1)(2,2)tr3new");
});

test("cross-references are numbered links", async (t) => {
  const text = `@fig-b, @Fig-sub, [-@tbl-a], [see @sec-b], [@eq-a; @fig-plot], @fig-none, [in @fig-b](#x).

## One

### Two {#sec-b}

::: {#fig-a}
![Part](a.svg){#fig-sub}

Whole
:::

![Second](a.svg){#fig-b}

| a |
|---|
| b |

: Prices {#tbl-a}

$$x$$ {#eq-a}

\`\`\`{r}
#| label: fig-plot
\`\`\`
`;
  const { page, save, shows } = await open(t, text, { files });
  assert.deepEqual(await texts(page, "main > p:first-child"), [
    "Figure 2, Figure 1 (a), 1, see 1.1, Equation 1, Figure 3, @fig-none, in Figure 2.",
  ]);
  const targets = await page.$$eval("span > a", (all) =>
    all.map((it) => document.querySelector(it.hash).tagName),
  );
  assert.deepEqual(targets, ["IMG", "IMG", "TABLE", "H3", "SPAN", "PRE"]);
  assert.deepEqual(await texts(page, "figcaption, caption, .caption"), [
    "(a) Part",
    "Figure 1: Whole",
    "Figure 2: Second",
    "Table 1: Prices",
  ]);
  save(`![New](a.svg){#fig-new}\n\n${text}`);
  await shows("New");
  assert.deepEqual(await texts(page, "a[href='#fig-b']"), ["Figure 3"]);
});

test("a grid table is a table, unless its borders do not meet", async (t) => {
  const text = `+------+-----------+
| 名前 | Price     |
+=====:+=====+====:+
| *a*  | b   | c   |
|      +-----+-----+
| [d]  | - [ ] e   |
|      | - f \\| g  |
+------+-----------+

: Teas {#tbl-a}

+---+
| broken |
+---+

- [ ] real

[d]: #x
`;
  const { page, read } = await open(t, text);
  const cells = await page.$$eval("th, td", (all) =>
    all.map((it) => `${it.tagName} ${it.rowSpan}x${it.colSpan} ${it.align}`.trim()),
  );
  assert.deepEqual(cells, [
    "TH 1x1 right",
    "TH 1x2",
    "TD 2x1 right",
    "TD 1x1",
    "TD 1x1 right",
    "TD 1x2",
  ]);
  assert.deepEqual(await texts(page, "figcaption, td :is(em, a, li)"), [
    "Table 1: Teas",
    "a",
    "d",
    "e",
    "f | g",
  ]);
  assert.match(await page.innerText("pre"), /broken/);
  await page.getByRole("checkbox", { name: "real" }).click();
  await page.waitForSelector("[checked]");
  assert.equal(read(), text.replace("[ ] real", "[x] real"));
});

test("what a reference names by a number shows that number", async (t) => {
  const text = `---
number-sections: true
abstract: On *tea*.
---

## One {#sec-a}

::: {#lem-a name="Zorn"}
a
:::

::: {#thm-a}
## Line
:::

::: {#thm-b}
:::

::: proof
:::

::: {#nte-a .callout-note}
:::

\`\`\`{#lst-a .sql lst-cap="Query"}
b
\`\`\`
`;
  const { page } = await open(t, text);
  assert.deepEqual(await texts(page, ".abstract > em, [data-caption-of], .proof"), [
    "tea",
    "Lemma 1: Zorn",
    "Theorem 1: Line",
    "Theorem 2",
    "Proof",
    "Note 1",
    "Listing 1: Query",
  ]);
  assert.equal(await page.getAttribute("#sec-a", "data-number"), "1");
});

test("the math of papers is typeset, numbers only what is asked, and fits a narrow page", async (t) => {
  const text = String.raw`\begin{equation}\begin{split}a&=b\\&=c\end{split}\end{equation}

$$\begin{align}a&=b\\c&=d\end{align}$$

$$\sum_{\substack{i\\j}} \textcolor{red}{a} \mbox{ if } b \tag{7}$$

$${"a+".repeat(40)}z$
`;
  const { page } = await open(t, text, { viewport: { width: 400, height: 600 } });
  assert.equal(await page.locator("math").count(), 4);
  assert.deepEqual((await page.textContent("main")).match(/\d/g), ["7"]);
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 400);
});
