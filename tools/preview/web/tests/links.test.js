import assert from "node:assert/strict";
import * as fs from "node:fs";
import { join } from "node:path";
import { test } from "node:test";

import { open, paragraphs, svg } from "./session.js";

const repository = { "repo/.git/HEAD": "", "repo/.gitignore": "build\n" };
const isInView = (page, selector) =>
  page.waitForFunction(
    (it) => Math.abs(document.querySelector(it)?.getBoundingClientRect().top) < 60,
    selector,
  );

test("a link opens another file's live preview at its anchor, and Back returns", async (t) => {
  const guide = `${paragraphs(60)}## Tea & cake\n\n![](cup.svg) [home](/docs/a.md#Top-Line)\n\n- [ ] one\n\n${paragraphs(60)}`;
  const text = `# Top line\n\n${paragraphs(60)}[guide](<../more/the guide é.qmd#tea-cake>)\n`;
  const { page, folder, save, shows } = await open(t, text, {
    name: "repo/docs/a.md",
    files: { ...repository, "repo/more/the guide é.qmd": guide, "repo/more/cup.svg": svg(12) },
  });
  const path = join(folder, "repo/more/the guide é.qmd");
  await page.getByText("guide").scrollIntoViewIfNeeded();
  const place = await page.evaluate(() => scrollY);
  await page.getByText("guide").click();
  await isInView(page, "#tea-cake");
  await page.waitForLoadState();
  assert.equal(await page.title(), "the guide é.qmd");
  await page.waitForFunction(() => document.images[0].naturalWidth === 12);

  fs.writeFileSync(path, guide.replace("one", "two"));
  await page.getByRole("checkbox", { name: "two" }).click();
  await page.waitForSelector("[checked]");
  assert.equal(fs.readFileSync(path, "utf8"), guide.replace("[ ] one", "[x] two"));

  await page.goBack();
  await page.waitForFunction((it) => document.title === "a.md" && scrollY === it, place);
  save(`${text}\nnews\n`);
  await shows("news");
  assert.equal(await page.isVisible("output"), false);

  await page.goForward();
  await page.getByText("home").click();
  await isInView(page, "#top-line");
});

test("a folder shows its README, a site's page its source, and a refused link says why", async (t) => {
  const links = {
    sub: "In the folder",
    "page.html": "The source",
    "bare/": "it is a folder without a README",
    "../out.md": "it is outside the repository",
    ".github/a.md": "it is hidden",
    "build/a.md": "the repository ignores it",
    LICENSE: "it is not Markdown",
    "none.md": "there is no such file",
  };
  const refused = ["out.md", "repo/.github/a.md", "repo/build/a.md", "repo/LICENSE"];
  const { page, url, shows } = await open(
    t,
    Object.keys(links)
      .map((it) => `<a href="${it}">${it}</a>`)
      .join("\n"),
    {
      name: "repo/README.md",
      files: {
        ...repository,
        ...Object.fromEntries(refused.map((name) => [name, "secret"])),
        "repo/sub/readme.md": "In the folder: [next](b.md)",
        "repo/bare/a.txt": "",
        "repo/sub/b.md": "Beside it",
        "repo/page.qmd": "The source",
      },
    },
  );
  for (const [name, words] of Object.entries(links)) {
    await page.getByRole("link", { name, exact: true }).click();
    await shows(words);
    await page.goBack();
  }
  await Promise.all([page.waitForEvent("load"), page.getByText("sub").click()]);
  await page.getByText("next").click();
  await shows("Beside it");

  await page.goto(new URL(url).origin);
  await page.getByText("sub").click();
  await shows("it needs the token");
});
