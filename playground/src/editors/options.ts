// How the rules are read: the notation, the alphabet, the allowed warnings and the limits.

import { computed, effect, signal } from "@preact/signals-core";
import { button, checkbox, textField, toolbar } from "../ui/controls.ts";
import { h, live, shownIf } from "../ui/dom.ts";
import { isLexer, work } from "../work/work.ts";

/** The button that shows the options, and the options. Both subjects share them. */
export function readingOptions(): [HTMLElement, HTMLElement] {
  const isShown = signal(false);
  const { textbook, alphabet, allow, limits } = work;
  const chosen = computed(() => {
    const all = Object.entries({ textbook, alphabet, allow, limits });
    return all.filter(([, option]) => option.value).map(([name]) => name);
  });
  // They come into view whenever they matter.
  const matters = computed(() => chosen.value.length > 0 || !isLexer(work.kind.value));
  effect(() => {
    if (matters.value || !document.activeElement?.closest(".notation")) {
      isShown.value = matters.value;
    }
  });
  const label = live(h("span"), () => {
    const isHidden = !isShown.value && chosen.value.length > 0;
    return ["Options", isHidden && `: ${chosen.value.join(", ")}`];
  });
  const toggle = button(label, () => (isShown.value = !isShown.value));
  effect(() => void (toggle.ariaExpanded = String(isShown.value)));
  const options = toolbar(
    checkbox("Textbook notation", textbook, "--textbook"),
    textField("Alphabet", alphabet, "ab", "--alphabet"),
    textField("Allow", allow, "never-match", "--allow"),
    textField("Limits", limits, "repeat=500", "--limit"),
  );
  options.classList.add("notation");
  return [toggle, shownIf(() => isShown.value, options)];
}
