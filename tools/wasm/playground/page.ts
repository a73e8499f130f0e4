// Keeps an element's HTML in step with some of a preview's blocks.

import type { Block } from "regreen";

import { make } from "./dom.js";
import type { Entry } from "./outline.js";

/** A leaf or a container at the top level. */
interface Part {
  entries: Entry[];
  element: HTMLElement;
  /** A comment before each block, and one at the end. A leaf may be bare text, with no element. */
  markers: Node[];
}

/** A drawn block that shows something. */
export interface Leaf {
  index: number;
  block: Block;
  bounds(): DOMRect;
}

const MARKER = "block";

export class Page {
  /** Those in the element, by their first blocks. */
  private parts = new Map<Block | undefined, Part>();
  leaves: Leaf[] = [];

  /** A link within the page calls `onJump`, since the address names the playground's view. */
  constructor(
    private readonly root: HTMLElement,
    onJump: (id: string) => void,
  ) {
    root.addEventListener("click", (event) => {
      const href = (event.target as Element).closest("a")?.getAttribute("href");
      if (!href?.startsWith("#")) return;
      event.preventDefault();
      onJump(decoded(href.slice(1)));
    });
  }

  /** Parts whose blocks are as they were keep their elements. */
  draw(entries: Entry[], fresh: Set<Block>): void {
    const old = this.parts;
    this.parts = new Map();
    this.leaves = [];
    for (const group of topLevel(entries)) {
      const key = group[0]?.block;
      let part = old.get(key);
      if (part !== undefined && areAlike(part.entries, group)) old.delete(key);
      else part = render(group, fresh);
      this.parts.set(key, part);
      this.leaves.push(...leavesOf(group, part.markers));
    }
    for (const { element } of old.values()) element.remove();
    let next = this.root.firstChild;
    for (const { element } of this.parts.values()) {
      if (element === next) next = next.nextSibling;
      else this.root.insertBefore(element, next);
    }
  }

  /** Scrolls the element alone, to its descendant with this identifier or else to this block. */
  scrollTo(id: string, index?: number): void {
    const named = [...this.root.querySelectorAll("[id]")].find((it) => it.id === id);
    const target =
      named?.getBoundingClientRect() ?? this.leaves.find((it) => it.index === index)?.bounds();
    if (target === undefined) return;
    this.root.scrollTop += target.top - this.root.getBoundingClientRect().top;
  }
}

function decoded(fragment: string): string {
  try {
    return decodeURIComponent(fragment);
  } catch {
    return fragment;
  }
}

function topLevel(entries: Entry[]): Entry[][] {
  const groups: Entry[][] = [];
  let depth = 0;
  for (const entry of entries) {
    if (depth === 0) groups.push([]);
    groups.at(-1)?.push(entry);
    depth += entry.block.nesting;
  }
  return groups;
}

function areAlike(a: Entry[], b: Entry[]): boolean {
  const isAlike = ({ block, skipped }: Entry, index: number): boolean =>
    block === b[index]?.block && skipped === b[index].skipped;
  return a.length === b.length && a.every(isAlike);
}

/** What holds a fresh block flashes: the innermost item or row, or else the whole part. */
function render(entries: Entry[], fresh: Set<Block>): Part {
  const element = make("div", "");
  // Safe HTML, with no raw tags and no script URLs.
  element.innerHTML = ["", ...entries.map(({ block }) => block.html), ""].join(`<!--${MARKER}-->`);
  const comments = document.createNodeIterator(element, NodeFilter.SHOW_COMMENT);
  const markers: Comment[] = [];
  for (let next = comments.nextNode(); next !== null; next = comments.nextNode()) {
    if (next.nodeValue === MARKER) markers.push(next as Comment);
  }
  entries.forEach(({ block, skipped }, index) => {
    const [own, inside] = [markers[index]?.nextElementSibling, markers[index + 1]?.parentElement];
    if (inside instanceof HTMLOListElement) inside.start += skipped;
    if (!fresh.has(block)) return;
    (own?.matches("tr") ? own : (inside?.closest("li") ?? element)).classList.add("rendered");
  });
  element.querySelectorAll<HTMLAnchorElement>("a[href]:not([href^='#'])").forEach(leadAway);
  return { entries, element, markers };
}

/** In this tab, a link would take the place of the playground. A path would lead to its server. */
function leadAway(link: HTMLAnchorElement): void {
  const href = link.getAttribute("href") ?? "";
  if (URL.canParse(href) || href.startsWith("//")) {
    link.target = "_blank";
    link.rel = "noopener noreferrer";
  } else {
    link.removeAttribute("href");
    link.title = `${decoded(href)}: the playground cannot reach other files`;
  }
}

function leavesOf(entries: Entry[], markers: Node[]): Leaf[] {
  return entries.flatMap(({ index, block }, at) => {
    const [before, after] = [markers[at], markers[at + 1]];
    const isShown = block.nesting === 0 && block.html.replace(/^<!--.*?-->/, "").trim() !== "";
    if (!isShown || before === undefined || after === undefined) return [];
    const bounds = (): DOMRect => {
      const range = document.createRange();
      range.setStartAfter(before);
      range.setEndBefore(after);
      return range.getBoundingClientRect();
    };
    return [{ index, block, bounds }];
  });
}
