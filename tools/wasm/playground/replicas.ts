// The second view: two replicas, and the connection between them.

import wasmUrl from "@automerge/automerge/automerge.wasm?url";
import * as Automerge from "@automerge/automerge/slim";

import type { Shared } from "./boxes.js";
import { find } from "./dom.js";
import { Replica } from "./replica.js";
import { todo } from "./samples.js";
import { beforeLeaving, recall, remember } from "./storage.js";

/** Both sides' histories in Base64, and whether they were offline. */
type Saved = [string, string, boolean];

export async function startReplicas(root: HTMLElement): Promise<void> {
  await Automerge.initializeWasm(wasmUrl);
  const offline = find<HTMLInputElement>(root, "[name=offline]");
  const open = (name: string, shared: Shared): Replica => {
    const template = find<HTMLTemplateElement>(document, "#replica");
    const pane = find(document.importNode(template.content, true), "section");
    find(root, ".panes").append(pane);
    return new Replica(pane, name, shared, sync);
  };
  const saved = recall<Saved>("replicas", "sessionStorage");
  const first = saved === undefined ? Automerge.from({ text: todo }) : decode(saved[0]);
  const second = saved === undefined ? Automerge.clone(first) : decode(saved[1]);
  const [laptop, phone] = [open("Laptop", first), open("Phone", second)];
  offline.checked = saved?.[2] ?? false;
  beforeLeaving(() => {
    const now: Saved = [encode(laptop.shared), encode(phone.shared), offline.checked];
    remember("replicas", now, "sessionStorage");
  });

  function sync(): void {
    for (let isBusy = !offline.checked; isBusy;) {
      isBusy = [send(laptop, phone), send(phone, laptop)].includes(true);
    }
    const heads = ({ shared }: Replica): string => Automerge.getHeads(shared).join();
    const status = find(root, "#connection");
    status.textContent = heads(laptop) === heads(phone) ? "In sync" : "Apart";
    status.className = heads(laptop) === heads(phone) ? "" : "apart";
  }
  offline.addEventListener("change", sync);
  sync();
}

/** Says whether there was anything to send. */
function send(from: Replica, to: Replica): boolean {
  const message = from.nextMessage();
  if (message !== null) to.receive(message);
  return message !== null;
}

function encode(shared: Shared): string {
  return btoa(Array.from(Automerge.save(shared), (byte) => String.fromCharCode(byte)).join(""));
}

function decode(base64: string): Shared {
  return Automerge.load(Uint8Array.from(atob(base64), (it) => it.charCodeAt(0)));
}
