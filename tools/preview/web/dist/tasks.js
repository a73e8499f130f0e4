import { file, token } from "./address.js";
let last = Promise.resolve();
export function save(click) {
    const refusal = last
        .then(() => post(click))
        .catch(() => "The preview has stopped, so the click was not saved.");
    last = refusal;
    return refusal;
}
async function post(click) {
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
