import { local, reloadWith, root, served } from "./address.js";
const mayLoadRemote = root.dataset["images"] === "remote";
const versions = new Map();
const shown = new WeakMap();
export function keepImages(gone) {
    const old = gone
        .filter((it) => it instanceof Element)
        .flatMap((it) => [...it.querySelectorAll("img")]);
    const loaded = old.filter((image) => image.naturalWidth > 0).reverse();
    const spare = Map.groupBy(loaded, (image) => shown.get(image));
    if (spare.size === 0)
        return;
    for (const image of root.querySelectorAll("img")) {
        const twin = shown.has(image) ? undefined : spare.get(sourceOf(image))?.pop();
        if (twin !== undefined)
            transplant(twin, image);
    }
}
export function loadImages(changed = []) {
    changed.forEach((path) => versions.set(path, String(Date.now())));
    for (const image of root.querySelectorAll("img")) {
        size(image);
        const source = sourceOf(image);
        if (shown.get(image) === source)
            continue;
        shown.set(image, source);
        const { protocol, host } = URL.parse(source, location.href) ?? {};
        const isRemote = host !== location.host && (protocol === "http:" || protocol === "https:");
        if (isRemote && !mayLoadRemote) {
            label(image, offer(image, host ?? ""));
        }
        else if (source !== "" && (isRemote || host === location.host || protocol === "data:")) {
            label(image, null);
            image.src = source;
        }
        else {
            label(image, refusal(image, "its address is empty, or of a kind that is not allowed"));
        }
    }
}
function sourceOf(image) {
    const sources = image.closest("picture")?.querySelectorAll("source") ?? [];
    const fitting = [...sources].find((it) => matchMedia(it.media).matches);
    const first = fitting?.dataset["srcset"]?.trim().split(/,?\s/)[0];
    const address = first ?? image.dataset["src"] ?? "";
    const file = local(address);
    const version = file === null ? undefined : versions.get(file.path);
    return file === null ? address : served(file, version === undefined ? {} : { version });
}
function size(image) {
    for (const side of ["width", "height"]) {
        const length = image.getAttribute(side) ?? "";
        if (/^[\d.]+[a-z]+$/.test(length) && image.style[side] === "")
            image.style[side] = length;
    }
}
function label(image, content) {
    image.nextElementSibling?.remove();
    if (content !== null)
        image.after(content);
}
function offer(image, host) {
    const button = document.createElement("button");
    button.textContent = image.alt.trim() || host;
    button.title = `This image is on ${host}. Click to load this page's images from other sites.`;
    button.onclick = (event) => {
        event.preventDefault();
        reloadWith("images", "remote");
    };
    return button;
}
function refusal(image, reason) {
    const note = document.createElement("span");
    note.title = image.dataset["src"] ?? "";
    note.textContent = `${image.alt.trim() || note.title || "Image"}: ${reason}`;
    return note;
}
async function explain(image) {
    const source = image.src;
    const { host } = new URL(source);
    let reason = host === "" ? "it is not an image" : `it could not be loaded from ${host}`;
    if (host === location.host) {
        const response = await fetch(source).catch(() => null);
        if (response === null)
            reason = "the preview has stopped";
        else
            reason = response.ok ? "it is not an image that this browser shows" : await response.text();
    }
    if (image.src === source)
        label(image, refusal(image, reason));
}
function transplant(loaded, place) {
    for (const name of loaded.getAttributeNames()) {
        if (name !== "src")
            loaded.removeAttribute(name);
    }
    for (const attribute of [...place.attributes]) {
        loaded.setAttributeNode(place.removeAttributeNode(attribute));
    }
    place.replaceWith(loaded);
}
root.addEventListener("error", ({ target }) => {
    if (target instanceof HTMLImageElement)
        void explain(target);
}, { capture: true });
matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => loadImages());
