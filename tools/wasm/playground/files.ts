// Reads the files that the user picks or drops.

import type { Language } from "regreen";

import { find } from "./dom.js";

/** That of a `Document`. */
const MOST_BYTES = 64 << 20;

const LANGUAGES = new Map<string, Language>([
  ["py", "python"],
  ["pyi", "python"],
  ["pyw", "python"],
  ["lam", "lambda"],
  ["rs", "rust"],
  ["md", "gfm"],
  ["markdown", "gfm"],
  ["qmd", "quarto"],
  ["json", "json"],
  ["jsonc", "jsonc"],
]);

export interface Opened {
  name: string;
  text: string;
  language: Language | undefined;
}

export function listenForFiles(
  root: HTMLElement,
  onOpen: (file: Opened) => void,
  onFailure: (message: string) => void,
): void {
  const openAll = async (files: File[]): Promise<void> => {
    for (const file of files) {
      try {
        onOpen(await read(file));
      } catch (error) {
        onFailure(`Cannot open ${file.name}: ${(error as Error).message}`);
      }
    }
  };
  const input = find<HTMLInputElement>(root, "[type=file]");
  find(root, "[name=open]").addEventListener("click", () => input.click());
  input.addEventListener("change", () => {
    void openAll([...(input.files ?? [])]);
    input.value = "";
  });
  addEventListener("dragover", (event) => {
    if (event.dataTransfer?.types.includes("Files")) event.preventDefault();
  });
  // Before the editor, which would paste the file into its text.
  const drop = (event: DragEvent): void => {
    const files = [...(event.dataTransfer?.files ?? [])];
    if (files.length === 0) return;
    event.preventDefault();
    event.stopPropagation();
    location.hash = root.id;
    void openAll(files);
  };
  addEventListener("drop", drop, { capture: true });
}

async function read(file: File): Promise<Opened> {
  if (file.size > MOST_BYTES) throw new Error(`a document holds ${MOST_BYTES >> 20} MiB`);
  const bytes = await file.arrayBuffer();
  const language = LANGUAGES.get(file.name.split(".").at(-1)?.toLowerCase() ?? "");
  try {
    const text = new TextDecoder("utf-8", { fatal: true }).decode(bytes);
    return { name: file.name, text, language };
  } catch (cause) {
    throw new Error("it is not UTF-8", { cause });
  }
}
