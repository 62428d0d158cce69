// The box that explains the rule or the macro on which the mouse rests.

import type { Extension } from "@codemirror/state";
import { hoverTooltip } from "@codemirror/view";
import type { ReadonlySignal } from "@preact/signals-core";
import type { Source } from "../../generated/engine.js";
import { h } from "../ui/dom.ts";
import { prose } from "../ui/messages.ts";
import { tabEngine } from "../workers/workers.ts";

export function explanations(source: ReadonlySignal<Source | undefined>): Extension {
  let asking = new AbortController();
  source.subscribe(() => asking.abort());
  return hoverTooltip(
    async (_view, place, side) => {
      const rules = source.peek();
      if (!rules) return null;
      asking.abort();
      asking = new AbortController();
      const character = Math.max(side < 0 ? place - 1 : place, 0);
      const answer = tabEngine.call({ signal: asking.signal }, "hover", rules, character);
      // What keeps the engine from answering is among the problems already.
      const hover = await answer.catch(() => undefined);
      if (!hover?.place) return null;
      const paragraphs = hover.paragraphs.map(([text, isCode]) =>
        isCode ? h("pre", {}, text) : h("p", {}, ...prose(text)),
      );
      const dom = h("div", { class: "hover-box" }, ...paragraphs);
      return { pos: hover.place[0], end: hover.place[1], create: () => ({ dom }) };
    },
    { hideOnChange: true, hoverTime: 500 },
  );
}
