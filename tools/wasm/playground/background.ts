// Runs jobs in a worker. Only the latest counts, so none waits behind a text that has since changed.

import type { Input, jobs } from "./jobs.js";
import type { Source } from "./rows.js";

type Jobs = typeof jobs;
type Rest<Name extends keyof Jobs> = Parameters<Jobs[Name]> extends [Input, ...infer R] ? R : never;

export interface Request {
  name: keyof Jobs;
  input: Input;
  rest: unknown[];
}

export type Answer<Result = unknown> = { result: Result } | { failure: string };

/** How long a job that is no longer wanted may go on. Stopping it costs a new worker. */
const PATIENCE = 700;

export class Background {
  private worker: Worker | null = null;
  private isBusy = false;
  private listener: ((answer: Answer) => void) | null = null;
  private waiting: (() => void) | null = null;
  private timer: number | undefined;
  private deadline: number | undefined;

  /** A job starts after `pause` milliseconds without a newer one. */
  constructor(private readonly pause: number) {}

  /** `onAnswer` is never called if another job is asked for first, or after `cancel`. */
  run<Name extends keyof Jobs>(
    name: Name,
    { doc: { language }, text }: Source,
    rest: Rest<Name>,
    onAnswer: (answer: Answer<ReturnType<Jobs[Name]>>) => void,
  ): void {
    this.cancel();
    const start = (): void => {
      this.isBusy = true;
      this.listener = onAnswer as (answer: Answer) => void;
      const input = { language, text: text.toString().toWellFormed() };
      (this.worker ??= this.spawn()).postMessage({ name, input, rest } satisfies Request);
    };
    this.timer = window.setTimeout(() => {
      if (this.isBusy) this.waiting = start;
      else start();
    }, this.pause);
  }

  cancel(): void {
    clearTimeout(this.timer);
    this.listener = this.waiting = null;
    if (this.isBusy) this.deadline ??= window.setTimeout(() => this.stop("overtaken"), PATIENCE);
  }

  private spawn(): Worker {
    const worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
    worker.onmessage = ({ data }: MessageEvent<Answer>): void => this.finish(data);
    worker.onerror = (): void => this.stop("the worker did not start; reload the page");
    return worker;
  }

  private stop(failure: string): void {
    this.worker?.terminate();
    this.worker = null;
    this.finish({ failure });
  }

  private finish(answer: Answer): void {
    const { listener, waiting } = this;
    clearTimeout(this.deadline);
    this.deadline = undefined;
    this.isBusy = false;
    this.listener = this.waiting = null;
    listener?.(answer);
    waiting?.();
  }
}
