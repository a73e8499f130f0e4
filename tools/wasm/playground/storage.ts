// What the browser keeps of the page. It may refuse, or be full.

const PREFIX = "regreen ";

/** What it has refused, which lasts only as long as the page. */
const unsaved = new Map<string, string>();

/** The tab's own storage lasts through a reload; the shared one also through closing the tab. */
type Scope = "sessionStorage" | "localStorage";

/** `undefined` removes the entry. */
export function remember(key: string, value: unknown, scope: Scope = "localStorage"): void {
  unsaved.delete(key);
  try {
    if (value === undefined) window[scope].removeItem(PREFIX + key);
    else window[scope].setItem(PREFIX + key, JSON.stringify(value));
  } catch {
    if (value !== undefined) unsaved.set(key, JSON.stringify(value));
  }
}

export function recall<T>(key: string, scope: Scope = "localStorage"): T | undefined {
  try {
    const json = unsaved.get(key) ?? window[scope].getItem(PREFIX + key);
    return json === null ? undefined : (JSON.parse(json) as T);
  } catch {
    return undefined;
  }
}

/** The keys of the shared storage that start with `start`, sorted. */
export function keysFrom(start: string): string[] {
  try {
    const keys = Object.keys(localStorage).filter((key) => key.startsWith(PREFIX + start));
    return keys.map((key) => key.slice(PREFIX.length)).sort();
  } catch {
    return [];
  }
}

/** Calls `save` whenever the page may be about to go. If not all was kept, the browser asks first. */
export function beforeLeaving(save: () => void): void {
  document.addEventListener("visibilitychange", save);
  addEventListener("beforeunload", (event) => {
    save();
    if (unsaved.size > 0) event.preventDefault();
  });
}
