// A new server has a new token. A page that has it tells the other pages of the same preview: when it
// finds that out, and when one of them loads or asks, which it does by sending `null`.

import { reloadWith, root, token } from "./address.js";

export const identity = root.dataset["identity"] ?? "";

const tabs = new BroadcastChannel(identity);
let isCurrent = false;

/** Takes note of whether the page's token is known to be the server's. */
export function shareToken(isKnown: boolean): void {
  isCurrent = isKnown;
  tabs.postMessage(isCurrent ? token : null);
}

tabs.onmessage = ({ data }: MessageEvent<string | null>): void => {
  if (data === null && isCurrent) tabs.postMessage(token);
  if (data !== null && token !== "" && data !== token) reloadWith("token", data);
};
shareToken(false);
