// The page as the server has it: a flat list of leaves and of containers' two ends.

/** The comment that follows each block's content: a container's start, a leaf, or an end. */
type Marker = Comment & { data: "(" | "." | ")" };

export interface Patch {
  start: number;
  /** `null` for all. */
  removed: number | null;
  blocks: string[];
}

/** Where the next block's nodes go. */
interface Seat {
  parent: Node;
  previous: Node | null;
}

interface Block {
  /** What it puts into its container. */
  nodes: ChildNode[];
  /** For a container's start, where its first block goes. */
  inside: Seat | null;
  isEnd: boolean;
}

/** Browsers' parsers flatten what nests more than 512 elements deep, and a leaf nests too. */
const DEEPEST = 200;

export class Blocks {
  private list: Block[] = [];

  /** Takes over the blocks that the page came with, or drops them if they nest too deeply. */
  constructor(private readonly root: Element) {
    const seats: Seat[] = [{ parent: root, previous: null }];
    for (const marker of markersIn(root)) {
      const seat = seats.at(-1);
      if (seat === undefined || seats.length > DEEPEST) {
        root.replaceChildren();
        this.list = [];
        break;
      }
      const block = cut(marker, seat);
      this.list.push(block);
      advance(seats, block);
    }
  }

  get isEmpty(): boolean {
    return this.list.length === 0;
  }

  /** Gives the nodes that are gone. Those of other blocks move only if their container is replaced. */
  apply(patches: Patch[]): Node[] {
    const removed: Block[][] = [];
    const parts: Block[][] = [];
    const scrolled = new Map<Element, number>();
    let [done, length] = [0, 0];
    for (const patch of patches) {
      const start = done + patch.start - length;
      const end = patch.removed === null ? this.list.length : start + patch.removed;
      const [old, added] = [this.list.slice(start, end), patch.blocks.map(this.parse)];
      parts.push(this.list.slice(done, start), added);
      removed.push(old);
      const [from, to] = [old[0]?.nodes[0], added[0]?.nodes[0]];
      if (from instanceof HTMLPreElement && to instanceof HTMLPreElement)
        scrolled.set(to, from.scrollLeft);
      [done, length] = [end, patch.start + patch.blocks.length];
    }
    this.list = [...parts, this.list.slice(done)].flat();
    const gone = removed.flat().flatMap((block) => block.nodes);
    gone.forEach((node) => node.remove());
    this.seatAll();
    for (const [code, left] of scrolled) if (left !== 0) code.scrollLeft = left;
    return gone;
  }

  private readonly parse = (html: string): Block => {
    const template = document.createElement("template");
    template.innerHTML = html;
    const [marker] = markersIn(template.content);
    if (marker === undefined) throw new Error(`a block has no marker: ${html}`);
    const block = cut(marker, { parent: template.content, previous: null });
    block.nodes.forEach((node) => document.adoptNode(node));
    return block;
  };

  private seatAll(): void {
    const seats: Seat[] = [{ parent: this.root, previous: null }];
    for (const block of this.list) {
      const seat = seats.at(-1) ?? { parent: this.root, previous: null };
      let next = following(seat);
      for (const node of block.nodes) {
        if (node === next) next = node.nextSibling;
        else seat.parent.insertBefore(node, next);
      }
      advance(seats, block);
    }
  }
}

function markersIn(root: Node): Marker[] {
  const walker = document.createTreeWalker(root, NodeFilter.SHOW_COMMENT);
  const markers: Marker[] = [];
  while (walker.nextNode() !== null) {
    const comment = walker.currentNode as Comment;
    if (["(", ".", ")"].includes(comment.data)) markers.push(comment as Marker);
  }
  return markers;
}

function following(seat: Seat): ChildNode | null {
  return seat.previous === null ? seat.parent.firstChild : seat.previous.nextSibling;
}

/** The block from `seat` up to `marker`, which it removes. */
function cut(marker: Marker, seat: Seat): Block {
  const nodes: ChildNode[] = [];
  for (let node = following(seat); node !== null && node !== marker; node = node.nextSibling) {
    nodes.push(node);
    if (node.contains(marker)) break;
  }
  const parent = marker.data === "(" ? marker.parentNode : null;
  const inside = parent === null ? null : { parent, previous: marker.previousSibling };
  marker.remove();
  return { nodes, inside, isEnd: marker.data === ")" };
}

/** Moves past `block`. `seats` has one for each open container. */
function advance(seats: Seat[], block: Block): void {
  const seat = seats.at(-1);
  if (seat !== undefined) seat.previous = block.nodes.at(-1) ?? seat.previous;
  if (block.inside !== null) seats.push({ ...block.inside });
  if (block.isEnd) seats.pop();
}
