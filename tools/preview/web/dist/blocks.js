const DEEPEST = 200;
export class Blocks {
    root;
    list = [];
    constructor(root) {
        this.root = root;
        const seats = [{ parent: root, previous: null }];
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
    get isEmpty() {
        return this.list.length === 0;
    }
    apply(patches) {
        const removed = [];
        const parts = [];
        const scrolled = new Map();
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
        for (const [code, left] of scrolled)
            if (left !== 0)
                code.scrollLeft = left;
        return gone;
    }
    parse = (html) => {
        const template = document.createElement("template");
        template.innerHTML = html;
        const [marker] = markersIn(template.content);
        if (marker === undefined)
            throw new Error(`a block has no marker: ${html}`);
        const block = cut(marker, { parent: template.content, previous: null });
        block.nodes.forEach((node) => document.adoptNode(node));
        return block;
    };
    seatAll() {
        const seats = [{ parent: this.root, previous: null }];
        for (const block of this.list) {
            const seat = seats.at(-1) ?? { parent: this.root, previous: null };
            let next = following(seat);
            for (const node of block.nodes) {
                if (node === next)
                    next = node.nextSibling;
                else
                    seat.parent.insertBefore(node, next);
            }
            advance(seats, block);
        }
    }
}
function markersIn(root) {
    const walker = document.createTreeWalker(root, NodeFilter.SHOW_COMMENT);
    const markers = [];
    while (walker.nextNode() !== null) {
        const comment = walker.currentNode;
        if (["(", ".", ")"].includes(comment.data))
            markers.push(comment);
    }
    return markers;
}
function following(seat) {
    return seat.previous === null ? seat.parent.firstChild : seat.previous.nextSibling;
}
function cut(marker, seat) {
    const nodes = [];
    for (let node = following(seat); node !== null && node !== marker; node = node.nextSibling) {
        nodes.push(node);
        if (node.contains(marker))
            break;
    }
    const parent = marker.data === "(" ? marker.parentNode : null;
    const inside = parent === null ? null : { parent, previous: marker.previousSibling };
    marker.remove();
    return { nodes, inside, isEnd: marker.data === ")" };
}
function advance(seats, block) {
    const seat = seats.at(-1);
    if (seat !== undefined)
        seat.previous = block.nodes.at(-1) ?? seat.previous;
    if (block.inside !== null)
        seats.push({ ...block.inside });
    if (block.isEnd)
        seats.pop();
}
