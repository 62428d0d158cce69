// The errors and warnings of some rules: in their editor, and in a list under it.

import { setDiagnostics, type Diagnostic } from "@codemirror/lint";
import type { Text } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import { effect, untracked } from "@preact/signals-core";
import type { Problem } from "../../generated/engine.js";
import type { Analysis } from "../lexer.ts";
import { counted } from "../spelling.ts";
import { button } from "../ui/controls.ts";
import { fill, h } from "../ui/dom.ts";
import { prose, refusal } from "../ui/messages.ts";

const MOST_SHOWN = 100;

export function problemList(view: EditorView, { checked }: Analysis): HTMLElement {
  const list = h("ul", { class: "problems", "aria-label": "Problems", tabindex: 0 });
  effect(() => {
    const [result, failure] = [checked.value.value, checked.error.value];
    const all = result?.problems ?? [];
    const errors = all.filter((problem) => !problem.warning);
    // Warnings must not crowd out errors.
    const shown = [...errors, ...all.filter((problem) => problem.warning)].slice(0, MOST_SHOWN);
    untracked(() => view.dispatch(setDiagnostics(view.state, shown.flatMap(inPlace))));
    fill(list, [
      failure !== undefined && h("li", {}, refusal(failure)),
      ...shown.map((problem) => entry(view, problem)),
      all.length > shown.length &&
        h("li", {}, `and ${counted(all.length - shown.length, "other")}`),
      result && all.length === 0 && h("li", { class: "fine" }, "✓ No errors or warnings"),
    ]);
  });
  return list;
}

function inPlace(problem: Problem): Diagnostic[] {
  if (!problem.place) return [];
  const [from, to] = problem.place;
  const severity = problem.warning ? "warning" : "error";
  const renderMessage = (): HTMLElement => explanation(problem);
  return [{ from, to, severity, message: problem.message, renderMessage }];
}

function explanation({ message, warning, help }: Problem): HTMLElement {
  return h(
    "div",
    { class: "explanation" },
    h("p", {}, ...prose(message), warning && h("span", { class: "name" }, ` [${warning}]`)),
    ...help.map((line) => h("p", { class: "help" }, "help: ", ...prose(line))),
  );
}

function entry(view: EditorView, problem: Problem): HTMLElement {
  const details = explanation(problem);
  for (const [place, label] of problem.related) {
    details.append(h("p", { class: "help" }, placeButton(view, place), " ", ...prose(label)));
  }
  const severity = problem.warning ? "warning" : "error";
  return h(
    "li",
    { class: severity },
    h("strong", {}, severity),
    problem.place && placeButton(view, problem.place),
    details,
  );
}

function placeButton(view: EditorView, [from, to]: [number, number]): HTMLElement {
  const element = button(lineAndColumn(view.state.doc, from), () => {
    const { length } = view.state.doc;
    const selection = { anchor: Math.min(from, length), head: Math.min(to, length) };
    view.dispatch({ selection, scrollIntoView: true });
    view.focus();
  });
  element.className = "place";
  return element;
}

/** As in `3:14`. Columns count characters, as lexgen's do. */
function lineAndColumn(doc: Text, place: number): string {
  const line = doc.lineAt(place);
  return `${line.number}:${Array.from(line.text.slice(0, place - line.from)).length + 1}`;
}
