// The packed package, installed in a project of its own.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";

import { build, preview } from "vite";

import { open } from "./browser.js";
import { LANGUAGES } from "./languages.js";

const here = join(import.meta.dirname, "..");
const project = fs.mkdtempSync(join(tmpdir(), "regreen-"));
after(() => fs.rmSync(project, { recursive: true }));

const run = (command, ...args) =>
  execFileSync(command, args, { cwd: project, encoding: "utf8", stdio: "pipe" }).trim();
const write = (name, text) => fs.writeFileSync(join(project, name), text);

write("package.json", '{ "type": "module" }');
const packed = run("npm", "pack", "--ignore-scripts", here);
run("npm", "install", "--offline", "--no-audit", `./${packed}`);

const example = fs.readFileSync(join(here, "README.md"), "utf8").match(/```ts\n(.*?)```/s)[1];
const printed = [...example.matchAll(/console\.log.* \/\/ (.*)/g)].map((match) => match[1]);
write("example.js", example);

test("the README's example runs in Node", () => {
  assert.deepEqual(run("node", "example.js").split("\n"), printed);
});

function checkTypes(program) {
  write("example.ts", program);
  const flags = ["--strict", "--noEmit", "--module", "nodenext", "example.ts"];
  assert.equal(run("node", join(here, "node_modules/typescript/bin/tsc"), ...flags), "");
}

test("its types check, and refuse a wrong argument", () => {
  checkTypes(`${example}\n// @ts-expect-error\nnew Document("cobol", "");`);
});

test("the type Language has exactly the module's languages", () => {
  const keys = JSON.stringify(Object.fromEntries(LANGUAGES.map((it) => [it, 0])));
  checkTypes(`export const all: Record<import("regreen").Language, 0> = ${keys};`);
});

test("it runs in a browser, bundled or as it is", async (t) => {
  const head = `<link rel="icon" href="data:,"><body><script>console.log = (it) => document.body.append(it, "\\n")</script>`;
  const script = '<script type="module" src="/example.js"></script>';
  const map = JSON.stringify({ imports: { regreen: "/node_modules/regreen/dist/browser.js" } });
  write("index.html", head + script);
  write(
    "plain.html",
    `<meta charset="utf-8"><script type="importmap">${map}</script>${head}${script}`,
  );
  await build({ root: project, logLevel: "error" });

  for (const [outDir, path] of [
    ["dist", ""],
    [".", "plain.html"],
  ]) {
    const server = await preview({ root: project, build: { outDir }, preview: { port: 0 } });
    t.after(() => server.close());
    const page = await open(t, server.resolvedUrls.local[0] + path);
    await page.getByText(printed.at(-1)).waitFor();
  }
});
