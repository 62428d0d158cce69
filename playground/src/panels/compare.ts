// Compares the rules with a second subject, as `lexgen equiv` does.

import { batch, computed } from "@preact/signals-core";
import type { Comparison } from "../../generated/engine.js";
import { rulesEditor } from "../editors/rules.ts";
import { analyse, type Lexer } from "../lexer.ts";
import { chooseToken } from "../pointing.ts";
import { button, toolbar } from "../ui/controls.ts";
import { h, live, type Child } from "../ui/dom.ts";
import { hint, refusal, withProgress } from "../ui/messages.ts";
import { open } from "../work/keeping.ts";
import { second, snapshot } from "../work/work.ts";
import { job } from "../workers/job.ts";
import { tabEngine } from "../workers/workers.ts";
import type { Context } from "./tabs.ts";

export function comparePanel({ lexer, source }: Context): HTMLElement[] {
  const isOpen = computed(() => source.value !== undefined);
  const other = computed(() =>
    isOpen.value && second.text.value !== "" ? second.source.value : undefined,
  );
  const analysis = analyse(tabEngine, other, () => false);
  const comparison = job("Comparing", (signal) => {
    if (!source.value || !other.value) return undefined;
    return tabEngine.call({ signal }, "compare", source.value, other.value);
  });
  const { controls, element } = rulesEditor("Second rules", second, analysis);
  const answer = live(h("div", { class: "verdict", role: "status" }), () => {
    const [result, error] = [comparison.value.value, comparison.error.value];
    if (!other.value) {
      return [hint("lexgen proves that the two are the same, or shows an input that differs.")];
    }
    if (error === undefined) return result ? verdict(lexer, result) : [];
    if (lexer.hasErrors.value) return [hint("The first rules have errors.")];
    return [analysis.hasErrors.value ? hint("The second rules have errors.") : refusal(error)];
  });
  return [
    toolbar(h("span", {}, "Compare the rules with"), ...controls),
    element,
    withProgress([comparison], answer),
  ];
}

function verdict(lexer: Lexer, comparison: Comparison): Child[] {
  const { isSame, counterexample } = comparison;
  const tryIt = (input: string): void => {
    // A state that has no name here is the initial one.
    const states = lexer.outline.value?.states.slice(1) ?? [];
    const startState = states.find((name) => name === comparison.state) ?? "";
    const isOneLine = !/[\r\n]/.test(input);
    const reading = !comparison.hasTokens && isOneLine ? "words" : "tokens";
    batch(() => {
      open({ ...snapshot(), input, startState, reading, tab: "diagram" });
      chooseToken(0);
    });
  };
  return [
    h("strong", { class: isSame ? "same" : "different" }, isSame ? "✓" : "✕"),
    h("pre", {}, comparison.verdict),
    counterexample !== undefined && button("Step through it", () => tryIt(counterexample)),
  ];
}
