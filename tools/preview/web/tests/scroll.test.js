import assert from "node:assert/strict";
import { test } from "node:test";

import { open, paragraphs } from "./session.js";

/** How far down the window the first occurrence of `words` is. */
const topOf = (page, words) =>
  page.evaluate((words) => {
    const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
    while (!walker.nextNode().data.includes(words));
    const range = new Range();
    range.setStart(walker.currentNode, walker.currentNode.data.indexOf(words));
    return Math.round(range.getBoundingClientRect().top);
  }, words);

async function scrollToWords(page, words) {
  await page.evaluate((by) => scrollBy(0, by), (await topOf(page, words)) - 100);
  return topOf(page, words);
}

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

test("the reader's place stays in and below a long code block that grows", async (t) => {
  const lines = (word, count) =>
    Array.from({ length: count }, (_, n) => `${word}_${n}_ = 1\n`).join("");
  for (const [language, words] of [
    ["python", "old_200_"],
    ["", "old_200_"],
    ["", "old_298_"],
  ]) {
    const text = (more) =>
      `\`\`\`${language}\n${lines("new", more)}${lines("old", 300)}\`\`\`\n\n${paragraphs(40)}`;
    const { page, save, shows } = await open(t, text(0));
    const before = await scrollToWords(page, words);
    save(text(50));
    await shows("new_49_");
    assert.ok(Math.abs((await topOf(page, words)) - before) <= 1, `${language} ${words}`);
  }
});

test("the reader's place comes back after an empty file, though the text has moved", async (t) => {
  const hidden = "<details>\n\n" + "Folded.\n\n".repeat(300) + "</details>\n\n";
  const { page, save, shows } = await open(t, hidden + paragraphs(200));
  const before = await scrollToWords(page, "Paragraph 100.");
  save("");
  await page.getByText("Paragraph 199.").waitFor({ state: "detached" });
  save("# New\n\n".repeat(9) + hidden + paragraphs(200));
  await shows("Paragraph 199.");
  assert.ok(Math.abs((await topOf(page, "Paragraph 100.")) - before) <= 1);
});
