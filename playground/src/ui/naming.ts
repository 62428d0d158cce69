// What the page calls a rule and a token. A rule always has its number beside its colour.

import type { Outline } from "../../generated/engine.js";
import { quoted } from "../spelling.ts";
import { TOO_LONG, type Token, type TokenList } from "../tokens.ts";
import { hasWords } from "../work/work.ts";
import { h, type Child } from "./dom.ts";

/** As many as `tokens.css` has. */
const COLORS = 7;

/** The class that colours the tokens of a rule, or those that are errors. */
export function colorClass(rule: number): string {
  return rule < 0 ? "unmatched" : `color-${rule % COLORS}`;
}

export function chip(rule: number): HTMLElement {
  return h("span", { class: `chip ${colorClass(rule)}` }, rule < 0 ? "✕" : String(rule + 1));
}

/** The rule of a token, or what else became of its text. */
export function ruleName(outline: Outline | undefined, rule: number): Child[] {
  if (rule === TOO_LONG) return [chip(rule), " too long"];
  if (rule < 0) return [chip(rule), hasWords.value ? " rejected" : " no match"];
  if (outline?.isLexer) return [chip(rule), " ", h("code", {}, outline.rules[rule]?.title)];
  const tick = h("span", { class: `chip ${colorClass(rule)}` }, "✓");
  return [tick, hasWords.value ? " accepted" : " match"];
}

export function tokenText(tokens: TokenList, token: Token, most?: number): HTMLElement {
  return h("code", {}, quoted(tokens.bytes(token.start, token.end), most));
}

/** Its lexical state and its rule, as in "state STRING, rule 2 [a-z]+". */
export function origin(outline: Outline | undefined, token: Token): Child[] {
  const name = ruleName(outline, token.rule);
  if (!outline?.isLexer) return name;
  const state = h("code", {}, outline.states[token.state]);
  // The rule comes last, since a long one is cut short.
  return ["state ", state, token.rule >= 0 ? ", rule " : ", ", ...name];
}
