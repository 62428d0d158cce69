// Text that lexgen has written, to read, copy or download.

import { lineNumbers } from "@codemirror/view";
import { computed, effect, signal } from "@preact/signals-core";
import type { Output } from "../../generated/engine.js";
import { viewer } from "../editors/editor.ts";
import { Layer } from "../editors/layer.ts";
import { syntaxPainter } from "../editors/syntax.ts";
import type { Lexer } from "../lexer.ts";
import { button } from "../ui/controls.ts";
import { h, live, shownIf } from "../ui/dom.ts";
import { hint, refusal, withProgress } from "../ui/messages.ts";
import { notify } from "../ui/notice.ts";
import { copy, download } from "../ui/saving.ts";
import type { Job } from "../workers/job.ts";

export interface OutputView {
  buttons: HTMLElement[];
  element: HTMLElement;
}

/** The output of a call that gives bare text. */
export function plain(text: string): Output {
  return { text, highlights: [], summary: "" };
}

/** Why a tab has no result. If the rules cannot be read, their errors are under them already. */
export function failure(lexer: Lexer, message: string): HTMLElement {
  const isUnread = lexer.hasErrors.value && !lexer.outline.value;
  return isUnread ? hint("Fix the errors in the rules first.") : refusal(message);
}

export function outputView(
  lexer: Lexer,
  name: string,
  job: Job<Output>,
  fileName: () => string,
  isCode = false,
): OutputView {
  const text = computed(() => job.value.value?.text ?? "");
  const syntax = new Layer();
  const view = viewer(name, text, [syntax.extension, isCode ? lineNumbers() : []]);
  syntax.follow(view, () => job.value.value?.highlights, syntaxPainter);

  const copied = signal<string>();
  const copyText = async (): Promise<void> => {
    if (await copy(text.value)) copied.value = text.value;
    else notify("The browser has refused to copy. Download the text instead.");
  };
  const label = live(h("span"), () => [copied.value === text.value ? "Copied" : "Copy"]);
  const buttons = [
    button(label, () => void copyText()),
    button("Download", () => download(fileName(), text.value)),
  ];
  effect(() => {
    for (const one of buttons) one.disabled = job.isRunning.value || !job.value.value;
  });

  const messages = live(h("div", { class: "messages", tabindex: 0 }), () => {
    const summary = job.value.value?.summary;
    if (job.error.value !== undefined) return [failure(lexer, job.error.value)];
    return [summary ? h("pre", { class: "summary" }, summary) : undefined];
  });
  const box = h("div", { class: "output" }, view.dom);
  const hasText = (): boolean => job.value.value !== undefined;
  return { buttons, element: withProgress([job], messages, shownIf(hasText, box)) };
}
