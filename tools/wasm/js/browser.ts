// The entry for browsers and bundlers, which fetches the module from beside its glue.

import init from "../generated/regreen.js";

await init();

export * from "./index.js";
