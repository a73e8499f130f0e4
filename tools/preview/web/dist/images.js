export class Images {
    written = new WeakMap();
    deferred = [];
    defer(fragment) {
        for (const image of fragment.querySelectorAll("img")) {
            this.deferred.push([image, this.addressOf(image)]);
            image.removeAttribute("src");
        }
    }
    restore(gone) {
        const elements = gone.filter((node) => node instanceof Element);
        const old = elements.flatMap((it) => it.matches("img") ? [it] : [...it.querySelectorAll("img")]);
        const spare = new Map();
        for (const image of old) {
            const address = this.addressOf(image);
            spare.set(address, [image, ...(spare.get(address) ?? [])]);
        }
        for (const [image, address] of this.deferred.splice(0)) {
            const twin = spare.get(address)?.pop();
            if (twin === undefined)
                image.setAttribute("src", address);
            else
                transplant(twin, image);
        }
    }
    reload(paths) {
        if (paths.length === 0)
            return;
        for (const image of document.images) {
            const url = URL.parse(image.src);
            if (url?.origin !== location.origin || !paths.includes(url.pathname))
                continue;
            this.written.set(image, this.addressOf(image));
            url.search = `${Date.now()}`;
            image.src = url.href;
        }
    }
    addressOf(image) {
        return this.written.get(image) ?? image.getAttribute("src") ?? "";
    }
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
