// Says in words what a frame shows. What a token is always comes from the scan, not from the walk.

import type { Drawing, Outline } from "../../generated/engine.js";
import { counted, quoted } from "../spelling.ts";
import { h, type Child } from "../ui/dom.ts";
import { origin, ruleName, tokenText } from "../ui/naming.ts";
import type { Frame } from "./frame.ts";
import { part } from "./view.ts";

const MOST_NAMES = 24;

export function narration(frame: Frame, outline?: Outline, drawing?: Drawing): Child[] {
  if (frame.isOutcome) return [...backUp(frame), ...outcome(frame, outline)];
  const { step, stepIndex, match } = frame;
  const names = step.states.slice(0, MOST_NAMES).map((state) => drawing?.names[state]);
  const listed = names.join(", ") + (step.states.length > MOST_NAMES ? ", …" : "");
  const states = names.length === 1 ? ["state ", code(listed)] : ["states ", code(`{${listed}}`)];
  const symbol = frame.followsGap(stepIndex)
    ? `the last of ${counted(match.omitted + 1, "more symbol")}`
    : code(quoted(frame.symbol(stepIndex)));
  const best = step.best && !match.isWord ? step.best : undefined;
  const last = best && [" The last accepting place is after ", matchedText(frame, best.end), "."];

  if (step.isStuck && stepIndex === 0) return ["No match can start here."];
  if (step.isStuck) return ["No match goes on with ", symbol, ".", ...(last ?? [])];
  const move = stepIndex === 0 ? ["Start in ", ...states] : ["Read ", symbol, ", to ", ...states];
  const rule =
    step.best && outline?.isLexer ? [" rule ", ...ruleName(outline, step.best.rule)] : [];
  const accepts = step.best?.end === step.offset ? [" That accepts", ...rule, "."] : last;
  const isAtEnd = stepIndex === match.steps.length - 1;
  return [
    ...move,
    ".",
    ...(accepts ?? []),
    isAtEnd && ` The ${match.isWord ? "word" : "input"} ends.`,
  ];
}

function code(text: string): HTMLElement {
  return h("code", {}, text);
}

function matchedText(frame: Frame, end: number): HTMLElement {
  return code(quoted(frame.bytes(frame.match.steps[0]?.offset ?? 0, end)));
}

function backUp(frame: Frame): Child[] {
  const { best } = frame.step;
  if (frame.match.isWord) return [];
  if (!best && frame.match.token.rule >= 0 && part.value.rule === undefined) {
    return ["No rule matches here, so the fallback takes the text up to the next match. "];
  }
  if (!best) return ["No place on the way has accepted. "];
  if (best.end >= frame.match.reach) return [];
  return ["Back up over ", code(quoted(frame.bytes(best.end, frame.match.reach))), ". "];
}

function outcome({ match, step }: Frame, outline: Outline | undefined): Child[] {
  const { tokens, token, isWord } = match;
  const noun = isWord ? "word" : token.rule < 0 ? "error" : "token";
  const start =
    part.value.rule === undefined ? `The ${noun} is ` : `With all rules, the ${noun} is `;
  const hasContext = !isWord && step.best?.rule === token.rule && step.best.end > token.end;
  return [
    start,
    tokenText(tokens, token),
    ": ",
    ...origin(outline, token),
    ".",
    hasContext && " Its trailing context goes back to the input.",
  ];
}
