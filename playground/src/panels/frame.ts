// One moment of a match. There is a frame for each step of its walk, and then one for its outcome,
// in which the scanner has backed up.

import type { Step, Walk } from "../../generated/engine.js";
import type { Token, TokenList } from "../tokens.ts";
import type { Lights } from "./picture.ts";

/** A token, and the walk that leads to it. */
export interface Match extends Walk {
  tokens: TokenList;
  token: Token;
  /** Whether the token is a word, which has to be accepted whole. Offsets then start at it. */
  isWord: boolean;
}

export class Frame {
  readonly match: Match;
  readonly index: number;
  readonly isOutcome: boolean;
  /** The last step that has been taken, and its index. */
  readonly step: Step;
  readonly stepIndex: number;

  /** An index that is too large stands for the outcome. */
  constructor(match: Match, index: number) {
    this.match = match;
    this.index = Math.min(index, match.steps.length);
    this.isOutcome = this.index === match.steps.length;
    this.stepIndex = Math.min(index, match.steps.length - 1);
    const step = match.steps[this.stepIndex];
    if (!step) throw new Error("a walk has at least its start");
    this.step = step;
  }

  /** Whether the scanner has gone back to the best match. A word is never cut short. */
  get hasBackedUp(): boolean {
    return this.isOutcome && !this.match.isWord && this.step.best !== undefined;
  }

  /** Whether steps are left out before the one at `index`. */
  followsGap(index: number): boolean {
    return this.match.omitted > 0 && index === this.match.steps.length - 1;
  }

  /** The bytes that were read between the step at `index` and the one before. */
  symbol(index: number): Uint8Array {
    const { steps } = this.match;
    return this.bytes(steps[index - 1]?.offset ?? 0, steps[index]?.offset ?? 0);
  }

  bytes(start: number, end: number): Uint8Array {
    const { tokens, token, isWord } = this.match;
    const base = isWord ? token.start : 0;
    return tokens.bytes(base + start, base + end);
  }

  lights(): Lights {
    const { best, states, edges } = this.step;
    const finds = (step: Step): boolean =>
      step.best?.end === best?.end && step.best?.rule === best?.rule;
    const accepting = best && !this.match.isWord ? this.match.steps.find(finds) : undefined;
    const lastAccepting = accepting?.states ?? [];
    if (this.hasBackedUp) return { states: lastAccepting, edges: [], lastAccepting };
    return { states, edges: this.isOutcome ? [] : edges, lastAccepting };
  }
}
