import { required } from "./address.js";
const REFUSAL_MS = 6000;
const banner = required("output");
let problem = banner.textContent;
let refusal = null;
export function showProblem(text) {
    problem = text;
    show();
}
export function showRefusal(text) {
    clearTimeout(refusal?.timer);
    refusal = text === null ? null : { text, timer: setTimeout(() => showRefusal(null), REFUSAL_MS) };
    show();
}
function show() {
    const text = refusal?.text ?? problem;
    if (banner.textContent !== text)
        banner.textContent = text;
}
