import { decoded, local, root, served } from "./address.js";
const finished = new WeakSet();
export function finishLinks() {
    for (const link of unfinished("a[href]")) {
        const target = local(link.getAttribute("href") ?? "");
        if (target !== null)
            link.setAttribute("href", served(target));
    }
    for (const heading of unfinished(":is(h1, h2, h3, h4, h5, h6)[id]")) {
        const link = document.createElement("a");
        link.className = "anchor";
        link.ariaLabel = "Link to this section";
        link.href = `#${heading.id}`;
        heading.append(link);
    }
}
function unfinished(selector) {
    const elements = [...root.querySelectorAll(selector)].filter((it) => !finished.has(it));
    elements.forEach((it) => finished.add(it));
    return elements;
}
export function findLooseAnchor() {
    const name = decoded(location.hash.slice(1));
    if (name === "" || document.getElementById(name) !== null)
        return;
    document.getElementById(name.replace(/^user-content-/, "").toLowerCase())?.scrollIntoView();
}
