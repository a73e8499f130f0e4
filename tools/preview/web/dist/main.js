import { Blocks } from "./blocks.js";
import { anchorHeadings } from "./headings.js";
import { Images } from "./images.js";
import { keepingScroll } from "./scroll.js";
import { save } from "./tasks.js";
const RECONNECT_MS = 1000;
const REFUSAL_MS = 6000;
const root = required("main");
const banner = required("output");
const images = new Images();
const blocks = new Blocks(root, images);
let revision = Number(root.dataset["revision"]);
let problem = banner.textContent;
let refusal = null;
function required(tag) {
    const element = document.querySelector(tag);
    if (element === null)
        throw new Error(`the page has no <${tag}>`);
    return element;
}
function showBanner() {
    const text = refusal?.text ?? problem;
    if (banner.textContent !== text)
        banner.textContent = text;
}
function refuse(text) {
    clearTimeout(refusal?.timer);
    const timer = setTimeout(() => {
        refusal = null;
        showBanner();
    }, REFUSAL_MS);
    refusal = { text, timer };
    showBanner();
}
function finish() {
    anchorHeadings(root);
    for (const element of root.querySelectorAll("math [data-style]")) {
        element.style.cssText = element.dataset["style"] ?? "";
        element.removeAttribute("data-style");
    }
    for (const image of root.querySelectorAll("img:is([width], [height]):not([style])")) {
        for (const side of ["width", "height"]) {
            const length = image.getAttribute(side) ?? "";
            if (/^[\d.]+[a-z]+$/.test(length))
                image.style[side] = length;
        }
    }
}
function patch(patches) {
    const focused = document.activeElement;
    const box = focused instanceof HTMLInputElement ? blocks.indexOf(focused) : null;
    keepingScroll(root, () => {
        blocks.apply(patches);
        finish();
    });
    const heir = box === null || focused?.isConnected ? null : blocks.find(box, "input");
    if (heir instanceof HTMLElement)
        heir.focus({ preventScroll: true });
}
function connect() {
    const since = blocks.isEmpty ? "" : `?revision=${revision}`;
    const socket = new WebSocket(`ws://${location.host}/.regreen/events${since}`);
    socket.onmessage = (event) => {
        const message = JSON.parse(event.data);
        if (message.patches.length > 0)
            patch(message.patches);
        images.reload(message.media);
        [revision, problem] = [message.revision, message.problem ?? ""];
        showBanner();
    };
    socket.onclose = () => {
        setTimeout(connect, RECONNECT_MS);
        problem = "The preview has stopped. This page goes on when it is back.";
        showBanner();
    };
}
root.addEventListener("change", ({ target: box }) => {
    if (!(box instanceof HTMLInputElement))
        return;
    void save({ revision, block: blocks.indexOf(box), checked: box.checked }).then((reason) => {
        if (reason === null)
            return;
        box.checked = box.defaultChecked;
        refuse(reason);
    });
});
finish();
connect();
