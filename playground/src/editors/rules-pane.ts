// The left of the page. Each rule has its number in the margin, and can be pointed at.

import { Decoration, EditorView, gutter, GutterMarker } from "@codemirror/view";
import type { BlockInfo } from "@codemirror/view";
import { computed, effect, untracked } from "@preact/signals-core";
import type { Outline } from "../../generated/engine.js";
import type { Lexer } from "../lexer.ts";
import { chosen, hovered, pointedRule, pointedToken, type Target } from "../pointing.ts";
import { gap, toolbar } from "../ui/controls.ts";
import { h } from "../ui/dom.ts";
import { chip } from "../ui/naming.ts";
import { first } from "../work/work.ts";
import { placeUnder, reveal } from "./editor.ts";
import { Layer, type Painter } from "./layer.ts";
import { readingOptions } from "./options.ts";
import { rulesEditor } from "./rules.ts";

class RuleNumber extends GutterMarker {
  readonly rule: number;

  constructor(rule: number) {
    super();
    this.rule = rule;
  }

  override eq(other: RuleNumber): boolean {
    return other.rule === this.rule;
  }

  override toDOM(): Node {
    return chip(this.rule);
  }
}

export function rulesPane(lexer: Lexer): HTMLElement {
  const layer = new Layer();

  /** The rules whose patterns touch a line, and where each starts in the outline. */
  const rulesOn = (view: EditorView, line: BlockInfo): { rule: number; from: number }[] => {
    const start = layer.oldPlace(view.state, line.from, -1);
    const end = layer.oldPlace(view.state, line.to);
    return (lexer.outline.peek()?.rules ?? []).flatMap(({ place }, rule) =>
      place && place[0] <= end && place[1] >= start ? [{ rule, from: place[0] }] : [],
    );
  };
  /** The last rule of its line that starts up to a place, or else the first. */
  const ruleAt = (view: EditorView, place: number | undefined): Target | undefined => {
    if (place === undefined) return undefined;
    const rules = rulesOn(view, view.lineBlockAt(place));
    const old = layer.oldPlace(view.state, place);
    return rules.findLast(({ from }) => from <= old) ?? rules[0];
  };
  const numbers = gutter({
    class: "rule-numbers",
    lineMarker(view, line) {
      const start = layer.oldPlace(view.state, line.from, -1);
      const starting = rulesOn(view, line).find(({ from }) => from >= start);
      return starting ? new RuleNumber(starting.rule) : null;
    },
    lineMarkerChange: (update) => layer.hasChanged(update),
  });
  const followCursor = EditorView.updateListener.of((update) => {
    const { view, state, selectionSet, focusChanged } = update;
    if (view.hasFocus && (selectionSet || focusChanged)) {
      hovered.value = undefined;
      chosen.value = ruleAt(view, state.selection.main.head);
    }
  });

  const extensions = [layer.extension, numbers, followCursor];
  const { view, controls, element } = rulesEditor("Rules", first, lexer, extensions);
  view.scrollDOM.addEventListener("mousemove", (event) => {
    hovered.value = ruleAt(view, placeUnder(view, event));
  });
  view.scrollDOM.addEventListener("mouseleave", () => (hovered.value = undefined));

  const ruleOfToken = computed(() => pointedToken(lexer)?.rule);
  const paint = (outline: Outline): Painter => {
    const [from, to] = outline.rules[pointedRule.value ?? ruleOfToken.value ?? -1]?.place ?? [0, 0];
    return () => (from < to ? [Decoration.mark({ class: "pointed-rule" }).range(from, to)] : []);
  };
  layer.follow(view, () => lexer.outline.value, paint);
  // Only a new token scrolls. One that is pointed at again, as the mouse leaves a rule, does not.
  for (const target of [hovered, chosen]) {
    const token = computed(() =>
      target.value && "token" in target.value ? target.value.token : -1,
    );
    effect(() => {
      const index = token.value;
      const rule = lexer.tokens.value.peek()?.at(index)?.rule ?? -1;
      const place = lexer.outline.peek()?.rules[rule]?.place;
      if (place) untracked(() => reveal(view, place[0]));
    });
  }

  const [toggle, options] = readingOptions();
  const title = toolbar(h("h2", {}, "Rules"), ...controls, gap(), toggle);
  return h("section", { class: "pane", "aria-label": "Rules pane" }, title, options, element);
}
