// The tabs under the input. A panel is built when it is first opened.

import { computed, effect, untracked, type ReadonlySignal } from "@preact/signals-core";
import type { Source } from "../../generated/engine.js";
import type { Lexer } from "../lexer.ts";
import { button } from "../ui/controls.ts";
import { h } from "../ui/dom.ts";
import { TABS, type Work } from "../work/schema.ts";
import { first, work } from "../work/work.ts";

type Tab = Work["tab"];

export interface Context {
  lexer: Lexer;
  /** The rules, while the panel is open. So a closed panel does no work. */
  source: ReadonlySignal<Source | undefined>;
}

export type Panel = (context: Context) => HTMLElement[];

export function tabs(lexer: Lexer, panels: Record<Tab, Panel>): HTMLElement {
  const names = Object.keys(TABS) as Tab[];
  const list = h("div", { role: "tablist", "aria-label": "Views" });
  const pane = h("section", { class: "pane", "aria-label": "Views pane" }, list);
  for (const name of names) {
    const tab = button(TABS[name], () => (work.tab.value = name));
    Object.assign(tab, { id: `tab-${name}`, role: "tab" });
    const panel = h("div", { role: "tabpanel", "aria-labelledby": tab.id, class: `${name}-panel` });
    const isOpen = computed(() => work.tab.value === name);
    const source = computed(() => (isOpen.value ? first.source.value : undefined));
    effect(() => {
      tab.ariaSelected = String(isOpen.value);
      tab.tabIndex = isOpen.value ? 0 : -1;
      panel.hidden = !isOpen.value;
      if (isOpen.value && !panel.hasChildNodes()) {
        panel.append(...untracked(() => panels[name]({ lexer, source })));
      }
    });
    list.append(tab);
    pane.append(panel);
  }
  list.addEventListener("keydown", (event) => {
    const index = names.indexOf(work.tab.value);
    const moves: Record<string, number> = {
      ArrowLeft: index - 1,
      ArrowRight: (index + 1) % names.length,
      Home: 0,
      End: -1,
    };
    const next = moves[event.key];
    if (next === undefined) return;
    event.preventDefault();
    work.tab.value = names.at(next) ?? work.tab.value;
    list.querySelector<HTMLElement>("[aria-selected=true]")?.focus();
  });
  return pane;
}
