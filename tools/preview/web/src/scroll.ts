// Keeps what the reader looks at in its place while the page changes.

/** This many elements from the top of the window are noted, since a change may replace some. */
const LANDMARKS = 32;

export function keepingScroll(root: Element, change: () => void): void {
  const landmarks = scrollY > 0 ? inView(root) : [];
  change();
  const survivor = landmarks.find(({ element }) => element.isConnected);
  const drift = survivor === undefined ? 0 : topOf(survivor.element) - survivor.top;
  if (Math.abs(drift) >= 1) scrollBy({ top: drift, behavior: "instant" });
}

function topOf(element: Element): number {
  return element.getBoundingClientRect().top;
}

function inView(root: Element): { element: Element; top: number }[] {
  const elements = [...root.querySelectorAll("p, li, tr, pre, h1, h2, h3, h4, h5, h6")];
  let [low, high] = [0, elements.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    const element = elements[middle];
    if (element !== undefined && topOf(element) < 0) low = middle + 1;
    else high = middle;
  }
  const noted = elements
    .slice(low, low + LANDMARKS)
    .map((element) => ({ element, top: topOf(element) }));
  const visible = noted.filter(({ top }) => top < innerHeight);
  // A long block may fill the window from above it.
  const above = elements[low - 1];
  return above === undefined ? visible : [...visible, { element: above, top: topOf(above) }];
}
