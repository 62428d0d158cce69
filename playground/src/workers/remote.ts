// Calls into a worker, one at a time. Running WebAssembly cannot be interrupted, so a call is
// cancelled by replacing the worker. That also happens after a trap, and at a time limit.

import { signal as newSignal } from "@preact/signals-core";
import type { Reply, Request } from "./protocol.ts";

/** How long a cancelled call may still take in all. A quick one is not worth a new worker. */
export const PATIENCE_MS = 250;
const WATCH_MS = 25;

/** The workers that are being downloaded or started. */
export const loading = newSignal<object[]>([]);

export interface CallOptions {
  /** Cancels the call, whose promise then never settles. */
  signal: AbortSignal;
  /** Takes the place of `PATIENCE_MS`. It is asked again and again. */
  patienceMs?: () => number;
  timeLimit?: { ms: number; message: string };
}

type Method = (...parameters: never[]) => unknown;
type Methods<Api> = { [Name in keyof Api & string]: Api[Name] extends Method ? Api[Name] : never };

interface Call extends CallOptions {
  request: Request;
  resolve: (value: unknown) => void;
  reject: (error: Error) => void;
  timer?: ReturnType<typeof setInterval>;
}

export class Remote<Api> {
  readonly #start: () => Promise<Worker>;
  #worker: Worker | undefined;
  #waiting: Call[] = [];
  #running: Call | undefined;

  /** `start` makes a worker that calls `serve`. It is not called before the first call. */
  constructor(start: () => Promise<Worker>) {
    this.#start = start;
  }

  call<Name extends keyof Methods<Api>>(
    options: CallOptions,
    method: Name,
    ...parameters: Parameters<Methods<Api>[Name]>
  ): Promise<Awaited<ReturnType<Methods<Api>[Name]>>> {
    return new Promise((resolve, reject) => {
      const request = { method, parameters };
      const settle = { resolve: resolve as Call["resolve"], reject };
      this.#waiting.push({ ...options, ...settle, request });
      this.#nextSoon();
    });
  }

  /** Not at once, since the edit that is being dealt with may still cancel the next call. */
  #nextSoon(): void {
    queueMicrotask(() => void this.#next());
  }

  async #next(): Promise<void> {
    this.#waiting = this.#waiting.filter((call) => !call.signal.aborted);
    const call = this.#running ? undefined : this.#waiting.shift();
    if (!call) return;
    this.#running = call;
    try {
      this.#worker ??= await this.#newWorker();
      this.#worker.postMessage(call.request);
    } catch (error) {
      this.#replace(notLoaded(String(error)));
    }
  }

  async #newWorker(): Promise<Worker> {
    loading.value = [...loading.peek(), this];
    const worker = await this.#start();
    worker.onmessage = ({ data }: MessageEvent<Reply>) => this.#receive(data);
    // An error of the network has no message.
    worker.onerror = (event: Partial<ErrorEvent>) => this.#replace(notLoaded(event.message));
    return worker;
  }

  #receive(reply: Reply): void {
    const call = this.#running;
    if (!call) return;
    switch (reply.kind) {
      case "started":
        this.#endLoading();
        this.#watch(call);
        break;
      case "answer":
        this.#finish(() => call.resolve(reply.value));
        break;
      case "refusal":
        this.#finish(() => call.reject(new Error(reply.message)));
        break;
      case "trap":
        this.#replace(
          `this work crashed: ${reply.message}\n` +
            "help: it may need more memory or a deeper stack than a browser gives; " +
            "nothing is lost, and the next edit starts afresh",
        );
    }
  }

  /** Ends a call that is cancelled and out of patience, or that passes its time limit. */
  #watch(call: Call): void {
    const { signal, timeLimit, patienceMs } = call;
    const start = performance.now();
    call.timer = setInterval(() => {
      const elapsedMs = performance.now() - start;
      if (signal.aborted && elapsedMs > (patienceMs?.() ?? PATIENCE_MS)) this.#replace("cancelled");
      else if (timeLimit && elapsedMs > timeLimit.ms) this.#replace(timeLimit.message);
    }, WATCH_MS);
  }

  /** Drops the worker, and fails the running call. The next call starts a new worker. */
  #replace(message: string): void {
    if (this.#worker) {
      this.#worker.onmessage = this.#worker.onerror = null;
      this.#worker.terminate();
    }
    this.#worker = undefined;
    this.#endLoading();
    const call = this.#running;
    this.#finish(() => call?.reject(new Error(message)));
  }

  #endLoading(): void {
    if (loading.peek().includes(this)) loading.value = loading.peek().filter((one) => one !== this);
  }

  #finish(settle: () => void): void {
    const call = this.#running;
    this.#running = undefined;
    clearInterval(call?.timer);
    if (call && !call.signal.aborted) settle();
    this.#nextSoon();
  }
}

function notLoaded(cause: string | undefined): string {
  const reason = cause === undefined ? "" : `: ${cause}`;
  return `a part of the playground did not load${reason}\nhelp: check the connection, and reload`;
}
