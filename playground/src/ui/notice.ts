// One message at a time about the page as a whole, under its header.

import { signal } from "@preact/signals-core";
import { button, gap } from "./controls.ts";
import { h, live } from "./dom.ts";
import { icon } from "./icons.ts";

interface Action {
  label: string;
  run: () => void;
}

const current = signal<{ message: string; extra: Action | HTMLElement | undefined }>();

/** Shows a message until it is closed or another comes. */
export function notify(message: string, extra?: Action | HTMLElement): void {
  current.value = { message, extra };
}

function close(): void {
  current.value = undefined;
}

function actionButton({ label, run }: Action): HTMLElement {
  return button(label, () => {
    close();
    run();
  });
}

export function notice(): HTMLElement {
  return live(h("div", { class: "notice", role: "alert" }), () => {
    if (!current.value) return [];
    const { message, extra } = current.value;
    return [
      h("span", {}, message),
      extra && (extra instanceof HTMLElement ? extra : actionButton(extra)),
      gap(),
      button(icon("close"), close, "Close this message"),
    ];
  });
}
