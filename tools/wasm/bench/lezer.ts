// The mean edit of `md-words` beside @lezer/markdown, and the size of the package.
//
// Both get the same keys and take turns, so that a machine whose speed drifts slows both alike.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { brotliCompressSync, gzipSync } from "node:zlib";

import { TreeFragment } from "@lezer/common";
import { GFM, parser } from "@lezer/markdown";
import { Document, type Edit } from "regreen";

const TARGET = 5;
const [WARM_UP_TURNS, TURNS, SITES_PER_TURN] = [10, 40, 150];
const PHRASE = "x ";

/** Makes a key's edit, which leads to `text`, and gives the time in milliseconds. */
type Subject = (edit: Edit, text: string) => number;

function regreen(text: string, then: (doc: Document) => unknown): Subject {
  const doc = new Document("gfm", text);
  return (edit) => {
    const start = performance.now();
    doc.edit(edit);
    then(doc);
    return performance.now() - start;
  };
}

/** It does not pay for changing the text. */
function lezer(first: string): Subject {
  const gfm = parser.configure(GFM);
  let fragments = TreeFragment.addTree(gfm.parse(first));
  return ({ start: from, end, text: typed }, text) => {
    const start = performance.now();
    const change = { fromA: from, toA: end, fromB: from, toB: from + typed.length };
    const kept = TreeFragment.applyChanges(fragments, [change]);
    fragments = TreeFragment.addTree(gfm.parse(text, kept), kept);
    return performance.now() - start;
  };
}

/** At one site after another, the phrase is typed key by key and then erased. */
function meanEdit(subject: Subject, text: string, sites: number[]): number {
  let time = 0;
  for (const site of sites) {
    // A join gives a flat string, which a concatenation would leave for the parser to make.
    const typed = (count: number): string =>
      [text.slice(0, site), PHRASE.slice(0, count), text.slice(site)].join("");
    for (const [n, key] of [...PHRASE].entries()) {
      time += subject({ start: site + n, end: site + n, text: key }, typed(n + 1));
    }
    for (let n = PHRASE.length - 1; n >= 0; n--) {
      time += subject({ start: site + n, end: site + n + 1, text: "" }, typed(n));
    }
  }
  return (1000 * time) / (2 * PHRASE.length * sites.length);
}

function compare(name: string, text: string, ours: Subject): number {
  const all = [...text.matchAll(/ the /g)].map((match) => match.index + match[0].length);
  let seed = 1;
  const site = (): number => all[(seed = (seed * 48271) % 2147483647) % all.length] ?? 0;
  const theirs = lezer(text);
  const turns = Array.from({ length: WARM_UP_TURNS + TURNS }, () => {
    const sites = Array.from({ length: SITES_PER_TURN }, site);
    return { ours: meanEdit(ours, text, sites), theirs: meanEdit(theirs, text, sites) };
  }).slice(WARM_UP_TURNS);

  const mean = (side: "ours" | "theirs"): number =>
    turns.reduce((sum, turn) => sum + turn[side], 0) / TURNS;
  const ratio = mean("theirs") / mean("ours");
  const ratios = turns.map((turn) => turn.theirs / turn.ours);
  const spread = [Math.min(...ratios), Math.max(...ratios)].map((it) => it.toFixed(1)).join(" to ");
  console.log(
    `${name}: ${mean("theirs").toFixed(0)} / ${mean("ours").toFixed(1)} µs = ${ratio.toFixed(1)}`,
    `(turns: ${spread})`,
  );
  return ratio;
}

const module = readFileSync(new URL("../generated/regreen_bg.wasm", import.meta.url));
const kB = (bytes: Uint8Array): string => `${Math.round(bytes.length / 1000)} kB`;
console.log(
  `the module: ${kB(module)}; gzip ${kB(gzipSync(module))}; Brotli ${kB(brotliCompressSync(module))}`,
);

const corpus = process.env.REGREEN_CORPUS;
if (corpus === undefined) {
  console.error("set REGREEN_CORPUS to the corpus folder; docs/testing.md says what it holds");
  process.exit(2);
}
const spec = readFileSync(join(corpus, "documents/commonmark-spec.md"), "utf8");
const ratio = compare(
  "mean edit, md-words",
  spec,
  regreen(spec, () => {}),
);
console.log(`target at least ${TARGET}: ${ratio >= TARGET ? "met" : "MISSED"}`);
compare(
  "the same with changedRanges",
  spec,
  regreen(spec, (doc) => doc.changedRanges()),
);
