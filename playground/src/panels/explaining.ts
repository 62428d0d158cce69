// The tabs that show what `lexgen graph`, `regex` and `match` print.

import { computed } from "@preact/signals-core";
import { currentToken } from "../pointing.ts";
import { checkbox, gap, menu, textField, toolbar } from "../ui/controls.ts";
import { FORMATS, METHODS } from "../work/schema.ts";
import { work } from "../work/work.ts";
import { job } from "../workers/job.ts";
import { tabEngine } from "../workers/workers.ts";
import { outputView, plain } from "./output.ts";
import type { Context } from "./tabs.ts";
import { part, partControls, view, viewControls } from "./view.ts";

const ENDINGS: Record<keyof typeof FORMATS, string> = {
  steps: "txt",
  table: "txt",
  fsm: "fsm",
  grammar: "grammar",
  tikz: "tex",
  dot: "dot",
  mermaid: "mmd",
  json: "json",
};

export function workingPanel({ lexer, source }: Context): HTMLElement[] {
  const working = job("Working it out", (signal) => {
    if (!source.value) return undefined;
    const format = work.format.value;
    return tabEngine.call({ signal }, "working", source.value, view.value, format).then(plain);
  });
  const fileName = (): string => `automaton.${ENDINGS[work.format.value]}`;
  const { buttons, element } = outputView(lexer, "The working", working, fileName);
  const format = menu("Format", work.format, FORMATS);
  return [toolbar(format, ...viewControls(lexer), gap(), ...buttons), element];
}

export function patternPanel({ lexer, source }: Context): HTMLElement[] {
  const pattern = job("Finding a pattern", (signal) => {
    if (!source.value) return undefined;
    const [method, order, steps] = [work.method.value, work.order.value, work.patternSteps.value];
    const conversion = { ...part.value, method, order, steps };
    return tabEngine.call({ signal }, "pattern", source.value, conversion).then(plain);
  });
  const { buttons, element } = outputView(lexer, "The pattern", pattern, () => "pattern.txt");
  const controls = [
    menu("Method", work.method, METHODS),
    ...partControls(lexer),
    textField("Order", work.order, "q1,q0"),
    checkbox("Steps", work.patternSteps, "--steps"),
  ];
  return [toolbar(...controls, gap(), ...buttons), element];
}

export function runsPanel({ lexer, source }: Context): HTMLElement[] {
  const word = computed(() => {
    const token = currentToken(lexer);
    const text = token && lexer.tokens.value.value?.input.slice(token.from, token.to);
    return work.word.value || (text ?? "");
  });
  const runs = job("Running the NFA", (signal) => {
    if (!source.value) return undefined;
    return tabEngine.call({ signal }, "runs", source.value, word.value).then(plain);
  });
  const { buttons, element } = outputView(lexer, "The runs", runs, () => "runs.txt");
  const field = textField(
    "Each run of the NFA on",
    work.word,
    "the chosen token, or a word that you type",
  );
  return [toolbar(field, gap(), ...buttons), element];
}
