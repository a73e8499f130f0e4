// Loads the images that may be loaded, and shows a label for each of the others.
//
// The server writes an image as `<image-slot><img data-src></image-slot>`. No document can write a
// slot or a button, so none can imitate a label.

import { local, reloadWith, root, served } from "./address.js";

const mayLoadRemote = root.dataset["images"] === "remote";
/** For the paths whose files have changed. The browser keeps the old image of an address. */
const versions = new Map<string, string>();
/** What each image was last asked to show. */
const shown = new WeakMap<Element, string>();

/** Gives each new image's place to a loaded one with its address that is `gone`. */
export function keepImages(gone: Node[]): void {
  const old = gone
    .filter((it) => it instanceof Element)
    .flatMap((it) => [...it.querySelectorAll("img")]);
  const loaded = old.filter((image) => image.naturalWidth > 0).reverse();
  const spare = Map.groupBy(loaded, (image) => shown.get(image));
  if (spare.size === 0) return;
  for (const image of root.querySelectorAll("img")) {
    const twin = shown.has(image) ? undefined : spare.get(sourceOf(image))?.pop();
    if (twin !== undefined) transplant(twin, image);
  }
}

/** Loads what is new, and the images whose files have these `changed` paths. */
export function loadImages(changed: string[] = []): void {
  changed.forEach((path) => versions.set(path, String(Date.now())));
  for (const image of root.querySelectorAll("img")) {
    size(image);
    const source = sourceOf(image);
    if (shown.get(image) === source) continue;
    shown.set(image, source);
    const { protocol, host } = URL.parse(source, location.href) ?? {};
    const isRemote = host !== location.host && (protocol === "http:" || protocol === "https:");
    if (isRemote && !mayLoadRemote) {
      label(image, offer(image, host ?? ""));
    } else if (source !== "" && (isRemote || host === location.host || protocol === "data:")) {
      label(image, null);
      image.src = source;
    } else {
      label(image, refusal(image, "its address is empty, or of a kind that is not allowed"));
    }
  }
}

/** A `<picture>` may have another image for the dark scheme. */
function sourceOf(image: HTMLImageElement): string {
  const sources = image.closest("picture")?.querySelectorAll("source") ?? [];
  const fitting = [...sources].find((it) => matchMedia(it.media).matches);
  const first = fitting?.dataset["srcset"]?.trim().split(/,?\s/)[0];
  const address = first ?? image.dataset["src"] ?? "";
  const file = local(address);
  const version = file === null ? undefined : versions.get(file.path);
  return file === null ? address : served(file, version === undefined ? {} : { version });
}

/** As an attribute, Quarto's `2in` would be 2 pixels. */
function size(image: HTMLImageElement): void {
  for (const side of ["width", "height"] as const) {
    const length = image.getAttribute(side) ?? "";
    if (/^[\d.]+[a-z]+$/.test(length) && image.style[side] === "") image.style[side] = length;
  }
}

/** The style sheet hides an image that has a label. */
function label(image: Element, content: Element | null): void {
  image.nextElementSibling?.remove();
  if (content !== null) image.after(content);
}

function offer(image: HTMLImageElement, host: string): Element {
  const button = document.createElement("button");
  button.textContent = image.alt.trim() || host;
  button.title = `This image is on ${host}. Click to load this page's images from other sites.`;
  button.onclick = (event): void => {
    // A badge is mostly a link too.
    event.preventDefault();
    reloadWith("images", "remote");
  };
  return button;
}

function refusal(image: HTMLImageElement, reason: string): Element {
  const note = document.createElement("span");
  note.title = image.dataset["src"] ?? "";
  note.textContent = `${image.alt.trim() || note.title || "Image"}: ${reason}`;
  return note;
}

async function explain(image: HTMLImageElement): Promise<void> {
  const source = image.src;
  const { host } = new URL(source);
  let reason = host === "" ? "it is not an image" : `it could not be loaded from ${host}`;
  if (host === location.host) {
    const response = await fetch(source).catch(() => null);
    if (response === null) reason = "the preview has stopped";
    else
      reason = response.ok ? "it is not an image that this browser shows" : await response.text();
  }
  if (image.src === source) label(image, refusal(image, reason));
}

function transplant(loaded: Element, place: Element): void {
  for (const name of loaded.getAttributeNames()) {
    if (name !== "src") loaded.removeAttribute(name);
  }
  for (const attribute of [...place.attributes]) {
    loaded.setAttributeNode(place.removeAttributeNode(attribute));
  }
  place.replaceWith(loaded);
}

root.addEventListener(
  "error",
  ({ target }) => {
    if (target instanceof HTMLImageElement) void explain(target);
  },
  { capture: true },
);
matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => loadImages());
