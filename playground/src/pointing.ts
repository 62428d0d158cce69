// The token or the rule that the user points at: with the mouse, or else with a cursor or a click.

import { batch, computed, signal } from "@preact/signals-core";
import type { Lexer } from "./lexer.ts";
import type { Token } from "./tokens.ts";
import { work } from "./work/work.ts";

export type Target = { token: number } | { rule: number };

export const hovered = signal<Target>();
export const chosen = signal<Target>();

/** Makes a token the current one of the table and of the stepper. */
export function chooseToken(token: number, step = 0): void {
  batch(() => {
    hovered.value = undefined;
    chosen.value = { token };
    work.token.value = token;
    work.step.value = step;
  });
}

function target(): Target | undefined {
  const isOnToken = chosen.value ? "token" in chosen.value : work.tab.value === "diagram";
  // Other work may have been opened since, which has a current token of its own.
  return hovered.value ?? (isOnToken ? { token: work.token.value } : chosen.value);
}

/** The index of the rule whose tokens are all pointed at. */
export const pointedRule = computed(() => {
  const pointed = target();
  return pointed && "rule" in pointed ? pointed.rule : undefined;
});

const pointedIndex = computed(() => {
  const pointed = target();
  return pointed && "token" in pointed ? pointed.token : undefined;
});

export function pointedToken(lexer: Lexer): Token | undefined {
  const index = pointedIndex.value;
  return index === undefined ? undefined : lexer.tokens.value.value?.at(index);
}

/** Tells the tokens that are pointed at, alone or through their rule. */
export function pointedTest(): (token: Token) => boolean {
  const [index, rule] = [pointedIndex.value, pointedRule.value];
  return (token) => token.index === index || token.rule === rule;
}

/** The current token. If the input has become shorter, that is its last. */
export function currentToken(lexer: Lexer): Token | undefined {
  const tokens = lexer.tokens.value.value;
  return tokens?.at(Math.min(work.token.value, tokens.length - 1));
}
