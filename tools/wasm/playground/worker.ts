// The worker's end of `background.ts`.

import type { Answer, Request } from "./background.js";

// Messages that came during a static import's top-level `await` would find no listener.
const loading = import("./jobs.js");

async function answer({ name, input, rest }: Request): Promise<Answer> {
  try {
    const jobs = (await loading).jobs as Record<typeof name, (...all: unknown[]) => unknown>;
    return { result: jobs[name](input, ...rest) };
  } catch (error) {
    return { failure: (error as Error).message };
  }
}

addEventListener("message", ({ data }: MessageEvent<Request>) => {
  void answer(data).then((it) => postMessage(it));
});
