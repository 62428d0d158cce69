// The editor of a subject, with its kind above it and its problems below.

import { lintKeymap } from "@codemirror/lint";
import type { Extension } from "@codemirror/state";
import { keymap, lineNumbers, placeholder, type EditorView } from "@codemirror/view";
import type { Analysis } from "../lexer.ts";
import { menu, textField } from "../ui/controls.ts";
import { h, shownIf } from "../ui/dom.ts";
import { withProgress } from "../ui/messages.ts";
import { KINDS } from "../work/schema.ts";
import type { Subject } from "../work/work.ts";
import { editor } from "./editor.ts";
import { explanations } from "./hover.ts";
import { otherKind } from "./kinds.ts";
import { Layer } from "./layer.ts";
import { problemList } from "./problems.ts";
import { syntaxPainter } from "./syntax.ts";

export interface RulesEditor {
  view: EditorView;
  /** The controls that say how the text is read. */
  controls: HTMLElement[];
  element: HTMLElement;
}

export function rulesEditor(
  name: string,
  subject: Subject,
  analysis: Analysis,
  extensions: Extension = [],
): RulesEditor {
  const syntax = new Layer();
  const view = editor(name, subject.text, [
    lineNumbers(),
    // What comes first lies inside, so a mark on a whole rule is not cut into pieces.
    syntax.extension,
    extensions,
    explanations(analysis.source),
    keymap.of(lintKeymap),
    placeholder("Type here, or paste a file."),
  ]);
  syntax.follow(view, () => analysis.highlights.value.value, syntaxPainter);
  const enumName = textField("Enum", subject.enumName, "Token");
  const advice = otherKind(subject, () => analysis.hasErrors.value);
  const problems = withProgress([analysis.checked], advice, problemList(view, analysis));
  return {
    view,
    controls: [
      menu(`Kind of ${name.toLowerCase()}`, subject.kind, KINDS),
      shownIf(() => subject.kind.value === "enum", enumName),
    ],
    element: h("div", { class: "rules" }, view.dom, problems),
  };
}
