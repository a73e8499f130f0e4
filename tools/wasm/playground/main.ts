// Shows the view that the address names. Each starts when it is first seen.

import { find } from "./dom.js";
import { startParser } from "./parser.js";

const starters = {
  parser: startParser,
  replicas: async (root: HTMLElement): Promise<void> =>
    (await import("./replicas.js")).startReplicas(root),
};
const started = new Set<string>();

async function show(): Promise<void> {
  const name = location.hash === "#replicas" ? "replicas" : "parser";
  for (const view of document.querySelectorAll("main")) view.hidden = view.id !== name;
  for (const link of document.querySelectorAll<HTMLAnchorElement>("nav a")) {
    link.ariaCurrent = link.hash === `#${name}` ? "page" : null;
  }
  if (started.has(name)) return;
  started.add(name);
  await starters[name](find(document, `#${name}`));
}

addEventListener("hashchange", () => void show());
await show();
