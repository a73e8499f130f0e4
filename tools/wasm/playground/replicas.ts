// The second view: two replicas, and the connection between them.

import wasmUrl from "@automerge/automerge/automerge.wasm?url";
import * as Automerge from "@automerge/automerge/slim";

import { find } from "./dom.js";
import { Replica, type Shared } from "./replica.js";
import { todo } from "./samples.js";

export async function startReplicas(root: HTMLElement): Promise<void> {
  await Automerge.initializeWasm(wasmUrl);
  const offline = find<HTMLInputElement>(root, "[name=offline]");
  const open = (name: string, shared: Shared): Replica => {
    const template = find<HTMLTemplateElement>(document, "#replica");
    const pane = find(document.importNode(template.content, true), "section");
    find(root, ".panes").append(pane);
    return new Replica(pane, name, shared, sync);
  };
  const first = Automerge.from({ text: todo });
  const [laptop, phone] = [open("Laptop", first), open("Phone", Automerge.clone(first))];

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
