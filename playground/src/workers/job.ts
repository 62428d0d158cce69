// Work in a worker that follows some signals, and starts again when one of them changes.

import { batch, effect, signal, type ReadonlySignal } from "@preact/signals-core";

export interface Job<Value> {
  /** What it is doing, as in "Building the automaton". */
  readonly activity: string;
  /** The outcome of the last run that ended. While `isRunning`, it is out of date. */
  readonly value: ReadonlySignal<Value | undefined>;
  readonly error: ReadonlySignal<string | undefined>;
  readonly isRunning: ReadonlySignal<boolean>;
  /** How long that run took. */
  readonly durationMs: ReadonlySignal<number>;
}

/**
 * `start` returns nothing if there is nothing to do. It depends on the signals that it reads before
 * it returns, so it must not read one after an `await`.
 */
export function job<Value>(
  activity: string,
  start: (signal: AbortSignal) => Promise<Value> | undefined,
): Job<Value> {
  const value = signal<Value>();
  const error = signal<string>();
  const isRunning = signal(false);
  const durationMs = signal(0);
  effect(() => {
    const controller = new AbortController();
    const startedAt = performance.now();
    const end = (result?: Value, message?: string): void => {
      if (controller.signal.aborted) return;
      batch(() => {
        value.value = result;
        error.value = message;
        isRunning.value = false;
        durationMs.value = performance.now() - startedAt;
      });
    };
    const running = start(controller.signal);
    if (running) {
      isRunning.value = true;
      running.then(end, (failure: unknown) => end(undefined, (failure as Error).message));
    } else {
      end();
    }
    return () => controller.abort();
  });
  return { activity, value, error, isRunning, durationMs };
}

/** What `start` returns to stay running until another job has ended. */
export function waiting(): Promise<never> {
  return new Promise(() => undefined);
}
