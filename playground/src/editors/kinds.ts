// A guess at the kind of a text, for when it was pasted under the wrong one.

import type { Kind } from "../../generated/engine.js";
import { button } from "../ui/controls.ts";
import { h, live } from "../ui/dom.ts";
import type { Subject } from "../work/work.ts";

/** The first sign that a text has decides. A spec and a flex file are told apart by lexgen. */
const SIGNS: [sign: RegExp, kinds: [Kind, ...Kind[]], name: string][] = [
  [/^%%/m, ["spec", "flex"], "a spec or flex file"],
  [/\bderive\([\w:, ]{0,200}\b(Lexer|Logos)\b/, ["enum"], "a token enum"],
  [/^start +[\w{(]/m, ["fsm"], "an automaton"],
  [/^\w+ *(->|→)[^:\n]*$/m, ["grammar", "fsm"], "a grammar"],
];

/** Offers the other kind while `hasErrors`. */
export function otherKind({ kind, text }: Subject, hasErrors: () => boolean): HTMLElement {
  return live(h("p", { class: "caution" }), () => {
    const [, kinds, name] = (hasErrors() && SIGNS.find(([sign]) => sign.test(text.value))) || [];
    if (!kinds || !name || kinds.includes(kind.value)) return [];
    return [`This looks like ${name}. `, button("Read it as that", () => (kind.value = kinds[0]))];
  });
}
