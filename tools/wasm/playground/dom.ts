// Finds, makes and shows elements.

const MARGIN = 40;

export function find<T extends HTMLElement>(root: ParentNode, selector: string): T {
  const found = root.querySelector<T>(selector);
  if (found === null) throw new Error(`the page has no ${selector}`);
  return found;
}

/** Strings in `content` stay text. */
export function make(tag: string, className: string, ...content: (Node | string)[]): HTMLElement {
  const element = document.createElement(tag);
  element.className = className;
  element.append(...content);
  return element;
}

/** Scrolls `pane` alone, and only if `child` is out of sight. */
export function reveal(pane: HTMLElement, child: HTMLElement | undefined): void {
  if (child === undefined) return;
  const [outer, inner] = [pane.getBoundingClientRect(), child.getBoundingClientRect()];
  if (inner.bottom < outer.top + MARGIN || inner.top > outer.bottom - MARGIN) {
    pane.scrollTop += inner.top - outer.top - outer.height / 3;
  }
}
