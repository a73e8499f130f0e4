// What the page knows of its own address, and where the addresses in the document lead.

export const root = required("main");

export const token = new URLSearchParams(location.search).get("token") ?? "";
/** The document's path from the first document's folder. It is empty for the first document. */
export const file = root.dataset["file"] ?? "";

export function required(tag: "main" | "output"): HTMLElement {
  const element = document.querySelector(tag);
  if (element === null) throw new Error(`the page has no <${tag}>`);
  return element;
}

/** A file that the document names: its path from the first document's folder, and its `#` part. */
export interface Local {
  path: string;
  hash: string;
}

/** `null` for an address with a scheme or a host, or without a path. */
export function local(address: string): Local | null {
  const [, written = "", hash = ""] = /^([^?#]*)[^#]*(.*)$/s.exec(address.trim()) ?? [];
  if (written === "" || /^([a-z][a-z\d+.-]*:|[/\\]{2})/i.test(written)) return null;
  const path = decoded(written);
  const names: string[] = [];
  const joined = path.startsWith("/") ? path : file.replace(/[^/]*$/, "") + path;
  for (const name of joined.split("/")) {
    if (name === ".." && names.length > 0 && names.at(-1) !== "..") names.pop();
    else if (name !== "" && name !== ".") names.push(name);
  }
  return { path: (joined.startsWith("/") ? "/" : "") + names.join("/") || ".", hash };
}

/** Where the server has that file. */
export function served({ path, hash }: Local, more: Record<string, string> = {}): string {
  const query = new URLSearchParams({ file: path, ...more, token });
  return `/?${query.toString().replaceAll("%2F", "/")}${hash}`;
}

/** Loads the page again with another value in its address. The reader's place stays. */
export function reloadWith(key: "token" | "images", value: string): void {
  const url = new URL(location.href);
  url.searchParams.set(key, value);
  history.replaceState(null, "", url);
  location.reload();
}

/** A `%` that starts no escape stands for itself. */
export function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
