// The first view's controls, which choose the text and its language.

import type { EditorState } from "@codemirror/state";
import type { Language } from "regreen";

import { find } from "./dom.js";
import { type Draft, Drafts } from "./drafts.js";
import { listenForFiles } from "./files.js";
import { sample } from "./samples.js";
import { beforeLeaving, recall, remember } from "./storage.js";
import { Workbench } from "./workbench.js";

export function startParser(root: HTMLElement): void {
  const language = find<HTMLSelectElement>(root, "[name=language]");
  const choice = find<HTMLSelectElement>(root, "[name=text]");
  const discard = find(root, "[name=discard]");
  const notice = find(root, "#notice");
  const chosenLanguage = (): Language => language.value as Language;

  /** There is none while a sample is as it came. */
  let draft: Draft | undefined;
  const workbench = new Workbench(root, follow);
  const drafts = new Drafts((text) => workbench.stateOf(text));

  function follow(state: EditorState, isEdited: boolean): void {
    if (draft !== undefined) draft.state = state;
    else if (isEdited) list((draft = drafts.add("Your text", chosenLanguage(), state)));
  }

  /** Shows a draft, or else the chosen sample. */
  function open(next: Draft | undefined): void {
    draft = next;
    notice.textContent = "";
    if (next !== undefined) language.value = next.language;
    list(next);
    const state = next?.state ?? workbench.stateOf(sample(chosenLanguage(), Number(choice.value)));
    workbench.open(state, chosenLanguage());
  }

  function list(chosen: Draft | undefined): void {
    const [group, { value }] = [find(choice, "#drafts"), choice];
    group.replaceChildren(...drafts.all.map(({ name, key }) => new Option(name, key)));
    group.hidden = drafts.all.length === 0;
    choice.value = chosen?.key ?? value;
    if (choice.selectedIndex < 0) choice.value = "0";
    discard.hidden = chosen === undefined;
  }

  language.addEventListener("change", () => {
    if (draft !== undefined) draft.language = chosenLanguage();
    open(draft);
    if (draft === undefined) return;
    const name = language.selectedOptions[0]?.text;
    notice.textContent = `Your text is now read as ${name}. The samples are under Text.`;
  });
  choice.addEventListener("change", () => open(drafts.all.find(({ key }) => key === choice.value)));
  discard.addEventListener("click", () => {
    if (draft === undefined || !confirm(`Discard “${draft.name}”? This cannot be undone.`)) return;
    drafts.remove(draft);
    open(undefined);
    choice.focus();
  });
  listenForFiles(
    root,
    (file) => {
      open(drafts.add(file.name, file.language ?? chosenLanguage(), workbench.stateOf(file.text)));
    },
    (message) => (notice.textContent = message),
  );
  beforeLeaving(() => {
    drafts.save();
    list(draft);
    remember("choice", [language.value, choice.value], "sessionStorage");
  });

  const last = recall<[string, string]>("choice", "sessionStorage");
  if (last !== undefined) [language.value, choice.value] = last;
  open(drafts.all.find(({ key }) => key === last?.[1]));
}
