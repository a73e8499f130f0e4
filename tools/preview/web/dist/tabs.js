import { reloadWith, root, token } from "./address.js";
export const identity = root.dataset["identity"] ?? "";
const tabs = new BroadcastChannel(identity);
let isCurrent = false;
export function shareToken(isKnown) {
    isCurrent = isKnown;
    tabs.postMessage(isCurrent ? token : null);
}
tabs.onmessage = ({ data }) => {
    if (data === null && isCurrent)
        tabs.postMessage(token);
    if (data !== null && token !== "" && data !== token)
        reloadWith("token", data);
};
shareToken(false);
