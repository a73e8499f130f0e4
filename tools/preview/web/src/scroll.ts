// Keeps what the reader looks at in its place while the page changes.
//
// It notes the text at the start of some lines in the window. A change may replace their nodes, as
// in a long block of code or a save that leaves the file empty for a moment. Then the same words are
// looked for in the nodes that are new.

/** A mark is taken every so many pixels down the window. */
const STEP = 32;
/** How many characters tell a place from others. */
const CONTEXT = 80;

interface Point {
  node: Text;
  offset: number;
}

interface Mark extends Point {
  top: number;
  /** Where it is in the text of the whole page, and what follows there. */
  position: number;
  words: string;
}

interface Place {
  marks: Mark[];
  scroll: number;
}

/** Where the reader was, while the page is too short to go back there. */
let owed: { place: Place; reached: number } | null = null;

export function keepingScroll(root: Element, change: () => void): void {
  const debt = owed !== null && Math.abs(scrollY - owed.reached) < 1 ? owed.place : null;
  owed = null;
  if (debt === null && scrollY === 0) return change();
  const old = textsIn(root);
  const place = debt ?? { marks: marksIn(root, old), scroll: scrollY };
  change();

  let wanted = place.scroll;
  let texts: Map<Text, number> | undefined;
  for (const mark of place.marks) {
    const point = mark.node.isConnected ? mark : heirOf(mark, (texts ??= textsIn(root)), old);
    const top = point === null ? null : topOf(point);
    if (top === null) continue;
    wanted = top - mark.top + scrollY;
    break;
  }
  if (Math.abs(wanted - scrollY) >= 1) scrollTo({ top: wanted, behavior: "instant" });
  if (wanted - scrollY >= 1) owed = { place, reached: scrollY };
}

/** Each text node, with where it starts in the text of the whole page. */
function textsIn(root: Element): Map<Text, number> {
  const walker = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
  const texts = new Map<Text, number>();
  for (let position = 0; walker.nextNode() !== null;) {
    const node = walker.currentNode as Text;
    texts.set(node, position);
    position += node.length;
  }
  return texts;
}

/** From the top of the window downwards, and last what is just above it. */
function marksIn(root: Element, texts: Map<Text, number>): Mark[] {
  const [nodes, text] = [[...texts.keys()].filter((it) => it.data.trim() !== ""), root.textContent];
  const marks: Mark[] = [];
  const note = (node: Text, offset: number): number | null => {
    const [top, position] = [topOf({ node, offset }), (texts.get(node) ?? 0) + offset];
    const words = text.slice(position, position + CONTEXT);
    if (top !== null) marks.push({ node, offset, top, position, words });
    return top;
  };
  const isBelow = (y: number, node: Text | undefined, offset?: number): boolean | null => {
    const top = node && topOf({ node, offset: offset ?? node.data.trimEnd().length - 1 });
    return typeof top === "number" ? top >= y : null;
  };
  const firstBelow = (y: number): number => first(nodes.length, (it) => isBelow(y, nodes[it]));
  for (let y = 0; y < innerHeight;) {
    const node = nodes[firstBelow(y)];
    if (node === undefined) break;
    const offset = first(node.length, (it) => isBelow(y, node, it));
    y = Math.max(y, note(node, offset) ?? y) + STEP;
  }
  const above = nodes[firstBelow(0) - 1];
  if (above !== undefined) note(above, 0);
  return marks;
}

/** The first index that `isPast`, or else `length`. That gives `null` for what is not displayed. */
function first(length: number, isPast: (index: number) => boolean | null): number {
  let [low, high, found] = [0, length, length];
  while (low < high) {
    const middle = (low + high) >> 1;
    let [probe, answer] = [middle, isPast(middle)];
    while (answer === null && ++probe < high) answer = isPast(probe);
    if (answer === false) low = probe + 1;
    else [high, found] = [middle, answer === null ? found : probe];
  }
  return found;
}

/** The nearest place with the mark's words in a node that is new. */
function heirOf(mark: Mark, texts: Map<Text, number>, old: Map<Text, number>): Point | null {
  const fresh = [...texts].filter(([node]) => !old.has(node));
  const text = fresh.map(([node]) => node.data).join("");
  let best: { point: Point; distance: number } | null = null;
  let [index, start] = [0, 0];
  for (let at = text.indexOf(mark.words); at >= 0; at = text.indexOf(mark.words, at + 1)) {
    let entry = fresh[index];
    for (; entry !== undefined && at >= start + entry[0].length; entry = fresh[++index]) {
      start += entry[0].length;
    }
    if (entry === undefined) break;
    const point = { node: entry[0], offset: at - start };
    const distance = Math.abs(entry[1] + point.offset - mark.position);
    if (best === null || distance < best.distance) best = { point, distance };
  }
  return best?.point ?? null;
}

/** `null` for a character that is not displayed. */
function topOf({ node, offset }: Point): number | null {
  if (offset >= node.length || node.parentElement?.checkVisibility() !== true) return null;
  const range = new Range();
  range.setStart(node, offset);
  range.setEnd(node, offset + 1);
  return range.getClientRects()[0]?.top ?? null;
}
