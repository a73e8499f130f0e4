import { file, token } from "./address.js";
import { showProblem } from "./banner.js";
import { identity, shareToken } from "./tabs.js";
const RECONNECT_MS = 1000;
const STOPPED = "The preview has stopped. Start it again: this page goes on if the port is the same, and " +
    "otherwise open the address that it prints.";
const RESTARTED = "The preview was started again. To tick boxes and follow links, open the address that it printed.";
export function listen(revision, take) {
    const query = new URLSearchParams({ identity, token });
    if (file !== "")
        query.set("file", file);
    if (revision() !== null)
        query.set("revision", String(revision()));
    const socket = new WebSocket(`ws://${location.host}/.regreen/events?${query.toString()}`);
    let [wasLive, advice, ending] = [false, "", STOPPED];
    socket.onmessage = (event) => {
        const message = JSON.parse(event.data);
        if ("refusal" in message) {
            ending = message.refusal;
            return;
        }
        wasLive = true;
        if (message.hasToken !== undefined)
            shareToken(message.hasToken);
        if (message.hasToken === false && token !== "")
            advice = RESTARTED;
        take(message);
        showProblem(message.problem ?? advice);
    };
    socket.onclose = () => {
        shareToken(false);
        setTimeout(() => listen(revision, take), wasLive ? 0 : RECONNECT_MS);
        if (!wasLive)
            showProblem(ending);
    };
}
