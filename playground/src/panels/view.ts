// Which automaton the tabs Diagram, Working and Pattern are about.

import { computed } from "@preact/signals-core";
import type { View } from "../../generated/engine.js";
import type { Lexer } from "../lexer.ts";
import { checkbox, menu, select } from "../ui/controls.ts";
import { shownIf } from "../ui/dom.ts";
import { STAGES } from "../work/schema.ts";
import { work } from "../work/work.ts";

const hasSets = (): boolean => work.stage.value === "dfa" || work.stage.value === "min";
const hasSubsets = (): boolean => work.stage.value === "dfa";

export const part = computed(() => ({
  rule: work.onlyRule.value === 0 ? undefined : work.onlyRule.value - 1,
  state: work.onlyState.value || undefined,
}));

export const view = computed((): View => ({
  ...part.value,
  stage: work.stage.value,
  complete: work.complete.value,
  sets: work.sets.value && hasSets(),
  allSubsets: work.allSubsets.value && hasSubsets(),
}));

/** Menus for one rule and for one lexical state, where there are several. */
export function partControls({ outline }: Lexer): HTMLElement[] {
  const titles = (): string[] => (outline.value?.rules ?? []).map((rule) => rule.title);
  const states = (): string[] => outline.value?.states ?? [];
  const rule = select("Rule to show", work.onlyRule, () => [
    [0, "All rules"],
    ...titles().map((title, index): [number, string] => [index + 1, `${index + 1}: ${title}`]),
  ]);
  const state = select("Lexical state to show", work.onlyState, () => [
    ["", "Any state"],
    ...states().map((name): [string, string] => [name, name]),
  ]);
  return [
    shownIf(() => titles().length > 1 || work.onlyRule.value !== 0, rule),
    shownIf(() => states().length > 1 || work.onlyState.value !== "", state),
  ];
}

export function viewControls(lexer: Lexer): HTMLElement[] {
  return [
    menu("Stage", work.stage, STAGES),
    ...partControls(lexer),
    checkbox("Dead state", work.complete, "--complete"),
    shownIf(hasSets, checkbox("Sets", work.sets, "--sets")),
    shownIf(hasSubsets, checkbox("All subsets", work.allSubsets, "--all-subsets")),
  ];
}
