// The diagram of a stage, with the stepper under it.

import { computed, effect } from "@preact/signals-core";
import { button, gap, toolbar } from "../ui/controls.ts";
import { h, live } from "../ui/dom.ts";
import { icon } from "../ui/icons.ts";
import { hint, withProgress } from "../ui/messages.ts";
import { download } from "../ui/saving.ts";
import { job } from "../workers/job.ts";
import { graphviz, tabEngine } from "../workers/workers.ts";
import { failure } from "./output.ts";
import { Picture } from "./picture.ts";
import { stepper } from "./stepper.ts";
import type { Context } from "./tabs.ts";
import { view, viewControls } from "./view.ts";
import { Viewport } from "./viewport.ts";

const TIME_LIMIT = {
  ms: 10_000,
  message:
    "this diagram is too tangled to lay out in ten seconds\n" +
    "help: draw one rule or one lexical state",
};

export function diagramPanel(context: Context): HTMLElement[] {
  const { lexer, source } = context;
  const drawing = job(
    "Building the automaton",
    (signal) => source.value && tabEngine.call({ signal }, "draw", source.value, view.value),
  );
  // An edit that leaves the diagram as it is needs no new layout, and keeps the zoom.
  const dot = computed(() => drawing.value.value?.dot);
  const layout = job("Laying out the diagram", (signal) => {
    if (dot.value === undefined) return undefined;
    return graphviz.call({ signal, timeLimit: TIME_LIMIT }, "layOut", dot.value);
  });
  const picture = computed(() =>
    layout.value.value ? new Picture(layout.value.value) : undefined,
  );
  const viewport = new Viewport();
  effect(() => viewport.show(picture.value));

  const { element, lights } = stepper(context, drawing);
  effect(() => {
    // The numbers of the states are those of the newest drawing.
    const isCurrent = !layout.isRunning.value && !drawing.isRunning.value;
    const lit = picture.value?.light(isCurrent ? lights.value : undefined);
    if (lit) viewport.reveal(lit);
  });

  const message = live(h("div", { class: "messages" }), () => {
    const error = drawing.error.value ?? drawing.value.value?.tooLarge ?? layout.error.value;
    if (error === undefined) {
      const isEmpty = drawing.value.value?.names.length === 0;
      return [isEmpty && hint("Nothing is accepted, so there is no state but the dead one.")];
    }
    return [failure(lexer, error)];
  });
  const save = (): void => download("automaton.svg", layout.value.value ?? "");
  const buttons = [...viewport.buttons(), button(icon("download"), save, "Download as SVG")];
  effect(() => {
    for (const one of buttons) one.disabled = !picture.value;
  });
  return [
    toolbar(...viewControls(lexer), gap(), h("span", { class: "buttons" }, ...buttons)),
    withProgress([drawing, layout], message, viewport.element),
    element,
  ];
}
