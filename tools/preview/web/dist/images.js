export class Images {
    written = new WeakMap();
    versions = new Map();
    deferred = [];
    defer(fragment) {
        for (const image of fragment.querySelectorAll("img")) {
            this.written.set(image, this.addressOf(image));
            this.deferred.push(image);
            image.removeAttribute("src");
        }
    }
    restore(gone) {
        const old = gone
            .filter((node) => node instanceof Element)
            .flatMap((it) => (it.matches("img") ? [it] : [...it.querySelectorAll("img")]));
        const spare = Map.groupBy(old.reverse(), (image) => this.addressOf(image));
        for (const image of this.deferred.splice(0)) {
            const twin = spare.get(this.addressOf(image))?.pop();
            if (twin === undefined)
                this.load(image);
            else
                transplant(twin, image);
        }
    }
    reload(paths) {
        if (paths.length === 0)
            return;
        paths.forEach((path) => this.versions.set(path, Date.now()));
        for (const image of document.images)
            this.load(image);
    }
    load(image) {
        const address = this.addressOf(image);
        const url = URL.parse(address, location.href);
        const version = url?.origin === location.origin ? this.versions.get(url.pathname) : undefined;
        const source = url && version ? `${url.pathname}?${version}${url.hash}` : address;
        this.written.set(image, address);
        if (image.getAttribute("src") !== source)
            image.setAttribute("src", source);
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
