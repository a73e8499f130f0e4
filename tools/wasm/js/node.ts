// The entry for Node, which reads the module from the disk.

import { readFileSync } from "node:fs";

import { initSync } from "../generated/regreen.js";

initSync({ module: readFileSync(new URL("../generated/regreen_bg.wasm", import.meta.url)) });

export * from "./index.js";
