// The symbols of a match in a row. A sign under each says what it is now.

import { effect, type ReadonlySignal } from "@preact/signals-core";
import { escaped } from "../spelling.ts";
import { fill, h } from "../ui/dom.ts";
import type { Frame } from "./frame.ts";

/** How many symbols are shown before and after the one that was read last. */
const [BEHIND, AHEAD] = [14, 8];

export function tape(frame: ReadonlySignal<Frame | undefined>): HTMLElement {
  const element = h("div", { class: "tape", "aria-hidden": "true" });
  effect(() => {
    fill(element, frame.value ? row(frame.value) : []);
    // A narrow screen has no room for the whole row.
    const head = element.querySelector<HTMLElement>(".head");
    element.scrollLeft = (head?.offsetLeft ?? 0) - 0.7 * element.clientWidth;
  });
  return element;
}

function row(frame: Frame): HTMLElement[] {
  const first = Math.max(frame.stepIndex - BEHIND, 0);
  const end = Math.min(frame.stepIndex + AHEAD + 1, frame.match.steps.length);
  const cells = Array.from({ length: end - first }, (_, index) => cell(frame, first + index));
  const more = (): HTMLElement => h("span", { class: "more" }, "…");
  return [
    ...(first > 0 ? [more()] : []),
    ...cells,
    ...(end < frame.match.steps.length ? [more()] : []),
  ];
}

/** The symbol that leads to the step at `index`. The start has an arrow in its place. */
function cell(frame: Frame, index: number): HTMLElement {
  const [kind, sign] = role(frame, index);
  const isGap = frame.followsGap(index);
  const text = index === 0 ? "→" : isGap ? "…" : escaped(frame.symbol(index)).replace(" ", "␣");
  const offset = frame.match.steps[index]?.offset;
  const isHead = frame.hasBackedUp ? offset === frame.step.best?.end : index === frame.stepIndex;
  const classes = `cell ${kind}${index === 0 ? " start" : ""}${isHead ? " head" : ""}`;
  return h("span", { class: classes }, h("code", {}, text), h("small", {}, sign));
}

function role(frame: Frame, index: number): [kind: string, sign: string] {
  const step = frame.match.steps[index];
  if (!step || index > frame.stepIndex) return ["unread", ""];
  if (step.isStuck) return ["stuck", "✕"];
  const end = frame.step.best?.end ?? -1;
  const counts = !frame.match.isWord || index === frame.stepIndex;
  if (step.offset === end && counts) return ["accepted", "✓"];
  if (frame.hasBackedUp && step.offset > end) return ["returned", "↩"];
  return ["read", ""];
}
