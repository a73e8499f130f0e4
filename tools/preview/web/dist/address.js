export const root = required("main");
export const token = new URLSearchParams(location.search).get("token") ?? "";
export const file = root.dataset["file"] ?? "";
export function required(tag) {
    const element = document.querySelector(tag);
    if (element === null)
        throw new Error(`the page has no <${tag}>`);
    return element;
}
export function local(address) {
    const [, written = "", hash = ""] = /^([^?#]*)[^#]*(.*)$/s.exec(address.trim()) ?? [];
    if (written === "" || /^([a-z][a-z\d+.-]*:|[/\\]{2})/i.test(written))
        return null;
    const path = decoded(written);
    const names = [];
    const joined = path.startsWith("/") ? path : file.replace(/[^/]*$/, "") + path;
    for (const name of joined.split("/")) {
        if (name === ".." && names.length > 0 && names.at(-1) !== "..")
            names.pop();
        else if (name !== "" && name !== ".")
            names.push(name);
    }
    return { path: (joined.startsWith("/") ? "/" : "") + names.join("/") || ".", hash };
}
export function served({ path, hash }, more = {}) {
    const query = new URLSearchParams({ file: path, ...more, token });
    return `/?${query.toString().replaceAll("%2F", "/")}${hash}`;
}
export function reloadWith(key, value) {
    const url = new URL(location.href);
    url.searchParams.set(key, value);
    history.replaceState(null, "", url);
    location.reload();
}
export function decoded(text) {
    try {
        return decodeURIComponent(text);
    }
    catch {
        return text;
    }
}
