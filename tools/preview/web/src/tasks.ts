// Sends clicks on checkboxes to the server.

export interface Click {
  revision: number;
  block: number;
  checked: boolean;
}

const token = new URLSearchParams(location.search).get("token") ?? "";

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
    body: JSON.stringify(click),
  });
  return response.ok ? null : response.text();
}
