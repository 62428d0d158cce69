// All that a user has typed or chosen. Links and the browser's storage hold it in this form, so a
// field must keep its name and its meaning, and a new one needs a default.

import * as v from "valibot";

export const KINDS = {
  spec: "Spec or JFlex file",
  enum: "Token enum",
  flex: "flex file",
  pattern: "Pattern",
  fsm: "Automaton (.fsm)",
  grammar: "Grammar",
};

export const TABS = {
  tokens: "Tokens",
  diagram: "Diagram",
  working: "Working",
  pattern: "Pattern",
  runs: "Runs",
  compare: "Compare",
  rust: "Rust",
  import: "Import",
};

export const STAGES = { nfa: "ε-NFA", "eps-free": "NFA without ε", dfa: "DFA", min: "Minimal DFA" };

export const FORMATS = {
  steps: "Steps and table",
  table: "Transition table",
  fsm: "Automaton (.fsm)",
  grammar: "Grammar",
  tikz: "TikZ, for LaTeX",
  dot: "DOT, for Graphviz",
  mermaid: "Mermaid",
  json: "JSON",
};

export const METHODS = {
  elimination: "State elimination",
  kleene: "Kleene's R(i,j,k)",
  arden: "Arden's rule",
  brzozowski: "Brzozowski's equations",
};

export const READINGS = { tokens: "Split into tokens", words: "One word a line" };

function keyOf<Key extends string>(
  labels: Record<Key, string>,
  usual: NoInfer<Key>,
): v.OptionalSchema<v.PicklistSchema<Key[], undefined>, Key> {
  return v.optional(v.picklist(Object.keys(labels) as Key[]), usual);
}

const text = v.optional(v.string(), "");
const flag = v.optional(v.boolean(), false);
const index = v.optional(v.pipe(v.number(), v.integer(), v.minValue(0), v.maxValue(2 ** 30)), 0);

/** lexgen counts places in rules as if each line ended with LF. */
const rules = v.pipe(
  v.string(),
  v.transform((lines) => lines.replace(/\r\n?/g, "\n")),
);

const schema = v.object({
  kind: keyOf(KINDS, "spec"),
  rules,
  enumName: text,
  textbook: flag,
  alphabet: text,
  limits: text,
  allow: text,

  input: text,
  reading: keyOf(READINGS, "tokens"),
  /** The lexical state in which a scan starts, if not the initial one. */
  startState: text,
  stay: flag,

  tab: keyOf(TABS, "tokens"),
  /** The chosen token, and how far the stepper is in it. */
  token: index,
  step: index,

  stage: keyOf(STAGES, "min"),
  /** The number of the one rule that is shown, or 0 for all. */
  onlyRule: index,
  onlyState: text,
  complete: flag,
  sets: flag,
  allSubsets: flag,
  format: keyOf(FORMATS, "steps"),

  method: keyOf(METHODS, "elimination"),
  order: text,
  patternSteps: v.optional(v.boolean(), true),
  /** The word of the tab Runs, if that is not the chosen token. */
  word: text,

  otherKind: keyOf(KINDS, "pattern"),
  otherRules: v.optional(rules, ""),
  otherEnumName: text,

  noStd: flag,
  noUnsafe: flag,
  linkRuntime: flag,
  importText: flag,
});

export type Work = v.InferOutput<typeof schema>;
export type PartOfWork = v.InferInput<typeof schema>;

/** Fills in the defaults. Throws if `data` is no work. */
export function parseWork(data: unknown): Work {
  return v.parse(schema, data);
}
