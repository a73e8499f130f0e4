// Keeps an image loaded when the block around it is replaced.

export class Images {
  /** The address that an image is written with, where it has been loaded under another since. */
  private readonly written = new WeakMap<Element, string>();
  private deferred: [HTMLImageElement, string][] = [];

  /** Keeps the images of a new block from loading, until `restore`. */
  defer(fragment: DocumentFragment): void {
    for (const image of fragment.querySelectorAll("img")) {
      this.deferred.push([image, this.addressOf(image)]);
      image.removeAttribute("src");
    }
  }

  /** Gives each deferred image's place to one with its address that is `gone`, or else loads it. */
  restore(gone: Node[]): void {
    const elements = gone.filter((node) => node instanceof Element);
    const old = elements.flatMap((it) =>
      it.matches("img") ? [it] : [...it.querySelectorAll("img")],
    );
    const spare = new Map<string, Element[]>();
    for (const image of old) {
      const address = this.addressOf(image);
      spare.set(address, [image, ...(spare.get(address) ?? [])]);
    }
    for (const [image, address] of this.deferred.splice(0)) {
      const twin = spare.get(address)?.pop();
      if (twin === undefined) image.setAttribute("src", address);
      else transplant(twin, image);
    }
  }

  /** Loads the images with these URL paths again. */
  reload(paths: string[]): void {
    if (paths.length === 0) return;
    for (const image of document.images) {
      const url = URL.parse(image.src);
      if (url?.origin !== location.origin || !paths.includes(url.pathname)) continue;
      this.written.set(image, this.addressOf(image));
      url.search = `${Date.now()}`;
      image.src = url.href;
    }
  }

  private addressOf(image: Element): string {
    return this.written.get(image) ?? image.getAttribute("src") ?? "";
  }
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
