const STEP = 32;
const CONTEXT = 80;
let owed = null;
export function keepingScroll(root, change) {
    const debt = owed !== null && Math.abs(scrollY - owed.reached) < 1 ? owed.place : null;
    owed = null;
    if (debt === null && scrollY === 0)
        return change();
    const old = textsIn(root);
    const place = debt ?? { marks: marksIn(root, old), scroll: scrollY };
    change();
    let wanted = place.scroll;
    let texts;
    for (const mark of place.marks) {
        const point = mark.node.isConnected ? mark : heirOf(mark, (texts ??= textsIn(root)), old);
        const top = point === null ? null : topOf(point);
        if (top === null)
            continue;
        wanted = top - mark.top + scrollY;
        break;
    }
    if (Math.abs(wanted - scrollY) >= 1)
        scrollTo({ top: wanted, behavior: "instant" });
    if (wanted - scrollY >= 1)
        owed = { place, reached: scrollY };
}
function textsIn(root) {
    const walker = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
    const texts = new Map();
    for (let position = 0; walker.nextNode() !== null;) {
        const node = walker.currentNode;
        texts.set(node, position);
        position += node.length;
    }
    return texts;
}
function marksIn(root, texts) {
    const [nodes, text] = [[...texts.keys()].filter((it) => it.data.trim() !== ""), root.textContent];
    const marks = [];
    const note = (node, offset) => {
        const [top, position] = [topOf({ node, offset }), (texts.get(node) ?? 0) + offset];
        const words = text.slice(position, position + CONTEXT);
        if (top !== null)
            marks.push({ node, offset, top, position, words });
        return top;
    };
    const isBelow = (y, node, offset) => {
        const top = node && topOf({ node, offset: offset ?? node.data.trimEnd().length - 1 });
        return typeof top === "number" ? top >= y : null;
    };
    const firstBelow = (y) => first(nodes.length, (it) => isBelow(y, nodes[it]));
    for (let y = 0; y < innerHeight;) {
        const node = nodes[firstBelow(y)];
        if (node === undefined)
            break;
        const offset = first(node.length, (it) => isBelow(y, node, it));
        y = Math.max(y, note(node, offset) ?? y) + STEP;
    }
    const above = nodes[firstBelow(0) - 1];
    if (above !== undefined)
        note(above, 0);
    return marks;
}
function first(length, isPast) {
    let [low, high, found] = [0, length, length];
    while (low < high) {
        const middle = (low + high) >> 1;
        let [probe, answer] = [middle, isPast(middle)];
        while (answer === null && ++probe < high)
            answer = isPast(probe);
        if (answer === false)
            low = probe + 1;
        else
            [high, found] = [middle, answer === null ? found : probe];
    }
    return found;
}
function heirOf(mark, texts, old) {
    const fresh = [...texts].filter(([node]) => !old.has(node));
    const text = fresh.map(([node]) => node.data).join("");
    let best = null;
    let [index, start] = [0, 0];
    for (let at = text.indexOf(mark.words); at >= 0; at = text.indexOf(mark.words, at + 1)) {
        let entry = fresh[index];
        for (; entry !== undefined && at >= start + entry[0].length; entry = fresh[++index]) {
            start += entry[0].length;
        }
        if (entry === undefined)
            break;
        const point = { node: entry[0], offset: at - start };
        const distance = Math.abs(entry[1] + point.offset - mark.position);
        if (best === null || distance < best.distance)
            best = { point, distance };
    }
    return best?.point ?? null;
}
function topOf({ node, offset }) {
    if (offset >= node.length || node.parentElement?.checkVisibility() !== true)
        return null;
    const range = new Range();
    range.setStart(node, offset);
    range.setEnd(node, offset + 1);
    return range.getClientRects()[0]?.top ?? null;
}
