// Steps through the input: a symbol at a time within a token, and then on to the next token.

import { computed, effect, signal, type ReadonlySignal } from "@preact/signals-core";
import type { Drawing } from "../../generated/engine.js";
import { chooseToken, currentToken } from "../pointing.ts";
import { textOf } from "../spelling.ts";
import { button } from "../ui/controls.ts";
import { h, live } from "../ui/dom.ts";
import { icon } from "../ui/icons.ts";
import { withProgress } from "../ui/messages.ts";
import { hasWords, work } from "../work/work.ts";
import { job, waiting, type Job } from "../workers/job.ts";
import { tabEngine } from "../workers/workers.ts";
import { Frame, type Match } from "./frame.ts";
import { narration } from "./narration.ts";
import type { Lights } from "./picture.ts";
import type { Context } from "./tabs.ts";
import { tape } from "./tape.ts";
import { view } from "./view.ts";

const PLAY_STEP_MS = 700;
/** Stands for the last frame of a token whose frames are not known yet. */
const LAST_STEP = 2 ** 30;

export interface Stepper {
  element: HTMLElement;
  lights: ReadonlySignal<Lights | undefined>;
}

export function stepper({ lexer, source }: Context, drawing: Job<Drawing>): Stepper {
  const match = job("Following the match", (signal): Promise<Match> | undefined => {
    if (!source.value) return undefined;
    if (lexer.tokens.isRunning.value || drawing.isRunning.value) return waiting();
    const [tokens, token] = [lexer.tokens.value.value, currentToken(lexer)];
    if (!tokens || !token || !drawing.value.value) return undefined;
    // A word is all of its input. A token after `yymore` includes text that was read before.
    const isWord = hasWords.value;
    const input = isWord ? textOf(tokens.bytes(token.start, token.end)) : tokens.input;
    const start = isWord ? 0 : (tokens.at(token.index - 1)?.end ?? 0);
    return tabEngine
      .call({ signal }, "walk", tokens.source, view.value, input, start, token.state)
      .then((walk) => ({ ...walk, tokens, token, isWord }));
  });
  // While the next match is on its way, the last frame stays.
  let shown: Frame | undefined;
  const frame = computed(() => {
    if (match.isRunning.value) return shown;
    return (shown = match.value.value && new Frame(match.value.value, work.step.value));
  });

  const tokenCount = (): number => lexer.tokens.value.value?.length ?? 0;
  const tokenIndex = (): number => currentToken(lexer)?.index ?? 0;
  const hasNextToken = (): boolean => tokenIndex() < tokenCount() - 1;
  /** Returns whether there was anywhere to go. */
  const forward = (): boolean => {
    // Clicks that come faster than the worker answers still count.
    if (match.isRunning.value) chooseToken(tokenIndex(), Math.min(work.step.value + 1, LAST_STEP));
    else if (frame.value && !frame.value.isOutcome)
      chooseToken(tokenIndex(), frame.value.index + 1);
    else if (hasNextToken()) chooseToken(tokenIndex() + 1);
    else return false;
    return true;
  };
  const back = (): void => {
    if (match.isRunning.value) return;
    if (frame.value?.index) chooseToken(tokenIndex(), frame.value.index - 1);
    else if (tokenIndex() > 0) chooseToken(tokenIndex() - 1, LAST_STEP);
  };
  const toStart = (): void => chooseToken(Math.max(tokenIndex() - (work.step.value ? 0 : 1), 0));
  const toNext = (): void =>
    hasNextToken() ? chooseToken(tokenIndex() + 1) : chooseToken(tokenIndex(), LAST_STEP);

  const buttons = [
    button(icon("first"), toStart, "Previous token"),
    button(icon("back"), back, "Step back"),
    playButton(forward, () => source.value !== undefined && !match.isRunning.value),
    button(icon("forward"), forward, "Step forward"),
    button(icon("last"), toNext, "Next token"),
  ];
  effect(() => {
    for (const one of buttons) one.disabled = tokenCount() === 0 || !drawing.value.value;
  });

  const words = live(h("p", { class: "narration", role: "status" }), () => {
    if (frame.value) return narration(frame.value, lexer.outline.value, drawing.value.value);
    const isIdle = drawing.value.value && lexer.tokens.value.value?.length === 0;
    return [match.error.value ?? (isIdle && "Type some input to step through it.")];
  });
  const element = h(
    "div",
    { class: "stepper" },
    h("span", { class: "buttons" }, ...buttons),
    tape(frame),
    words,
  );

  return {
    element: withProgress([match], element),
    lights: computed(() => (match.isRunning.value ? undefined : frame.value?.lights())),
  };
}

/** Calls `forward` again and again while `isReady`, until it is paused or at the end. */
function playButton(forward: () => boolean, isReady: () => boolean): HTMLButtonElement {
  const isPlaying = signal(false);
  const picture = live(h("span"), () => [icon(isPlaying.value ? "pause" : "play")]);
  const play = button(picture, () => (isPlaying.value = !isPlaying.value), "Play");
  effect(() => {
    play.ariaPressed = String(isPlaying.value);
    if (!isPlaying.value || !isReady()) return undefined;
    const timer = setInterval(() => (isPlaying.value = forward()), PLAY_STEP_MS);
    return () => clearInterval(timer);
  });
  return play;
}
