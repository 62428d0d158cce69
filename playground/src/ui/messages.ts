// lexgen's messages as elements, and the sign that work is under way.

import { computed, effect, signal } from "@preact/signals-core";
import type { Job } from "../workers/job.ts";
import { loading } from "../workers/remote.ts";
import { h, live, type Child } from "./dom.ts";

/** How long work may take before the page says so. */
const SILENCE_MS = 200;

/** A message whose parts between backticks are code. */
export function prose(message: string): Child[] {
  const parts = message.split("`");
  // The user's own text may have a backtick.
  if (parts.length % 2 === 0) return [message];
  return parts.map((part, index) => (index % 2 === 1 ? h("code", {}, part) : part));
}

/** Why there is no result. */
export function refusal(message: string): HTMLElement {
  // A report in the style of rustc has to keep its columns.
  if (/^(error|warning)\b/.test(message)) return h("pre", { class: "refusal" }, message);
  const lines = message.split("\n").map((line) => line.replace(/^\w/, (c) => c.toUpperCase()));
  return h("div", { class: "refusal" }, ...lines.map((line) => h("p", {}, ...prose(line))));
}

export function hint(...children: Child[]): HTMLElement {
  return h("p", { class: "hint" }, ...children);
}

/**
 * Wraps what shows the results of `jobs`. While one runs, those are out of date. If that lasts,
 * they fade, and a line says what is being done and for how long.
 */
export function withProgress(jobs: Job<unknown>[], ...children: Child[]): HTMLElement {
  const activity = computed(() => jobs.find((job) => job.isRunning.value)?.activity);
  const isBusy = computed(() => activity.value !== undefined);
  const elapsedMs = signal(0);
  const progress = live(h("div", { class: "progress", role: "status" }), () => {
    if (activity.value === undefined || elapsedMs.value === 0) return [];
    const seconds = Math.floor(elapsedMs.value / 1000);
    const time = h("span", { "aria-hidden": "true" }, seconds > 0 && `${seconds} s`);
    return [
      h("span", { class: "spinner" }),
      `${loading.value.length > 0 ? "Loading" : activity.value}…`,
      time,
    ];
  });
  const results = h("div", { class: "results" }, ...children);
  effect(() => {
    results.ariaBusy = String(isBusy.value);
    elapsedMs.value = 0;
    if (!isBusy.value) return undefined;
    const start = performance.now();
    const timer = setInterval(() => (elapsedMs.value = performance.now() - start), SILENCE_MS);
    return () => clearInterval(timer);
  });
  effect(() => void results.classList.toggle("faded", elapsedMs.value > 0));
  return h("div", { class: "with-progress" }, results, progress);
}
