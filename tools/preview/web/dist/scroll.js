const LANDMARKS = 32;
let owed = null;
export function keepingScroll(root, change) {
    const debt = owed !== null && Math.abs(scrollY - owed.reached) < 1 ? owed.wanted : null;
    const before = debt ?? scrollY;
    const landmarks = debt === null && scrollY > 0 ? inView(root) : [];
    change();
    if (before === 0)
        return;
    const survivor = landmarks.find(({ element }) => element.isConnected);
    const wanted = survivor ? topOf(survivor.element) - survivor.top + scrollY : before;
    if (Math.abs(wanted - scrollY) >= 1)
        scrollTo({ top: wanted, behavior: "instant" });
    owed = wanted - scrollY >= 1 ? { wanted, reached: scrollY } : null;
}
function topOf(element) {
    return element.getBoundingClientRect().top;
}
function inView(root) {
    const elements = [...root.querySelectorAll("p, li, tr, pre, h1, h2, h3, h4, h5, h6")];
    let [low, high] = [0, elements.length];
    while (low < high) {
        const middle = (low + high) >> 1;
        const element = elements[middle];
        if (element !== undefined && topOf(element) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    const noted = elements
        .slice(low, low + LANDMARKS)
        .map((element) => ({ element, top: topOf(element) }));
    const visible = noted.filter(({ top }) => top < innerHeight);
    const above = elements[low - 1];
    return above === undefined ? visible : [...visible, { element: above, top: topOf(above) }];
}
