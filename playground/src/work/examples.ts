// The menu of examples. But for the first few, they are those of `examples/` and of the docs.

import endsInAb from "../../../docs/automata.md?ends-ab.fsm&block";
import mistake from "../../../docs/debugging.md?first.lex&block";
import keywords from "../../../docs/debugging.md?second.lex&block";
import refactored from "../../../docs/debugging.md?third.lex&block";
import flexCalculator from "../../../docs/from-flex.md?calc.l&block";
import jflexCalculator from "../../../docs/from-jflex.md?calc.flex&block";
import lookAround from "../../../docs/rules.md?around.lex&block";
import c from "../../../examples/c/c.lex?raw";
import cSample from "../../../examples/c/sample.c?raw";
import calculator from "../../../examples/calculator/src/calc.lex?raw";
import interpolation from "../../../examples/interpolation/interpolation.lex?raw";
import interpolationSample from "../../../examples/interpolation/sample.txt?raw";
import javascript from "../../../examples/javascript.rs?raw";
import json from "../../../examples/json.rs?raw";
import { parseWork, type PartOfWork, type Work } from "./schema.ts";

function example(part: PartOfWork): Work {
  return parseWork(part);
}

/** An exercise in the notation of a textbook, whose input is words. */
function exercise(part: PartOfWork): Work {
  return example({ textbook: true, reading: "words", tab: "diagram", stage: "nfa", ...part });
}

export const FIRST_EXAMPLE = example({
  rules: calculator,
  input: "2.5 * (40 + 2) - 1.25 / 8\n7. + 1\n",
});

/** The examples by their group and their title. */
export const EXAMPLES: Record<string, Record<string, Work>> = {
  "Start afresh": {
    "A new spec": example({
      rules:
        '%%\n%int\n%%\n[a-z]+  { 1 }\n\\s+     { }\n[^]     { Err("this starts no token")? }\n',
      input: "two words",
    }),
    "A new token enum": example({
      kind: "enum",
      rules:
        '#[derive(Lexer)]\n#[lexer(skip r"\\s+", allow(unmatched_input))]\n' +
        'enum Token {\n    #[regex("[a-z]+")]\n    Word,\n}\n',
      input: "two words",
    }),
    "A new pattern": exercise({ kind: "pattern", rules: "(a+b)*a", input: "ba\nab\n" }),
    "A new automaton": exercise({
      kind: "fsm",
      rules: "start p\naccept q\np -> q : a\nq -> p : b\n",
      input: "aba\nab\n",
    }),
  },
  Specs: {
    Calculator: FIRST_EXAMPLE,
    C: example({ rules: c, input: cSample }),
    "Strings and comments that nest": example({ rules: interpolation, input: interpolationSample }),
    "Look-around": example({ rules: lookAround, input: "1. 1..2 in :in # a comment" }),
  },
  "Token enums": {
    JSON: example({
      kind: "enum",
      rules: json,
      input: '{\n  "name": "Zoë",\n  "scores": [1.5e3, -2],\n  "active": true\n}\n',
    }),
    JavaScript: example({
      kind: "enum",
      rules: javascript,
      input: "const half = total / 2;\nlog(`${half} of ${/\\d+/.exec(text)}`);\n",
    }),
  },
  Debugging: {
    "A rule that never wins": example({ rules: mistake, input: "if x1 2.5" }),
    "Backing up": example({ rules: keywords, input: "2.x if iffy", tab: "diagram" }),
    "Are two lexers the same?": example({
      rules: mistake,
      input: "if x1 2.5",
      otherKind: "spec",
      otherRules: refactored,
      tab: "compare",
    }),
  },
  Porting: {
    "From flex": example({
      kind: "flex",
      rules: flexCalculator,
      input: "12 plus 30 # a comment\n",
      tab: "import",
    }),
    "From JFlex": example({ rules: jflexCalculator, input: "1+23\n", tab: "import" }),
  },
  Automata: {
    "An NFA: words that end in ab": exercise({
      kind: "fsm",
      rules: endsInAb,
      input: "aab\nabba\nbab\nε\n",
      otherRules: "(a*b)*ab",
    }),
    "From a pattern to an NFA": exercise({
      kind: "pattern",
      rules: "a*b",
      input: "aab\nb\nba\n",
      tab: "working",
    }),
    "A right-linear grammar": exercise({
      kind: "grammar",
      rules: "P → aP | aQ | bP\nQ → bR\nR → ε\n",
      input: "aab\nabba\n",
      otherRules: "(a+b)*ab",
    }),
  },
};
