// Keeps an image loaded when the block around it is replaced.

export class Images {
  /** The address that each image is written with, where it may be loaded under another. */
  private readonly written = new WeakMap<Element, string>();
  /** For the URL paths whose files have changed. The browser keeps the old image of an address. */
  private readonly versions = new Map<string, number>();
  private deferred: HTMLImageElement[] = [];

  /** Keeps the images of a new block from loading, until `restore`. */
  defer(fragment: DocumentFragment): void {
    for (const image of fragment.querySelectorAll("img")) {
      this.written.set(image, this.addressOf(image));
      this.deferred.push(image);
      image.removeAttribute("src");
    }
  }

  /** Gives each deferred image's place to one with its address that is `gone`, or else loads it. */
  restore(gone: Node[]): void {
    const old = gone
      .filter((node) => node instanceof Element)
      .flatMap((it) => (it.matches("img") ? [it] : [...it.querySelectorAll("img")]));
    const spare = Map.groupBy(old.reverse(), (image) => this.addressOf(image));
    for (const image of this.deferred.splice(0)) {
      const twin = spare.get(this.addressOf(image))?.pop();
      if (twin === undefined) this.load(image);
      else transplant(twin, image);
    }
  }

  /** Loads the images with these URL paths again. */
  reload(paths: string[]): void {
    if (paths.length === 0) return;
    paths.forEach((path) => this.versions.set(path, Date.now()));
    for (const image of document.images) this.load(image);
  }

  private load(image: HTMLImageElement): void {
    const address = this.addressOf(image);
    const url = URL.parse(address, location.href);
    const version = url?.origin === location.origin ? this.versions.get(url.pathname) : undefined;
    const source = url && version ? `${url.pathname}?${version}${url.hash}` : address;
    this.written.set(image, address);
    if (image.getAttribute("src") !== source) image.setAttribute("src", source);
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
