// Keeps the page as the server's file is.

import { root } from "./address.js";
import { showRefusal } from "./banner.js";
import { Blocks, type Patch } from "./blocks.js";
import { listen } from "./connection.js";
import { keepImages, loadImages } from "./images.js";
import { findLooseAnchor, finishLinks } from "./links.js";
import { keepingScroll } from "./scroll.js";
import { save } from "./tasks.js";

const blocks = new Blocks(root);

let revision = Number(root.dataset["revision"]);
let tasks = JSON.parse(root.dataset["tasks"] ?? "[]") as number[];

/** Adds what the server's HTML lacks. The policy allows styles that a script sets, and no others. */
function finish(): void {
  finishLinks();
  loadImages();
  for (const element of root.querySelectorAll<HTMLElement>("math [data-style]")) {
    element.style.cssText = element.dataset["style"] ?? "";
    element.removeAttribute("data-style");
  }
}

/** In the order of `tasks`. */
function boxes(): HTMLInputElement[] {
  return [...root.querySelectorAll<HTMLInputElement>("input:enabled")];
}

function patch(patches: Patch[]): void {
  const focused = document.activeElement;
  const box = focused instanceof HTMLInputElement ? boxes().indexOf(focused) : -1;
  keepingScroll(root, () => {
    keepImages(blocks.apply(patches));
    finish();
  });
  if (box >= 0 && !focused?.isConnected) boxes()[box]?.focus({ preventScroll: true });
}

root.addEventListener("change", ({ target: box }) => {
  if (!(box instanceof HTMLInputElement)) return;
  const block = tasks[boxes().indexOf(box)] ?? -1;
  void save({ revision, block, checked: box.checked }).then((reason) => {
    if (reason !== null) box.checked = box.defaultChecked;
    showRefusal(reason);
  });
});
addEventListener("hashchange", findLooseAnchor);

finish();
findLooseAnchor();
listen(
  () => (blocks.isEmpty ? null : revision),
  (news) => {
    if (news.patches.length > 0) patch(news.patches);
    if (news.media.length > 0) loadImages(news.media);
    ({ revision, tasks } = news);
  },
);
