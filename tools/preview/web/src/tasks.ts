// Sends clicks on checkboxes to the server.

import { file, token } from "./address.js";

export interface Click {
  revision: number;
  block: number;
  checked: boolean;
}

/** Clicks go one at a time, so that they arrive in order. */
let last: Promise<unknown> = Promise.resolve();

/** Gives the reason if the click was not saved. */
export function save(click: Click): Promise<string | null> {
  const refusal = last
    .then(() => post(click))
    .catch(() => "The preview has stopped, so the click was not saved.");
  last = refusal;
  return refusal;
}

async function post(click: Click): Promise<string | null> {
  const response = await fetch("/.regreen/task", {
    method: "POST",
    headers: {
      authorization: `Bearer ${encodeURIComponent(token)}`,
      "content-type": "application/json",
    },
    body: JSON.stringify({ ...click, file: file || null }),
  });
  return response.ok ? null : response.text();
}
