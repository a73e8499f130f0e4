// Keeps the page as the server's file is.

import { Blocks, type Patch } from "./blocks.js";
import { anchorHeadings } from "./headings.js";
import { Images } from "./images.js";
import { keepingScroll } from "./scroll.js";
import { save } from "./tasks.js";

interface Message {
  revision: number;
  /** Why the file cannot be read. */
  problem: string | null;
  patches: Patch[];
  /** The URL paths of the media that have changed. */
  media: string[];
}

const RECONNECT_MS = 1000;
const REFUSAL_MS = 6000;

const root = required("main");
const banner = required("output");
const images = new Images();
const blocks = new Blocks(root, images);

let revision = Number(root.dataset["revision"]);
let problem = banner.textContent;
let refusal: { text: string; timer: number } | null = null;

function required(tag: "main" | "output"): HTMLElement {
  const element = document.querySelector(tag);
  if (element === null) throw new Error(`the page has no <${tag}>`);
  return element;
}

function showBanner(): void {
  const text = refusal?.text ?? problem;
  if (banner.textContent !== text) banner.textContent = text;
}

function refuse(text: string): void {
  clearTimeout(refusal?.timer);
  const timer = setTimeout(() => {
    refusal = null;
    showBanner();
  }, REFUSAL_MS);
  refusal = { text, timer };
  showBanner();
}

/** Adds what the server's HTML lacks. The policy allows styles that a script sets, and no others. */
function finish(): void {
  anchorHeadings(root);
  for (const element of root.querySelectorAll<HTMLElement>("math [data-style]")) {
    element.style.cssText = element.dataset["style"] ?? "";
    element.removeAttribute("data-style");
  }
  // As an attribute, Quarto's `2in` would be 2 pixels.
  for (const image of root.querySelectorAll<HTMLElement>(
    "img:is([width], [height]):not([style])",
  )) {
    for (const side of ["width", "height"] as const) {
      const length = image.getAttribute(side) ?? "";
      if (/^[\d.]+[a-z]+$/.test(length)) image.style[side] = length;
    }
  }
}

function patch(patches: Patch[]): void {
  const focused = document.activeElement;
  const box = focused instanceof HTMLInputElement ? blocks.indexOf(focused) : null;
  keepingScroll(root, () => {
    blocks.apply(patches);
    finish();
  });
  const heir = box === null || focused?.isConnected ? null : blocks.find(box, "input");
  if (heir instanceof HTMLElement) heir.focus({ preventScroll: true });
}

/** Not an `EventSource`: six tabs of those would use up the browser's connections to the server. */
function connect(): void {
  const since = blocks.isEmpty ? "" : `?revision=${revision}`;
  const socket = new WebSocket(`ws://${location.host}/.regreen/events${since}`);
  socket.onmessage = (event: MessageEvent<string>): void => {
    const message = JSON.parse(event.data) as Message;
    if (message.patches.length > 0) patch(message.patches);
    images.reload(message.media);
    [revision, problem] = [message.revision, message.problem ?? ""];
    showBanner();
  };
  socket.onclose = (): void => {
    setTimeout(connect, RECONNECT_MS);
    problem = "The preview has stopped. This page goes on when it is back.";
    showBanner();
  };
}

root.addEventListener("change", ({ target: box }) => {
  if (!(box instanceof HTMLInputElement)) return;
  void save({ revision, block: blocks.indexOf(box), checked: box.checked }).then((reason) => {
    if (reason === null) return;
    box.checked = box.defaultChecked;
    refuse(reason);
  });
});

finish();
connect();
