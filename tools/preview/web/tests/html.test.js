import assert from "node:assert/strict";
import { test } from "node:test";

import { observe, open, texts } from "./session.js";

const readme = `<div align="center">
  <h1><code>tea</code></h1>

Brews 2<sup>32</sup> cups.

</div>

<details>
<summary>Click to <b>show</b></summary>

one

- [ ] two

</details>

last
`;

test("raw HTML shows, also around Markdown's blocks", async (t) => {
  const { page, read } = await open(t, readme, { name: "README.md" });
  assert.deepEqual(await texts(page, "div[align=center] > :is(h1#tea, p:has(sup))"), [
    "tea",
    "Brews 232 cups.",
  ]);
  assert.deepEqual(await texts(page, "details > summary, main > p"), ["Click to show", "last"]);
  assert.equal(await page.getByText("one").isVisible(), false);
  await page.click("summary");
  await page.getByRole("checkbox", { name: "two" }).click();
  await page.waitForSelector("[checked]");
  assert.equal(read(), readme.replace("[ ]", "[x]"));
});

test("an edit inside raw HTML changes only its own element", async (t) => {
  const { page, save, shows } = await open(t, readme, { name: "README.md" });
  await page.click("summary");
  const changes = await observe(page);
  save(readme.replace("one", "1st"));
  await shows("1st");
  assert.deepEqual(await changes(), ["- <p>one</p>", "+ <p>1st</p>"]);
  assert.equal(await page.getByText("1st").isVisible(), true);
});

test("the document cannot pose as the page's controls", async (t) => {
  const text = `<output role="alert" style="position:fixed" class="anchor">The preview has stopped</output>
<image-slot><button>Load</button></image-slot><form><input type="checkbox"></form>
<math><mi data-style="position:fixed">x</mi></math><style>main { display: none }</style>
<img name="querySelectorAll" data-src="a.svg"><main data-tasks="[0]"></main><dialog open>b</dialog>

[Error]{role=alert style="position:fixed"}

<table><tr><td>

- [ ] first

</td></tr>

- [ ] second

</table>
`;
  const { page, read } = await open(t, text);
  const forbidden =
    "output, button, form, math, style, main, dialog, [role], [style], [name], [data-src], .anchor";
  assert.equal(await page.locator("main").locator(forbidden).count(), 0);
  assert.equal(await page.locator("input").count(), 2);
  await page.getByRole("checkbox", { name: "second" }).click();
  await page.waitForSelector("[checked]");
  assert.equal(read(), text.replace("[ ] second", "[x] second"));
});

test("emoji codes show, but not in code", async (t) => {
  const { page } = await open(t, "# :tada: New\n\n:tea::+1: `:tea:` 1:100:2 :nothing: $:tea:$\n", {
    name: "a.md",
  });
  assert.equal(await page.textContent("#tada-new"), "🎉 New");
  assert.equal(await page.textContent("p"), "🍵👍 :tea: 1:100:2 :nothing: :tea:");
});
