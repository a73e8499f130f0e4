const anchors = new WeakMap();
export function anchorHeadings(root) {
    const isOwn = (element) => typeof anchors.get(element)?.slug !== "string";
    const taken = [...root.querySelectorAll("[id]")].filter(isOwn);
    const repeats = new Map(taken.map(({ id }) => [id, 0]));
    for (const heading of root.querySelectorAll(":is(h1, h2, h3, h4, h5, h6):not(header > *)")) {
        const { link, slug } = anchors.get(heading) ?? addAnchor(heading);
        const id = slug === null ? heading.id : unique(slug, repeats);
        repeats.set(id, repeats.get(id) ?? 0);
        if (heading.id !== id)
            heading.id = id;
        if (link.getAttribute("href") !== `#${id}`)
            link.setAttribute("href", `#${id}`);
    }
}
function addAnchor(heading) {
    const words = wordsOf(heading).trim().toLowerCase();
    const slug = words.replace(/[^\p{L}\p{M}\p{N}\p{Pc}\s-]/gu, "").replace(/\s/g, "-");
    const link = document.createElement("a");
    link.className = "anchor";
    link.ariaLabel = "Link to this section";
    heading.append(link);
    const anchor = { link, slug: heading.id === "" ? slug || "section" : null };
    anchors.set(heading, anchor);
    return anchor;
}
function unique(slug, repeats) {
    let id = slug;
    while (repeats.has(id)) {
        const count = (repeats.get(slug) ?? 0) + 1;
        repeats.set(slug, count);
        id = `${slug}-${count}`;
    }
    return id;
}
function wordsOf(node) {
    if (node instanceof Text)
        return node.data;
    const isMention = node instanceof Element && node.matches(".footnote-ref");
    return isMention ? "" : [...node.childNodes].map(wordsOf).join("");
}
