import assert from "node:assert/strict";
import * as fs from "node:fs";
import { test } from "node:test";

import { observe, open, svg } from "./session.js";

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
    ...[
      "<div align=right>",
      "</div>",
      "<details><summary>u</summary>",
      "</details>",
      "v<sup>w",
      "<h2>f",
    ],
    ...[
      "<table><tr><td>",
      "</td><td>",
      "</table>",
      "<a href=x.md>",
      "</a>",
      "<li>",
      "<p>",
      "<b><i></b>",
    ],
    ...[
      "<img src=i.svg>",
      "![*x*](i.svg){#fig-y}",
      "@fig-y :tea:",
      "$\\def\\z{1}$",
      "$\\z$",
      "+-----+\n| [p] |\n+-----+",
    ],
  ];
  let seed = Number(process.env.REGREEN_SEED ?? 1);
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
  for (let step = 0; step < Number(process.env.REGREEN_CASES ?? 40); step++) {
    for (let count = 1 + below(3); count > 0; count--) {
      text.splice(
        below(text.length),
        text.length > 60 ? 4 : below(3),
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
