// Listens to the server, and finds it again after a restart.

import { file, token } from "./address.js";
import { showProblem } from "./banner.js";
import type { Patch } from "./blocks.js";
import { identity, shareToken } from "./tabs.js";

export interface News {
  revision: number;
  /** Why the file cannot be read. */
  problem: string | null;
  patches: Patch[];
  /** For each box that can be ticked, the block by which the server knows it. */
  tasks: number[];
  /** The paths of the media that have changed. */
  media: string[];
  /** In the first message: whether the page's token is the server's. */
  hasToken?: boolean;
}

const RECONNECT_MS = 1000;
const STOPPED =
  "The preview has stopped. Start it again: this page goes on if the port is the same, and " +
  "otherwise open the address that it prints.";
const RESTARTED =
  "The preview was started again. To tick boxes and follow links, open the address that it printed.";

/**
 * `revision` gives what the page shows, or `null` to ask for all of it.
 * Not an `EventSource`: six tabs of those would use up the browser's connections to the server.
 */
export function listen(revision: () => number | null, take: (news: News) => void): void {
  const query = new URLSearchParams({ identity, token });
  if (file !== "") query.set("file", file);
  if (revision() !== null) query.set("revision", String(revision()));
  const socket = new WebSocket(`ws://${location.host}/.regreen/events?${query.toString()}`);
  let [wasLive, advice, ending] = [false, "", STOPPED];
  socket.onmessage = (event: MessageEvent<string>): void => {
    const message = JSON.parse(event.data) as News | { refusal: string };
    if ("refusal" in message) {
      ending = message.refusal;
      return;
    }
    wasLive = true;
    if (message.hasToken !== undefined) shareToken(message.hasToken);
    if (message.hasToken === false && token !== "") advice = RESTARTED;
    take(message);
    showProblem(message.problem ?? advice);
  };
  // A socket also closes when the page falls behind, or the reader leaves it and comes back.
  socket.onclose = (): void => {
    shareToken(false);
    setTimeout(() => listen(revision, take), wasLive ? 0 : RECONNECT_MS);
    if (!wasLive) showProblem(ending);
  };
}
