// What follows each keystroke: the styles and the problems of the rules, and the tokens.

import { computed, effect, type ReadonlySignal } from "@preact/signals-core";
import type { Checked, Highlights, Outline, Source } from "../generated/engine.js";
import { TokenList } from "./tokens.ts";
import { hasWords, work } from "./work/work.ts";
import { job, waiting, type Job } from "./workers/job.ts";
import { PATIENCE_MS, type Remote } from "./workers/remote.ts";
import type { LexerEngine } from "./workers/workers.ts";

export interface Analysis {
  source: ReadonlySignal<Source | undefined>;
  highlights: Job<Highlights>;
  checked: Job<Checked>;
  /** Absent while the rules cannot be read. */
  outline: ReadonlySignal<Outline | undefined>;
  hasErrors: ReadonlySignal<boolean>;
}

export interface Lexer extends Analysis {
  tokens: Job<TokenList>;
}

/** With `isForWords`, a plain language does without its DFA. */
export function analyse(
  engine: Remote<LexerEngine>,
  source: ReadonlySignal<Source | undefined>,
  isForWords: () => boolean,
): Analysis {
  const highlights = job(
    "Reading the rules",
    (signal) => source.value && engine.call({ signal }, "highlight", source.value),
  );
  const checked = job(
    "Building the automaton",
    (signal) => source.value && engine.call({ signal }, "check", source.value, isForWords()),
  );
  const problems = (): Checked["problems"] => checked.value.value?.problems ?? [];
  return {
    source,
    highlights,
    checked,
    outline: computed(() => checked.value.value?.outline),
    hasErrors: computed(
      () => checked.error.value !== undefined || problems().some((found) => !found.warning),
    ),
  };
}

export function startLexer(engine: Remote<LexerEngine>, source: ReadonlySignal<Source>): Lexer {
  const analysis = analyse(engine, source, () => hasWords.value);
  const { checked, hasErrors } = analysis;
  effect(() => forgetWhatIsGone(analysis.outline.value));
  const tokens = job("Scanning", (signal) => {
    if (checked.isRunning.value) return waiting();
    if (hasErrors.value) return undefined;
    const [rules, input] = [source.value, work.input.value];
    const state = work.startState.value || undefined;
    const scanning = { hasWords: hasWords.value, state, stay: work.stay.value };
    // For the same rules, a new worker would have to build the same automaton again. That may take
    // longer than the rest of this scan.
    const patienceMs = (): number =>
      Math.max(PATIENCE_MS, source.peek() === rules ? checked.durationMs.peek() : 0);
    const scan = engine.call({ signal, patienceMs }, "scan", rules, input, scanning);
    return scan.then((found) => new TokenList(rules, input, found));
  });
  return { ...analysis, tokens };
}

/** An edit may have removed the rule or the lexical state that a menu has chosen. */
function forgetWhatIsGone(outline: Outline | undefined): void {
  if (!outline) return;
  for (const state of [work.startState, work.onlyState]) {
    if (!outline.states.includes(state.peek())) state.value = "";
  }
  if (work.onlyRule.peek() > outline.rules.length) work.onlyRule.value = 0;
}
