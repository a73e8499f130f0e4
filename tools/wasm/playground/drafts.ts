// The user's own texts. Typing in a sample or opening a file starts one, and only Discard ends it.

import type { EditorState, Text } from "@codemirror/state";
import type { Language } from "regreen";

import { keysFrom, recall, remember } from "./storage.js";

export interface Draft {
  key: string;
  name: string;
  language: Language;
  /** With the selection and the history of undo. */
  state: EditorState;
}

interface Saved {
  name: string;
  language: Language;
  text: string;
  /** Differs for each save. */
  version: string;
}

export class Drafts {
  readonly all: Draft[] = [];
  /** What this tab last read or wrote of each. */
  private readonly known = new Map<Draft, { text: Text; language: Language; version: string }>();

  constructor(stateOf: (text: string) => EditorState) {
    for (const key of keysFrom("draft ")) {
      const saved = recall<Saved>(key);
      if (typeof saved?.text !== "string") continue;
      const { name, language, version } = saved;
      const draft = { key, name, language, state: stateOf(saved.text) };
      this.all.push(draft);
      this.known.set(draft, { text: draft.state.doc, language, version });
    }
  }

  add(name: string, language: Language, state: EditorState): Draft {
    const draft = { key: `draft ${stamp()}`, name: this.unused(name), language, state };
    this.all.push(draft);
    return draft;
  }

  remove(draft: Draft): void {
    this.all.splice(this.all.indexOf(draft), 1);
    if (!this.isChangedElsewhere(draft)) remember(draft.key, undefined);
    this.known.delete(draft);
  }

  save(): void {
    for (const draft of this.all) {
      const { language, state } = draft;
      const known = this.known.get(draft);
      if (known?.text === state.doc && known.language === language) continue;
      // Both tabs' texts stay.
      if (this.isChangedElsewhere(draft)) {
        [draft.key, draft.name] = [`draft ${stamp()}`, this.unused(draft.name)];
      }
      const saved = { name: draft.name, language, text: state.doc.toString(), version: stamp() };
      remember(draft.key, saved satisfies Saved);
      this.known.set(draft, { text: state.doc, language, version: saved.version });
    }
  }

  private isChangedElsewhere(draft: Draft): boolean {
    const version = recall<Saved>(draft.key)?.version;
    return version !== undefined && version !== this.known.get(draft)?.version;
  }

  private unused(name: string): string {
    for (let copy = 1; ; copy++) {
      const candidate = copy === 1 ? name : `${name} (${copy})`;
      if (this.all.every((draft) => draft.name !== candidate)) return candidate;
    }
  }
}

/** Unique, and sorted by time. */
function stamp(): string {
  return `${Date.now()} ${Math.random()}`;
}
