// A JavaScript client for the tests of `tools/sync`. It answers each line of JSON with one.

import { createInterface } from "node:readline";

import * as Automerge from "@automerge/automerge";

let doc = Automerge.init();
let peer = Automerge.initSyncState();

const commands = {
  start: (text) => void (doc = Automerge.from({ text })),
  splice: (...splice) =>
    void (doc = Automerge.change(doc, (it) => Automerge.splice(it, ["text"], ...splice))),
  receive: (bytes) =>
    void ([doc, peer] = Automerge.receiveSyncMessage(doc, peer, Uint8Array.from(bytes))),
  send() {
    const [next, message] = Automerge.generateSyncMessage(doc, peer);
    peer = next;
    return message && [...message];
  },
  save: () => [...Automerge.save(doc)],
  textOf: (bytes) => Automerge.load(Uint8Array.from(bytes)).text,
  text: () => doc.text,
};

for await (const line of createInterface(process.stdin)) {
  const [name, ...args] = JSON.parse(line);
  console.log(JSON.stringify(commands[name](...args) ?? null));
}
