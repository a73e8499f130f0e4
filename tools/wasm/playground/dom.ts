// Finds and makes elements.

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

export function button(onClick: () => void, ...content: (Node | string)[]): HTMLElement {
  const element = make("button", "", ...content);
  element.addEventListener("click", onClick);
  return element;
}
